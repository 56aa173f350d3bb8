package io.sheafdb.types.internal.dialect.yql.document;

import io.sheafdb.types.internal.dialect.yql.document.PathTerm.Op;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path of nothing but keys and indexes, followed through a group of trees one step at a time. Within one tree each
 * step waits for memory, while the same step in many trees overlaps.
 */
final class PlainPath {
    static final int GROUP = 64;

    // In place of a length: the evaluator must decide, or a lax path has found nothing.
    private static final int UNDECIDED = 0;
    private static final int NOTHING = -1;

    private final PathTerm[] steps;
    private final int missing;
    private final Node cursor = new Node();
    private final long[] starts = new long[GROUP];
    private final int[] lengths = new int[GROUP];

    /** Keeps the loads of {@link #fetchEnds} from being compiled away. */
    private int fetched;

    private PlainPath(PathTerm[] steps, boolean strict) {
        this.steps = steps;
        missing = strict ? UNDECIDED : NOTHING;
    }

    static @Nullable PlainPath of(PathParser.Parsed path) {
        List<PathTerm> steps = new ArrayList<>();
        PathTerm term = path.term();
        for (; term.op == Op.MEMBER || (term.op == Op.ELEMENTS && term.number >= 0); term = term.operands[0]) {
            steps.add(0, term);
        }
        return term.op == Op.ROOT ? new PlainPath(steps.toArray(new PathTerm[0]), path.strict()) : null;
    }

    void follow(Vector trees, int first, int count) {
        for (int i = 0; i < count; i++) {
            boolean isNull = trees.isNull(first + i);
            starts[i] = isNull ? 0 : Views.address(trees.slot(first + i));
            lengths[i] = isNull ? UNDECIDED : Views.length(trees.slot(first + i));
        }
        for (PathTerm step : steps) {
            fetchEnds(count);
            for (int i = 0; i < count; i++) {
                if (lengths[i] > 0) {
                    take(step, i);
                }
            }
        }
    }

    /** Pushes what the path led to in a row of the group, or returns false if that is undecided. */
    boolean push(int place, PathItems items) {
        if (lengths[place] > 0) {
            items.push(starts[place], lengths[place]);
        }
        return lengths[place] != UNDECIDED;
    }

    /** A node's tag is at its start, and its index at its end. */
    private void fetchEnds(int count) {
        int sum = fetched;
        for (int i = 0; i < count; i++) {
            if (lengths[i] > 0) {
                sum += Memory.getByte(starts[i])
                        + Memory.getByte(starts[i] + lengths[i] - 1)
                        + Memory.getByte(starts[i] + Math.max(0, lengths[i] - 64));
            }
        }
        fetched = sum;
    }

    private void take(PathTerm step, int place) {
        Node node = cursor.at(starts[place], lengths[place]);
        boolean member = step.op == Op.MEMBER;
        if (node.tag() != (member ? Tag.OBJECT : Tag.ARRAY)) {
            lengths[place] = UNDECIDED;
            return;
        }
        Node next = member ? step.key.find(node) : step.number < node.size() ? node.element(step.number) : null;
        starts[place] = next == null ? 0 : next.start();
        lengths[place] = next == null ? missing : next.length();
    }
}
