package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.json.JsonKey;
import io.sheafdb.types.internal.vector.Trees;
import java.util.Arrays;

/**
 * A part of a parsed SQL/JSON path. It keeps scratch, so each kernel parses the path for itself. An accessor, filter or
 * method has its input as its first operand.
 */
final class PathTerm {
    /** The predicates come last. */
    enum Op {
        ROOT,
        CURRENT,
        LAST,
        CONSTANT,
        VARIABLE,
        MEMBER,
        ALL_MEMBERS,
        /** The input, then the first and last index of each range. A lone index stands twice. */
        ELEMENTS,
        ALL_ELEMENTS,
        FILTER,
        TYPE,
        SIZE,
        DOUBLE,
        CEILING,
        FLOOR,
        ABS,
        KEYVALUE,
        PLUS,
        MINUS,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        REMAINDER,
        TRUE,
        FALSE,
        NOT,
        AND,
        OR,
        EXISTS,
        IS_UNKNOWN,
        STARTS_WITH,
        LIKE_REGEX,
        EQUAL,
        NOT_EQUAL,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL
    }

    final Op op;
    final PathTerm[] operands;
    final int height;
    /** Of a MEMBER. */
    final JsonKey key = new JsonKey();
    /** Which constant, variable or pattern it is; for ELEMENTS, its index if that is one plain number, or else -1. */
    final int number;

    PathTerm(Op op, int number, PathTerm... operands) {
        this.op = op;
        this.number = number;
        this.operands = operands;
        height = 1
                + Arrays.stream(operands)
                        .mapToInt(operand -> operand.height)
                        .max()
                        .orElse(0);
        if (height > 2 * Trees.MOST_DEPTH) {
            throw tooDeep();
        }
    }

    static PathTerm of(Op op, PathTerm... operands) {
        return new PathTerm(op, -1, operands);
    }

    static SheafException tooDeep() {
        return SqlState.TOO_COMPLEX.error("The JSON path is nested too deeply. Split it over several calls.");
    }

    boolean isPredicate() {
        return op.compareTo(Op.TRUE) >= 0;
    }
}
