package io.sheafdb.types.internal.bitmap;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import io.sheafdb.types.internal.vector.Wide;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** The functions and casts of BITMAP. */
public final class Bitmaps {
    public static final Bytes EMPTY = new Bitmap().toBytes();

    /** What {@link #call} knows. */
    public static final Set<String> NAMES = Set.of(
            "to_bitmap",
            "build_bitmap",
            "bitmap_count",
            "bitmap_contains",
            "bitmap_has_all",
            "bitmap_has_any",
            "bitmap_min",
            "bitmap_max",
            "bitmap_and",
            "bitmap_or",
            "bitmap_xor",
            "bitmap_not",
            "bitmap_and_not");

    private static final SqlType MEMBERS = Types.array(Types.UBIGINT, true);

    private Bitmaps() {}

    /** The one form of the set that bytes from outside hold; or null if they are no portable 64-bit Roaring bitmap. */
    public static @Nullable Bytes canonical(long address, int length) {
        Bitmap bitmap = ForeignBitmap.read(Bytes.at(address, length).toArray());
        return bitmap == null ? null : bitmap.toBytes();
    }

    public static String display(Object value) {
        return Bitmap.of((Bytes) value).toString();
    }

    /** The cast from text, such as {@code '1,5,9'}, or from an integer type, whose negative values are bad. */
    public static Conversion toBitmap(Cast cast) {
        return new Conversion(
                "bitmap",
                !cast.source().isUnsigned(),
                false,
                () -> maker(cast.source(), cast.policy().badValue()));
    }

