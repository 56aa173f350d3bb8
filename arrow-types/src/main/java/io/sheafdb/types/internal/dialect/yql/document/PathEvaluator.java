package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.dialect.yql.document.PathTerm.Op;
import io.sheafdb.types.internal.json.JsonSyntax;
import io.sheafdb.types.internal.memory.Arena;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.text.FloatReader;
import io.sheafdb.types.internal.text.Outcome;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;

/**
 * Runs a path on one document at a time. Each term pushes its sequence on the stack of items, and returns false for an
 * error, which is no exception because most callers turn it into NULL.
 */
final class PathEvaluator {
    private static final String HUGE_NUMBER = "a number is beyond the range of Double";

    private final PathParser.Parsed path;
    private final boolean strict;
    private final PathItems items;
    private final PathPredicates predicates;
    private final long[] constants;
    private final Node node = new Node();
    private final FloatReader floats = new FloatReader(Types.DOUBLE, TextFormat.SQL, Overflow.REJECT);
    private final Vector number;
    private int current;
    private int lastIndex;
    private double operand;
    private String error = "";

    PathEvaluator(PathParser.Parsed path, PathItems items, Workspace workspace) {
        this.path = path;
        this.strict = path.strict();
        this.items = items;
        predicates = new PathPredicates(path, items, this::evaluate);
        number = new Vector(workspace);
        Arena arena = new Arena(workspace);
        constants = new long[path.constants().size()];
        for (int i = 0; i < constants.length; i++) {
            constants[i] = arena.allocate(path.constants().get(i).length());
            path.constants().get(i).copyTo(constants[i]);
        }
    }

    /** The stack holds the document and then the variables; the result goes above them. */
    boolean run() {
        return evaluate(path.term());
    }

    /** What was wrong when a method last returned false. */
    String error() {
        return error;
    }

    boolean parse(int item) {
        return items.parse(item) || fail(HUGE_NUMBER);
    }

    boolean fail(String reason) {
        error = reason;
        return false;
    }

    private boolean evaluate(PathTerm term) {
        switch (term.op) {
            case ROOT -> items.pushCopy(0);
            case MEMBER -> {
                return member(term);
            }
            case VARIABLE -> items.pushCopy(1 + term.number);
            case CURRENT -> items.pushCopy(current);
            case CONSTANT ->
                items.push(
                        constants[term.number],
                        path.constants().get(term.number).length());
            case LAST -> pushNumber(lastIndex);
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER -> {
                return arithmetic(term);
            }
            default -> {
                if (!term.isPredicate()) {
                    return forEachItem(term);
                }
                Tag truth = predicates.test(term);
                items.pushBuilt(items.builder().add(truth));
            }
        }
        return true;
    }

    private boolean member(PathTerm term) {
        int from = items.size();
        if (!evaluate(term.operands[0])) {
            return false;
        }
        if (!strict) {
            items.unpack(from);
        }
        int to = items.size();
        for (int item = from; item < to; item++) {
            boolean object = items.tag(item) == Tag.OBJECT;
            if (!(object && items.pushMember(item, term.key)) && strict) {
                return fail(object ? "an object lacks the key" : "a key is asked of a value that is not an object");
            }
        }
        items.remove(from, to);
        return true;
    }

    private boolean forEachItem(PathTerm term) {
        int from = items.size();
        if (!evaluate(term.operands[0])) {
            return false;
        }
        boolean unpacks = switch (term.op) {
            case ALL_MEMBERS -> !strict;
            case FILTER, DOUBLE, CEILING, FLOOR, ABS, KEYVALUE -> true;
            default -> false;
        };
        if (unpacks) {
            items.unpack(from);
        }
        int to = items.size();
        for (int item = from; item < to; item++) {
            if (!apply(term, item)) {
                return false;
            }
        }
        items.remove(from, to);
        return true;
    }

    private boolean apply(PathTerm term, int item) {
        Tag tag = items.tag(item);
        return switch (term.op) {
            case ELEMENTS, ALL_ELEMENTS ->
                (tag != Tag.ARRAY && strict)
                        ? fail("an index is asked of a value that is not an array")
                        : elements(term, item, tag == Tag.ARRAY);
            case ALL_MEMBERS ->
                tag == Tag.OBJECT ? pairs(item, false) : !strict || fail(".* meets a value that is not an object");
            case KEYVALUE ->
                tag == Tag.OBJECT ? pairs(item, true) : fail("keyvalue() meets a value that is not an object");
            case FILTER -> filter(term.operands[1], item);
            case TYPE -> pushTypeName(tag);
            case SIZE -> pushNumber(tag == Tag.ARRAY ? items.arraySize(item) : 1);
            case DOUBLE -> tag == Tag.TEXT ? readNumber(item) : fail("double() meets a value that is not a string");
            default -> tag == Tag.DOUBLE ? unary(term.op, item) : fail("arithmetic meets a value that is not a number");
        };
    }

