package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.dialect.yql.document.PathTerm.Op;
import io.sheafdb.types.internal.json.JsonSyntax;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Views;
import java.util.function.Predicate;

/** The three-valued conditions of a path: TRUE, FALSE, or NULL for unknown, which is also what an error gives. */
final class PathPredicates {
    private final PathParser.Parsed path;
    private final PathItems items;
    private final Predicate<PathTerm> evaluator;
    private final Node left = new Node();
    private final Node right = new Node();

    /** @param evaluator pushes a term's sequence, or returns false */
    PathPredicates(PathParser.Parsed path, PathItems items, Predicate<PathTerm> evaluator) {
        this.path = path;
        this.items = items;
        this.evaluator = evaluator;
    }

    /** Leaves the stack as it was. */
    Tag test(PathTerm term) {
        int from = items.size();
        Tag truth = switch (term.op) {
            case TRUE -> Tag.TRUE;
            case FALSE -> Tag.FALSE;
            case NOT -> {
                Tag operand = test(term.operands[0]);
                yield operand == Tag.NULL ? Tag.NULL : of(operand == Tag.FALSE);
            }
            case AND -> combine(term, Tag.FALSE);
            case OR -> combine(term, Tag.TRUE);
            case IS_UNKNOWN -> of(test(term.operands[0]) == Tag.NULL);
            case EXISTS -> evaluator.test(term.operands[0]) ? of(items.size() > from) : Tag.NULL;
            default -> anyPair(term);
        };
        items.truncate(from);
        return truth;
    }

    private Tag combine(PathTerm term, Tag decisive) {
        Tag first = test(term.operands[0]);
        if (first == decisive) {
            return first;
        }
        Tag second = test(term.operands[1]);
        return second == decisive || first != Tag.NULL ? second : Tag.NULL;
    }

    /** A lax path stops at the first pair that holds; a strict one goes on to look for errors. */
    private Tag anyPair(PathTerm term) {
        int from = items.size();
        if (!pushUnpacked(term.operands[0])) {
            return Tag.NULL;
        }
        int middle = items.size();
        if (term.op == Op.LIKE_REGEX) {
            // A stand-in, so that each string is in one pair.
            items.pushCopy(0);
        } else if (!pushUnpacked(term.operands[1])) {
            return Tag.NULL;
        }
        boolean found = false;
        for (int a = from; a < middle; a++) {
            for (int b = middle; b < items.size(); b++) {
                Tag truth = testPair(term, a, b);
                if (truth == Tag.NULL || (truth == Tag.TRUE && !path.strict())) {
                    return truth;
                }
                found |= truth == Tag.TRUE;
            }
        }
        return of(found);
    }

    private boolean pushUnpacked(PathTerm term) {
        int from = items.size();
        if (!evaluator.test(term)) {
            return false;
        }
        items.unpack(from);
        return true;
    }

    private Tag testPair(PathTerm term, int a, int b) {
        if (!isScalar(a) || (term.op != Op.LIKE_REGEX && !isScalar(b))) {
            return Tag.NULL;
        }
        Tag tag = items.node(a, left).tag();
        if (term.op == Op.LIKE_REGEX) {
            return tag == Tag.TEXT ? of(path.patterns().get(term.number).occursIn(left.getString())) : Tag.NULL;
        }
        Tag other = items.node(b, right).tag();
        if (term.op == Op.STARTS_WITH) {
            int common = Math.min(left.byteCount(), right.byteCount());
            return tag == Tag.TEXT && other == Tag.TEXT
                    ? of(Views.compareBytes(left.bytes(), common, right.bytes(), right.byteCount()) == 0)
                    : Tag.NULL;
        }
        if (tag == Tag.NULL || other == Tag.NULL) {
            return of(term.op == (tag == other ? Op.EQUAL : Op.NOT_EQUAL));
        }
        if (!JsonSyntax.typeName(tag).equals(JsonSyntax.typeName(other))) {
            return Tag.NULL;
        }
        int order = items.tag(a) == Tag.DOUBLE
                ? Double.compare(left.getDouble() + 0.0, right.getDouble() + 0.0)
                : Trees.compare(left, right);
        return of(
                switch (term.op) {
                    case EQUAL -> order == 0;
                    case NOT_EQUAL -> order != 0;
                    case LESS -> order < 0;
                    case LESS_OR_EQUAL -> order <= 0;
                    case GREATER -> order > 0;
                    default -> order >= 0;
                });
    }

    private boolean isScalar(int item) {
        Tag tag = items.tag(item);
        return tag != Tag.ARRAY && tag != Tag.OBJECT && items.parse(item);
    }

    private static Tag of(boolean truth) {
        return truth ? Tag.TRUE : Tag.FALSE;
    }
}
