package io.sheafdb.types.internal.variant;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.json.JsonWriter;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.BigDecimals;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Wide;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Sorts a batch's scalars by their type, and runs the dialect's own cast over each sort. */
final class FromVariant extends CastKernel {
    private static final int BAD = -1;
    private static final int DONE = -2;
    private static final List<SqlType> PLAIN =
            List.of(Types.BOOLEAN, Types.BIGINT, Types.DOUBLE, Types.VARCHAR, Types.BLOB);
    private static final int BOOLEAN = 0;
    private static final int BIGINT = 1;
    private static final int DOUBLE = 2;
    private static final int TEXT = 3;
    private static final int BLOB = 4;
    /** Then come a decimal of each scale with 38 digits, and one with 76. */
    private static final int DECIMALS = 5;

    private static final int BIG_DECIMALS = DECIMALS + SqlType.INT128_DIGITS + 1;
    /** Of the unscaled number: so many always fit 38 digits. */
    private static final int NARROW_BYTES = 15;

    private final Cast cast;
    private final BiFunction<Expr, SqlType, @Nullable Expr> scalarCast;
    private final Map<Integer, Sort> sorts = new HashMap<>();
    private final Node node = new Node();
    private int[] sortOfRow = new int[0];
    private int[] listed = new int[0];

    private record Sort(SqlType type, @Nullable Formula formula, Vector in, Vector widened) {}

    FromVariant(Cast cast, BiFunction<Expr, SqlType, @Nullable Expr> scalarCast) {
        super(cast);
        this.cast = cast;
        this.scalarCast = scalarCast;
    }

    static Kernel text() {
        JsonWriter writer = new JsonWriter(JsonWriter.Keys.SORTED);
        Node node = new Node();
        return (arguments, rows, out) -> {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                if (node.at(arguments[0].slot(row)).tag() == Tag.TEXT) {
                    node.copyTo(out, row);
                } else {
                    writer.write(node, out, row);
                }
            }
        };
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        if (sortOfRow.length < rows) {
            sortOfRow = new int[out.workspace().batchRows()];
            listed = new int[sortOfRow.length];
        }
        out.reset(cast.target().layout());
        for (int row = 0; row < rows; row++) {
            sortOfRow[row] = sortOf(node.at(in.slot(row)));
        }
        for (int row = 0; row < rows; row++) {
            if (sortOfRow[row] == BAD) {
                node.at(in.slot(row));
                reject(row, out, () -> Variants.wrongKind(cast, node));
            } else if (sortOfRow[row] != DONE) {
                convertSort(in, row, rows, out);
            }
        }
        ExactRange.narrow(out, rows);
    }

    private static int sortOf(Node node) {
        return switch (node.tag()) {
            case FALSE, TRUE -> BOOLEAN;
            case INTEGER, DURATION -> node.fitsLong() ? BIGINT : BIG_DECIMALS;
            case DOUBLE -> DOUBLE;
            case DECIMAL -> {
                int scale = Memory.getByte(node.bytes());
                if (node.byteCount() - 1 <= NARROW_BYTES && scale <= SqlType.INT128_DIGITS) {
                    yield DECIMALS + scale;
                }
                yield node.getDecimal().precision() <= SqlType.INT256_DIGITS ? BIG_DECIMALS + scale : DOUBLE;
            }
            case TEXT -> TEXT;
            case BINARY -> BLOB;
            default -> BAD;
        };
    }

    /** Converts all rows of the first one's sort. */
    private void convertSort(Vector in, int first, int rows, Vector out) {
        int index = sortOfRow[first];
        Sort sort = sorts.computeIfAbsent(index, key -> newSort(key, out.workspace()));
        Formula formula = sort.formula();
        sort.in().reset(sort.type().layout());
        int count = 0;
        for (int row = first; row < rows; row++) {
            if (sortOfRow[row] != index) {
                continue;
            }
            sortOfRow[row] = DONE;
            node.at(in.slot(row));
            if (formula == null) {
                reject(row, out, () -> Variants.wrongKind(cast, node));
            } else {
                load(index, sort, count);
                listed[count++] = row;
            }
        }
        if (formula != null) {
            ExactRange.narrow(sort.in(), count);
            Vector values = formula.evaluate(sort.in(), count);
            Vectors.scatter(Vectors.conform(values, out.layout(), count, sort.widened()), listed, count, out);
        }
    }

    private void load(int index, Sort sort, int row) {
        if (index < DECIMALS) {
            node.copyTo(sort.in(), row);
        } else if (index >= BIG_DECIMALS) {
            BigDecimals.set(sort.in(), row, node.getDecimal().unscaledValue());
        } else {
            long low = Memory.getByte(node.bytes() + 1);
            long high = low >> 63;
            for (int i = 2; i < node.byteCount(); i++) {
                high = high << 8 | low >>> 56;
                low = low << 8 | (Memory.getByte(node.bytes() + i) & 0xFF);
            }
            Wide.set(sort.in().slot(row), low, high);
        }
    }

    private Sort newSort(int index, Workspace workspace) {
        SqlType type = index < DECIMALS
                ? PLAIN.get(index)
                : index < BIG_DECIMALS
                        ? Types.decimal(SqlType.INT128_DIGITS, index - DECIMALS)
                        : Types.decimal(SqlType.INT256_DIGITS, index - BIG_DECIMALS);
        Expr converted = scalarCast.apply(Formula.input(type), cast.target());
        return new Sort(
                type,
                converted == null ? null : new Formula(converted, workspace),
                new Vector(workspace),
                new Vector(workspace));
    }
}
