package io.sheafdb.types.internal.json;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.CastKernel;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import io.sheafdb.types.internal.vector.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Sorts the rows of JSON by their kind of scalar, and converts each kind as a batch of its own. */
final class ScalarCast extends CastKernel {
    private static final List<SqlType> KINDS = List.of(Types.BOOLEAN, Types.BIGINT, Types.DOUBLE, Types.VARCHAR);

    private final Cast cast;
    private final Function<SqlType, Conversion> from;
    private final List<Group> groups = new ArrayList<>();
    private final JsonParser numbers = new JsonParser(JsonParser.Numbers.DOUBLE);
    private final JsonBuffer text = new JsonBuffer();

    ScalarCast(Cast cast, Function<SqlType, Conversion> from) {
        super(cast);
        this.cast = cast;
        this.from = from;
    }

    @Override
    protected void convert(Vector in, int rows, Vector out) {
        if (groups.isEmpty()) {
            KINDS.forEach(type -> groups.add(new Group(type, out.workspace())));
        }
        out.reset(cast.target().layout());
        groups.forEach(Group::reset);
        for (int row = 0; row < rows; row++) {
            long slot = in.slot(row);
            long limit = Views.address(slot) + Views.length(slot);
            long value = JsonSyntax.skipBlanks(Views.address(slot), limit);
            Tag tag = JsonSyntax.tag(value);
            switch (tag) {
                case NULL -> out.setNull(row);
                case TRUE, FALSE -> groups.get(0).values.setLong(groups.get(0).add(row), tag == Tag.TRUE ? 1 : 0);
                case DOUBLE -> addNumber(value, JsonSyntax.end(value, limit), row, out);
                case TEXT -> {
                    JsonSyntax.unquote(value, limit, text.clear());
                    text.finish(groups.get(3).values, groups.get(3).add(row));
                }
                default -> reject(row, out, () -> error(SqlState.INVALID_TEXT, Views.getString(slot), "not a scalar"));
            }
        }
        for (Group group : groups) {
            group.convert(out);
        }
    }

    private void addNumber(long start, long end, int row, Vector out) {
        boolean negative = Memory.getByte(start) == '-';
        long negated = 0;
        long at = negative ? start + 1 : start;
        for (; at < end; at++) {
            int digit = Memory.getByte(at) - '0';
            if (digit < 0 || digit > 9 || negated < (Long.MIN_VALUE + digit) / 10) {
                break;
            }
            negated = negated * 10 - digit;
        }
        if (at == end && (negative || negated != Long.MIN_VALUE)) {
            groups.get(1).values.setLong(groups.get(1).add(row), negative ? negated : -negated);
            return;
        }
        double number = numbers.toDouble(start, end);
        if (Double.isInfinite(number)) {
            String written = text.clear().append(start, (int) (end - start)).toString();
            reject(row, out, () -> error(SqlState.OUT_OF_RANGE, written, "out of range"));
        } else {
            groups.get(2).values.setDouble(groups.get(2).add(row), number);
        }
    }

    private SheafException error(SqlState state, String value, String reason) {
        return state.error("Cannot cast the JSON " + Messages.value(value) + " to " + cast.target() + ": it is "
                + reason + ". " + cast.policy().advice());
    }

    private final class Group {
        private final SqlType type;
        private final Kernel kernel;
        private final Vector values;
        private final Vector converted;
        private final Vector widened;
        private final int[] rows;
        private int count;

        Group(SqlType type, Workspace workspace) {
            this.type = type;
            kernel = (type.equals(cast.target()) ? JsonCasts.view(cast) : from.apply(type))
                    .kernels()
                    .get();
            values = new Vector(workspace);
            converted = new Vector(workspace);
            widened = new Vector(workspace);
            rows = new int[workspace.batchRows()];
        }

        void reset() {
            values.reset(type.layout());
            count = 0;
        }

        int add(int row) {
            rows[count] = row;
            return count++;
        }

        void convert(Vector out) {
            if (count == 0) {
                return;
            }
            try {
                kernel.apply(new Vector[] {values}, count, converted);
            } catch (SheafException e) {
                if (kernel instanceof CastKernel inner && inner.failedRow() >= 0) {
                    reject(rows[inner.failedRow()], out, () -> e);
                }
                throw e;
            }
            Vectors.scatter(Vectors.conform(converted, out.layout(), count, widened), rows, count, out);
        }
    }
}
