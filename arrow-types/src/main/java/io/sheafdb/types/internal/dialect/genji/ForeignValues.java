package io.sheafdb.types.internal.dialect.genji;

import static java.util.Objects.requireNonNull;

import io.sheafdb.types.internal.cast.FloatDigits;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.number.Powers;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Intervals;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import java.math.BigDecimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rebuilds values of standard types, and their members, from those that Genji has. */
final class ForeignValues implements Kernel {
    private static final long NANOS_PER_DAY = 86_400_000_000_000L;

    private final SqlType source;
    private final SqlType target;
    private final Node node = new Node();
    private final Value value = new Value();
    private final TreeBuilder member = new TreeBuilder();
    private final TreeBuilder tree = new TreeBuilder();
    private @Nullable Vector scratch;

    private ForeignValues(SqlType source, SqlType target) {
        this.source = source;
        this.target = target;
    }

    static Expr call(Expr value, SqlType target) {
        Expr source = value.type().kind() == Kind.JSON
                ? Dialects.named(Dialects.DEFAULT).cast(value, Types.VARIANT, Coercion.EXPLICIT)
                : value;
        Set<ScalarFunction.Trait> traits =
                source.type().kind() == Kind.VARIANT ? Set.of(ScalarFunction.Trait.MAKES_NULLS) : Set.of();
        return new ScalarFunction("CAST", "to genji", target, traits, () -> new ForeignValues(source.type(), target))
                .call(source);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        if (scratch == null) {
            scratch = new Vector(out.workspace());
        }
        Vector trees = scratch;
        trees.reset(Layout.TREE);
        out.reset(target.layout());
        for (int row = 0; row < rows; row++) {
            member.addMember(arguments[0], row, source).finish(trees, row);
            add(node.at(trees.slot(row)), source);
            tree.finish(trees, row);
            value.load(trees, row, Kind.VARIANT);
            if (target.kind() == Kind.FLOAT) {
                value.setReal(value.real());
            }
            value.store(out, row);
        }
    }

    private void add(Node from, SqlType type) {
        if (from.tag() == Tag.ABSENT) {
            tree.add(Tag.NULL);
            return;
        }
        switch (type.kind()) {
            case BOOLEAN, INTEGER, FLOAT, TEXT, BINARY, BITMAP, VARIANT -> addUntyped(from);
            case DECIMAL, BIG_DECIMAL -> addDecimal(from, type);
            case INTERVAL -> addInterval(from.bytes());
            case ARRAY, STRUCT, MAP -> addNested(from, type);
            default -> tree.addText(Dialects.named(Dialects.DEFAULT).display(type, javaValue(from, type)));
        }
    }

    private static Object javaValue(Node from, SqlType type) {
        try (Workspace workspace = Scratch.workspace()) {
            Vector vector = new Vector(workspace);
            vector.reset(type.layout());
            from.copyTo(vector, 0);
            return requireNonNull(JavaValues.get(vector, 0, type));
        }
    }

    private void addUntyped(Node from) {
        Tag tag = from.tag();
        if (tag == Tag.ARRAY || tag == Tag.OBJECT) {
            tree.open(tag);
            for (int i = 0, count = from.size() * (tag == Tag.OBJECT ? 2 : 1); i < count; i++) {
                addUntyped(from.element(i));
            }
            tree.close();
        } else if (tag == Tag.DECIMAL || (tag == Tag.INTEGER && !from.fitsLong())) {
            addExact(from.getDecimal());
        } else {
            tree.add(from);
        }
    }

    private void addDecimal(Node from, SqlType type) {
        boolean narrow = type.kind() == Kind.DECIMAL && from.fitsLong();
        if (narrow && type.scale() == 0) {
            tree.add(from);
        } else if (narrow
                && type.scale() <= SqlType.LONG_DIGITS
                && from.getLong() > -FloatDigits.SAFE_LIMIT
                && from.getLong() < FloatDigits.SAFE_LIMIT) {
            // Both numbers are exact as floats, so the quotient is the nearest float.
            tree.addDouble(from.getDouble() / (double) Powers.ten(type.scale()));
        } else {
            addExact((BigDecimal) javaValue(from, type));
        }
    }

    private void addExact(BigDecimal number) {
        if (number.scale() == 0 && number.unscaledValue().bitLength() < Long.SIZE) {
            tree.addLong(number.longValue());
            return;
        }
        tree.addDouble(FloatDigits.losslessly(number, "float64"));
    }

    private void addInterval(long slot) {
        if (Intervals.months(slot) != 0) {
            throw SqlState.DATETIME_OVERFLOW.error("An interval of " + Intervals.months(slot)
                    + " months has no fixed length, so it is no duration. Give it in days.");
        }
        try {
            long days = Math.multiplyExact(NANOS_PER_DAY, Intervals.days(slot));
            tree.addLong(Tag.DURATION, Math.addExact(days, Intervals.nanos(slot)));
        } catch (ArithmeticException overflow) {
            throw SqlState.DATETIME_OVERFLOW.error(
                    "An interval of " + Intervals.days(slot)
                            + " days is too long for a duration, which ends at 292 years. Read it in the dialect standard.",
                    overflow);
        }
    }

    /** A map whose keys are not text becomes an array of pairs. */
    private void addNested(Node from, SqlType type) {
        boolean struct = type.kind() == Kind.STRUCT;
        boolean map = type.kind() == Kind.MAP;
        boolean pairs = map && type.member(0).kind() != Kind.TEXT;
        tree.open(struct || (map && !pairs) ? Tag.OBJECT : Tag.ARRAY);
        for (int i = 0, size = from.size(); i < size; i++) {
            if (struct) {
                tree.addText(type.members().get(i).name());
            } else if (pairs && i % 2 == 0) {
                tree.open(Tag.ARRAY);
            }
            add(from.element(i), type.member(i % type.members().size()));
            if (pairs && i % 2 == 1) {
                tree.close();
            }
        }
        tree.close();
    }
}