    /** The cast to text of any length. */
    public static Conversion toText() {
        return new Conversion("members", false, false, () -> (arguments, rows, out) -> {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                Views.setString(out, row, Bitmap.at(arguments[0].slot(row)).toString());
            }
        });
    }

    /** The members as an array of UBIGINT, in ascending order. */
    public static Expr toArray(Expr bitmap) {
        return ScalarFunction.of("bitmap_to_array", Types.array(Types.UBIGINT, false), Bitmaps::lister)
                .call(bitmap);
    }

    /**
     * Resolves one of {@link #NAMES}. A member may be of any integer type.
     *
     * @param coerce converts an argument implicitly, or raises the dialect's error
     */
    public static Expr call(String name, List<Expr> arguments, BiFunction<Expr, SqlType, Expr> coerce) {
        int count = name.matches("to_bitmap|build_bitmap|bitmap_(count|min|max)") ? 1 : 2;
        if (arguments.size() != count) {
            throw SqlState.UNDEFINED_FUNCTION.error("The function " + name + " takes "
                    + (count == 1 ? "one argument" : "two arguments") + ", not " + arguments.size() + ".");
        }
        Expr first = arguments.get(0);
        if (name.equals("to_bitmap") || name.equals("build_bitmap")) {
            SqlType type = first.type();
            boolean fits = name.equals("to_bitmap")
                    ? type.kind() == Kind.INTEGER
                    : type.kind() == Kind.ARRAY && type.member(0).kind() == Kind.INTEGER;
            Expr source = fits ? first : coerce.apply(first, name.equals("to_bitmap") ? Types.VARCHAR : MEMBERS);
            return ScalarFunction.of(name, Types.BITMAP, () -> maker(source.type(), BadValue.FAIL))
                    .call(source);
        }
        Expr set = coerce.apply(first, Types.BITMAP);
        if (count == 1) {
            return name.equals("bitmap_count")
                    ? ScalarFunction.of(name, Types.UBIGINT, () -> Bitmaps::count, Trait.NEVER_FAILS)
                            .call(set)
                    : ScalarFunction.of(
                                    name,
                                    Types.UBIGINT,
                                    () -> extreme(name.equals("bitmap_min")),
                                    Trait.NEVER_FAILS,
                                    Trait.MAKES_NULLS)
                            .call(set);
        }
        Expr second = arguments.get(1);
        if (name.equals("bitmap_contains")) {
            Expr member = second.type().kind() == Kind.INTEGER ? second : coerce.apply(second, Types.UBIGINT);
            return ScalarFunction.of(name, Types.BOOLEAN, () -> Bitmaps::contains, Trait.NEVER_FAILS)
                    .call(set, member);
        }
        Kernel kernel = switch (name) {
            case "bitmap_has_all" -> test((a, b) -> a.andNot(b), true);
            case "bitmap_has_any" -> test((a, b) -> a.and(b), false);
            case "bitmap_and" -> combination((a, b) -> a.and(b));
            case "bitmap_or" -> combination((a, b) -> a.or(b));
            case "bitmap_xor" -> combination((a, b) -> a.xor(b));
            default -> combination((a, b) -> a.andNot(b));
        };
        SqlType type = name.startsWith("bitmap_has") ? Types.BOOLEAN : Types.BITMAP;
        return ScalarFunction.of(name, type, () -> kernel, Trait.NEVER_FAILS)
                .call(set, coerce.apply(second, Types.BITMAP));
    }

    private static Kernel maker(SqlType source, BadValue badValue) {
        Node node = new Node();
        return (arguments, rows, out) -> {
            Vector in = arguments[0];
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                Bitmap bitmap = new Bitmap();
                String bad = switch (source.kind()) {
                    case TEXT -> addText(Views.getString(in.slot(row)), bitmap);
                    case ARRAY -> addElements(node.at(in.slot(row)), bitmap);
                    default -> isNegative(in, row) ? Long.toString(in.getLong(row)) : add(member(in, row), bitmap);
                };
                if (bad == null) {
                    bitmap.store(out, row);
                } else if (badValue == BadValue.NULL) {
                    out.setNull(row);
                } else {
                    throw (source.kind() == Kind.TEXT ? SqlState.INVALID_TEXT : SqlState.OUT_OF_RANGE)
                            .error("A BITMAP cannot hold " + Messages.value(bad)
                                    + ". Give whole numbers from 0 to 18446744073709551615, as in '1,5,9'.");
                }
            }
        };
    }

    /** This and the next two give the text of what cannot be a member, if there is any. */
    private static @Nullable String add(long member, Bitmap bitmap) {
        bitmap.add(member);
        return null;
    }

    private static @Nullable String addText(String text, Bitmap bitmap) {
        for (String part : text.isBlank() ? new String[0] : text.split(",", -1)) {
            String digits = part.strip();
            if (!digits.chars().allMatch(character -> character >= '0' && character <= '9')) {
                return part;
            }
            try {
                bitmap.add(Long.parseUnsignedLong(digits));
            } catch (NumberFormatException e) {
                return part;
            }
        }
        return null;
    }

    private static @Nullable String addElements(Node array, Bitmap bitmap) {
        for (int i = 0, size = array.size(); i < size; i++) {
            Node element = array.element(i);
            if (element.tag() == Tag.ABSENT) {
                continue;
            }
            if (element.fitsLong() && element.getLong() < 0) {
                return Long.toString(element.getLong());
            }
            bitmap.add(element.getLong());
        }
        return null;
    }

    private static boolean isNegative(Vector in, int row) {
        return in.layout() == Layout.LONG && in.getLong(row) < 0;
    }

    private static long member(Vector in, int row) {
        return in.layout() == Layout.LONG ? in.getLong(row) : Wide.low(in.slot(row));
    }

    private static Kernel lister() {
        TreeBuilder tree = new TreeBuilder();
        return (arguments, rows, out) -> {
            out.reset(Layout.TREE);
            for (int row = 0; row < rows; row++) {
                tree.clear().open(Tag.ARRAY);
                Bitmap.at(arguments[0].slot(row)).forEach(member -> tree.addWide(member, 0));
                tree.close().finish(out, row);
            }
        };
    }

    private static void count(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        for (int row = 0; row < rows; row++) {
            out.setLong(row, Bitmap.at(arguments[0].slot(row)).count());
        }
    }

    private static Kernel extreme(boolean least) {
        return (arguments, rows, out) -> {
            out.reset(Layout.INT128);
            for (int row = 0; row < rows; row++) {
                Bitmap bitmap = Bitmap.at(arguments[0].slot(row));
                if (bitmap.isEmpty()) {
                    out.setNull(row);
                } else {
                    Wide.set(out.slot(row), least ? bitmap.min() : bitmap.max(), 0);
                }
            }
        };
    }

    private static void contains(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        Bitmap bitmap = Bitmap.at(arguments[0].slot(0));
        for (int row = 0; row < rows; row++) {
            if (row > 0 && !arguments[0].isConstant()) {
                bitmap = Bitmap.at(arguments[0].slot(row));
            }
            out.setLong(row, !isNegative(arguments[1], row) && bitmap.contains(member(arguments[1], row)) ? 1 : 0);
        }
    }

    /** Tells whether the second set, once the first has been applied to it, is empty or is not. */
    private static Kernel test(BiConsumer<RoaringBitmap, RoaringBitmap> operation, boolean empty) {
        return (arguments, rows, out) -> {
            out.reset(Layout.LONG);
            for (int row = 0; row < rows; row++) {
                Bitmap rest = Bitmap.at(arguments[1].slot(row)).combine(Bitmap.at(arguments[0].slot(row)), operation);
                out.setLong(row, rest.isEmpty() == empty ? 1 : 0);
            }
        };
    }

    private static Kernel combination(BiConsumer<RoaringBitmap, RoaringBitmap> operation) {
        return (arguments, rows, out) -> {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                Bitmap.at(arguments[0].slot(row))
                        .combine(Bitmap.at(arguments[1].slot(row)), operation)
                        .store(out, row);
            }
        };
    }
}
