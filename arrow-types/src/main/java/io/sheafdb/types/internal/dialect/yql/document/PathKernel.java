package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.json.JsonBuffer;
import io.sheafdb.types.internal.json.JsonValidator;
import io.sheafdb.types.internal.json.JsonWriter;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a path over a batch. Its arguments are the document and then the variables, and it sees their NULLs. */
final class PathKernel implements Kernel {
    /** What is made of the values that the path finds. */
    enum Goal {
        EXISTS,
        /** The one scalar, which must be of the result type's kind. */
        VALUE,
        /** The one scalar, as text. */
        VALUE_AS_TEXT,
        /**
         * Why a row has no VALUE: TRUE if nothing is found, FALSE for an error or a value that does not fit, and NULL
         * for a JSON null.
         */
        WHY_NO_VALUE,
        QUERY,
        CONDITIONAL_WRAPPER,
        WRAPPER
    }

    /** What a row gets when the path finds nothing, or meets an error. */
    enum Fallback {
        NULL,
        ERROR,
        TRUE,
        FALSE,
        EMPTY_ARRAY,
        EMPTY_OBJECT
    }

    /**
     * @param variables their names
     * @param returning the name of the type that JSON_VALUE gives, for messages
     */
    record Request(
            String function,
            String path,
            List<String> variables,
            Goal goal,
            Fallback onEmpty,
            Fallback onError,
            String returning) {}

    private static final int ROWS_AHEAD = 16;
    private static final int BYTES_AHEAD = 768;
    private static final int CACHE_LINE = 64;

    private final Request request;
    private final SqlType type;
    private final List<SqlType> variableTypes;
    private final String misfit;
    private final Node node = new Node();
    private final JsonBuffer text = new JsonBuffer();
    private final JsonWriter writer = new JsonWriter(JsonWriter.Keys.SORTED);
    private final JsonValidator validator = new JsonValidator();
    private @Nullable PathItems stack;
    private @Nullable PathEvaluator runner;
    private @Nullable PlainPath plain;
    /** Keeps the loads of {@link #fetchAhead} from being compiled away. */
    private int fetched;

    PathKernel(Request request, SqlType type, List<SqlType> variableTypes) {
        this.request = request;
        this.type = type;
        this.variableTypes = variableTypes;
        misfit = "the value does not convert to " + request.returning();
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        if (stack == null || runner == null) {
            stack = new PathItems(out.workspace());
            PathParser.Parsed path = PathParser.parse(request.path(), request.variables());
            runner = new PathEvaluator(path, stack, out.workspace());
            plain = arguments[0].layout() == Layout.TREE ? PlainPath.of(path) : null;
        }
        out.reset(type.layout());
        for (int row = 0; row < rows; row++) {
            if (plain != null) {
                if (row % PlainPath.GROUP == 0) {
                    plain.follow(arguments[0], row, Math.min(PlainPath.GROUP, rows - row));
                }
            } else if (row % ROWS_AHEAD == 0 && arguments[0].layout() == Layout.TREE) {
                fetchAhead(arguments[0], row, Math.min(rows, row + ROWS_AHEAD));
            }
            if (arguments[0].isNull(row)) {
                out.setNull(row);
            } else {
                applyToRow(stack, runner, arguments, row, out);
            }
        }
    }

    /** A search waits for memory at each step, while these loads all overlap. An index is at its node's end. */
    private void fetchAhead(Vector trees, int from, int to) {
        int sum = fetched;
        for (int row = from; row < to; row++) {
            if (!trees.isNull(row)) {
                long start = Views.address(trees.slot(row));
                long last = start + Views.length(trees.slot(row)) - 1;
                for (long at = last; at > Math.max(start, last - BYTES_AHEAD); at -= CACHE_LINE) {
                    sum += Memory.getByte(at);
                }
                sum += Memory.getByte(start);
            }
        }
        fetched = sum;
    }

    private void applyToRow(PathItems items, PathEvaluator path, Vector[] arguments, int row, Vector out) {
        items.clear();
        items.pushDocument(arguments[0], row);
        int first = arguments.length;
        for (int i = 1; i < first; i++) {
            pushVariable(items, variableTypes.get(i - 1), arguments[i], row);
        }
        Goal goal = request.goal();
        if (!(plain != null && plain.push(row % PlainPath.GROUP, items)) && !path.run()) {
            fallBack(request.onError(), path.error(), "ERROR", arguments[0], row, out);
        } else if (goal == Goal.EXISTS) {
            out.setLong(row, items.size() > first ? 1 : 0);
        } else if (items.size() == first && goal != Goal.WRAPPER && goal != Goal.CONDITIONAL_WRAPPER) {
            fallBack(request.onEmpty(), "nothing matches", "EMPTY", arguments[0], row, out);
        } else if (!(goal.compareTo(Goal.QUERY) >= 0
                ? query(items, path, first, row, out)
                : value(items, path, first, row, out))) {
            fallBack(request.onError(), path.error(), "ERROR", arguments[0], row, out);
        }
    }

