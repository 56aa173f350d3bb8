package io.sheafdb.engine.internal.file.csv;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the rows of a file, cut into chunks of equal size. A record belongs to the chunk that it starts in.
 * Whether a chunk starts inside quotes depends on all text before it, so each worker publishes the state at the end of
 * its chunk before it parses anything. Workers share this.
 */
final class Chunks {
    private static final int MOST_CHUNKS = 1 << 22;

    private final TextFile text;
    private final Shape shape;
    private final int size;
    private final AtomicReferenceArray<Grammar.@Nullable State> states;

    Chunks(TextFile text, Shape shape, int size) {
        long length = text.length() - shape.start();
        this.text = text;
        this.shape = shape;
        this.size = (int) Math.max(size, length / MOST_CHUNKS);
        this.states = new AtomicReferenceArray<>((int) ((length + this.size - 1) / this.size) + 1);
        states.set(0, Grammar.State.RECORD_START);
    }

    TextFile text() {
        return text;
    }

    Shape shape() {
        return shape;
    }

    int count() {
        return states.length() - 1;
    }

    long start(int chunk) {
        return shape.start() + (long) chunk * size;
    }

    int length(int chunk) {
        return (int) Math.min(size, text.length() - start(chunk));
    }

    /** The state at the start of a chunk, if it is known yet. */
    Grammar.@Nullable State stateBefore(int chunk) {
        return states.get(chunk);
    }

    void publishStateAfter(int chunk, Grammar.State state) {
        states.set(chunk + 1, state);
    }
}