    private boolean filter(PathTerm predicate, int item) {
        int outer = current;
        current = item;
        if (predicates.test(predicate) == Tag.TRUE) {
            items.pushCopy(item);
        }
        current = outer;
        return true;
    }

    private boolean elements(PathTerm term, int item, boolean array) {
        if (term.op == Op.ALL_ELEMENTS) {
            pushRange(item, array, 0, Integer.MAX_VALUE);
            return true;
        }
        if (term.number >= 0) {
            int before = items.size();
            pushRange(item, array, term.number, term.number);
            return !strict || items.size() > before || fail("an index is outside the array");
        }
        int outer = lastIndex;
        lastIndex = array ? items.arraySize(item) - 1 : 0;
        boolean succeeded = ranges(term.operands, item, array);
        lastIndex = outer;
        return succeeded;
    }

    @SuppressWarnings("ReferenceEquality") // A lone index is one term that stands twice.
    private boolean ranges(PathTerm[] bounds, int item, boolean array) {
        for (int i = 1; i < bounds.length; i += 2) {
            if (!evaluateNumber(bounds[i])) {
                return false;
            }
            int first = (int) Math.floor(operand);
            if (bounds[i + 1] != bounds[i] && !evaluateNumber(bounds[i + 1])) {
                return false;
            }
            int last = (int) Math.floor(operand);
            if (strict && (first < 0 || last > lastIndex || first > last)) {
                return fail(first > last ? "a range ends before it starts" : "an index is outside the array");
            }
            pushRange(item, array, Math.max(0, first), last);
        }
        return true;
    }

    private void pushRange(int item, boolean array, int first, int last) {
        if (array) {
            items.pushElements(item, first, last);
        } else if (first == 0 && last >= 0) {
            items.pushCopy(item);
        }
    }

    /** Goes by the order of the keys, so that a Json and a JsonDocument answer alike. */
    private boolean pairs(int item, boolean withNames) {
        if (!parse(item)) {
            return false;
        }
        for (int place = 0, size = items.node(item, node).size(); place < size; place++) {
            int pair = node.pairInOrder(place);
            if (withNames) {
                TreeBuilder object =
                        items.builder().open(Tag.OBJECT).addText("name").add(node.key(pair));
                items.pushBuilt(object.addText("value").add(node.value(pair)).close());
            } else {
                items.push(node.value(pair));
            }
        }
        return true;
    }

    private boolean pushTypeName(Tag tag) {
        items.pushBuilt(items.builder().addText(JsonSyntax.typeName(tag)));
        return true;
    }

    private boolean readNumber(int item) {
        if (!parse(item)) {
            return false;
        }
        number.reset(Layout.BYTES);
        items.node(item, node).copyTo(number, 0);
        // The double takes the place of the view that it was read from.
        boolean read = floats.read(number.slot(0), number, 0) == Outcome.OK;
        if (!read || !Double.isFinite(number.getDouble(0))) {
            return fail("double() meets a string that is not a number");
        }
        return pushNumber(number.getDouble(0));
    }

    private boolean unary(Op op, int item) {
        if (!parse(item)) {
            return false;
        }
        double value = items.node(item, node).getDouble();
        return pushNumber(
                switch (op) {
                    case MINUS -> -value;
                    case CEILING -> Math.ceil(value);
                    case FLOOR -> Math.floor(value);
                    case ABS -> Math.abs(value);
                    default -> value;
                });
    }

    private boolean arithmetic(PathTerm term) {
        if (!evaluateNumber(term.operands[0])) {
            return false;
        }
        double left = operand;
        if (!evaluateNumber(term.operands[1])) {
            return false;
        }
        if (operand == 0 && (term.op == Op.DIVIDE || term.op == Op.REMAINDER)) {
            return fail("a number is divided by zero");
        }
        return pushNumber(
                switch (term.op) {
                    case ADD -> left + operand;
                    case SUBTRACT -> left - operand;
                    case MULTIPLY -> left * operand;
                    case DIVIDE -> left / operand;
                    default -> left % operand;
                });
    }

    /** Leaves the term's one number in {@link #operand}. */
    private boolean evaluateNumber(PathTerm term) {
        int item = items.size();
        if (!evaluate(term)) {
            return false;
        }
        if (items.size() != item + 1 || items.tag(item) != Tag.DOUBLE) {
            return fail("an operand or index is not a single number");
        }
        if (!parse(item)) {
            return false;
        }
        operand = items.node(item, node).getDouble();
        items.truncate(item);
        return true;
    }

    private boolean pushNumber(double value) {
        // Adding zero turns a negative zero into the plain one.
        items.pushBuilt(items.builder().addDouble(value + 0.0));
        return Double.isFinite(value) || fail(HUGE_NUMBER);
    }
}
