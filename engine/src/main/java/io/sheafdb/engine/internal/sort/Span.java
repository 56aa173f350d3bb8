package io.sheafdb.engine.internal.sort;

/**
 * Entries that tie on all words before word {@code word} of key {@code key}.
 *
 * @param loaded whether the entries hold that word already
 */
record Span(int from, int to, int key, int word, boolean loaded) {
    private static final int PACKED = -1;

    /** Entries that hold the word of the {@link PackedKeys}. */
    static Span packed(int from, int to) {
        return new Span(from, to, 0, PACKED, true);
    }

    boolean isPacked() {
        return word == PACKED;
    }

    int size() {
        return to - from;
    }

    Span part(int partFrom, int partTo) {
        return new Span(partFrom, partTo, key, word, true);
    }
}