    private static void pushVariable(PathItems items, SqlType variableType, Vector values, int row) {
        if (values.isNull(row) || (variableType.kind() == Kind.FLOAT && !Double.isFinite(values.getDouble(row)))) {
            items.pushBuilt(items.builder().add(Tag.NULL));
        } else if (DocumentTypes.isScalar(variableType)) {
            items.pushBuilt(items.builder().addMember(values, row, variableType));
        } else {
            items.pushDocument(values, row);
        }
    }

    private boolean value(PathItems items, PathEvaluator path, int item, int row, Vector out) {
        Tag tag = items.tag(item);
        if (items.size() > item + 1) {
            return path.fail("several values match");
        }
        if (tag == Tag.ARRAY || tag == Tag.OBJECT) {
            return path.fail("the value is an array or object, for which there is JSON_QUERY");
        }
        if (tag == Tag.NULL) {
            out.setNull(row);
            return true;
        }
        if (!path.parse(item)) {
            return false;
        }
        items.node(item, node);
        return (request.goal() != Goal.WHY_NO_VALUE && store(tag, items.usesScratch(), row, out)) || path.fail(misfit);
    }

    private boolean store(Tag tag, boolean inScratch, int row, Vector out) {
        if (tag == Tag.TEXT) {
            if (out.layout() != Layout.BYTES) {
                return false;
            }
            Views.set(out.slot(row), node.bytes(), node.byteCount());
            if (inScratch) {
                Views.own(out.slot(row), out.arena());
            }
            return true;
        }
        if (request.goal() == Goal.VALUE_AS_TEXT) {
            Scalars.print(node, text);
            text.finish(out, row);
            return true;
        }
        if (tag == Tag.DOUBLE) {
            return type.isNumber() && Scalars.storeNumber(node, type, out, row);
        }
        if (type.kind() == Kind.BOOLEAN) {
            out.setLong(row, tag == Tag.TRUE ? 1 : 0);
        }
        return type.kind() == Kind.BOOLEAN;
    }

    private boolean query(PathItems items, PathEvaluator path, int first, int row, Vector out) {
        boolean container =
                items.size() == first + 1 && (items.tag(first) == Tag.ARRAY || items.tag(first) == Tag.OBJECT);
        if (!container && request.goal() == Goal.QUERY) {
            return path.fail("the result is not one array or object, and so needs WITH WRAPPER");
        }
        boolean wraps = !container || request.goal() == Goal.WRAPPER;
        text.clear().appendAscii(wraps ? "[" : "");
        for (int item = first; item < items.size(); item++) {
            if (!path.parse(item)) {
                return false;
            }
            writer.append(items.node(item, node), item > first ? text.append(',') : text);
        }
        text.appendAscii(wraps ? "]" : "");
        boolean mayBeTooDeep = text.length() > 2 * Trees.MOST_DEPTH;
        text.finish(out, row);
        // A wrapper or keyvalue() adds a level, and no Json may pass the limit.
        return !mayBeTooDeep || validator.isValid(out.slot(row)) || path.fail("the result is nested too deeply");
    }

    private void fallBack(Fallback fallback, String reason, String clause, Vector documents, int row, Vector out) {
        switch (fallback) {
            case NULL -> out.setNull(row);
            case TRUE -> out.setLong(row, 1);
            case FALSE -> out.setLong(row, 0);
            case EMPTY_ARRAY -> text.clear().appendAscii("[]").finish(out, row);
            case EMPTY_OBJECT -> text.clear().appendAscii("{}").finish(out, row);
            case ERROR -> {
                long slot = documents.slot(row);
                String document =
                        documents.layout() == Layout.TREE ? writer.toString(node.at(slot)) : Views.getString(slot);
                throw SqlState.DATA_EXCEPTION.error(request.function() + " fails for the path "
                        + Messages.value(request.path()) + " in " + Messages.value(document) + ": " + reason
                        + ". Leave out ERROR ON " + clause + " to go on past such rows.");
            }
        }
    }
}
