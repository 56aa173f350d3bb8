package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Arrays;

/** Builds each row's list from the elements of others, or answers a question that needs them in order. */
final class ListKernel implements Kernel {
    enum Task {
        CONCAT,
        FLATTEN,
        REVERSE,
        REMOVE,
        DISTINCT,
        INTERSECT,
        HAS_ANY,
        HAS_ALL,
        ASCENDING,
        DESCENDING,
        ASCENDING_NULLS_FIRST,
        DESCENDING_NULLS_FIRST
    }

    private final Task task;
    private final TreeBuilder result = new TreeBuilder();
    private final Node list = new Node();
    private final Node other = new Node();
    private int[] order = new int[0];
    private int[] spare = new int[0];

    ListKernel(Task task) {
        this.task = task;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        boolean test = task == Task.HAS_ANY || task == Task.HAS_ALL;
        out.reset(test ? Layout.LONG : Layout.TREE);
        for (int row = 0; row < rows; row++) {
            if (test) {
                out.setLong(row, has(arguments[0].slot(row), arguments[1].slot(row)) ? 1 : 0);
            } else {
                result.clear().open(Tag.ARRAY);
                build(arguments, row);
                result.close().finish(out, row);
            }
        }
    }

    private void build(Vector[] arguments, int row) {
        if (task == Task.CONCAT) {
            for (Vector argument : arguments) {
                if (!argument.isNull(row)) {
                    addAll(list.at(argument.slot(row)));
                }
            }
            return;
        }
        long slot = arguments[0].slot(row);
        int size = list.at(slot).size();
        switch (task) {
            case FLATTEN -> {
                for (int i = 0; i < size; i++) {
                    if (list.element(i).tag() != Tag.ABSENT) {
                        addAll(list.element(i));
                    }
                }
            }
            case REVERSE -> {
                for (int i = size - 1; i >= 0; i--) {
                    result.add(list.element(i));
                }
            }
            case REMOVE -> {
                Node unwanted = other.at(arguments[1].slot(row)).element(0);
                for (int i = 0; i < size; i++) {
                    if (Trees.compare(list.element(i), unwanted) != 0) {
                        result.add(list.element(i));
                    }
                }
            }
            case DISTINCT -> addDistinct(slot, slot);
            case INTERSECT -> addDistinct(slot, arguments[1].slot(row));
            default -> addSorted(slot);
        }
    }

    private void addAll(Node elements) {
        for (int i = 0, size = elements.size(); i < size; i++) {
            result.add(elements.element(i));
        }
    }

    private void addSorted(long slot) {
        int values = sort(slot);
        int size = list.size();
        boolean descending = task == Task.DESCENDING || task == Task.DESCENDING_NULLS_FIRST;
        boolean nullsFirst = task == Task.ASCENDING_NULLS_FIRST || task == Task.DESCENDING_NULLS_FIRST;
        for (int i = 0; i < size; i++) {
            int place = nullsFirst ? i - (size - values) : i;
            if (place < 0 || place >= values) {
                result.add(Tag.ABSENT);
            } else {
                result.add(list.element(order[descending ? values - 1 - place : place]));
            }
        }
    }

    /** Adds the first of each value of one list that the second has too. */
    private void addDistinct(long source, long filter) {
        int values = sort(filter);
        Arrays.fill(spare, 0, values, 0);
        other.at(source);
        for (int i = 0, size = other.size(); i < size; i++) {
            int place = search(other.element(i), values);
            if (place >= 0 && spare[place]++ == 0) {
                result.add(other.element(i));
            }
        }
    }

    private boolean has(long container, long wanted) {
        int values = sort(container);
        boolean any = task == Task.HAS_ANY;
        other.at(wanted);
        for (int i = 0, size = other.size(); i < size; i++) {
            Node element = other.element(i);
            if (element.tag() != Tag.ABSENT && (search(element, values) >= 0) == any) {
                return any;
            }
        }
        return !any;
    }

    /** A place in the sorted list that holds the value, the same for all equal values; or -1. */
    private int search(Node value, int values) {
        int low = 0;
        int high = values - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int comparison = Trees.compare(list.element(order[middle]), value);
            if (comparison == 0) {
                return middle;
            }
            if (comparison < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }

    /** Puts the indexes of the elements that are not NULL in order, by merging, and returns their number. */
    private int sort(long slot) {
        int size = list.at(slot).size();
        other.at(slot);
        if (order.length < size) {
            order = new int[size + size / 2];
            spare = new int[order.length];
        }
        int values = 0;
        for (int i = 0; i < size; i++) {
            order[values] = i;
            values += list.element(i).tag() == Tag.ABSENT ? 0 : 1;
        }
        for (int run = 1; run < values; run *= 2) {
            for (int from = 0; from < values; from += 2 * run) {
                merge(from, Math.min(values, from + run), Math.min(values, from + 2 * run));
            }
            int[] merged = spare;
            spare = order;
            order = merged;
        }
        return values;
    }

    private void merge(int from, int middle, int to) {
        int left = from;
        int right = middle;
        for (int i = from; i < to; i++) {
            boolean takesLeft = right == to
                    || (left < middle && Trees.compare(list.element(order[left]), other.element(order[right])) <= 0);
            spare[i] = order[takesLeft ? left++ : right++];
        }
    }
}
