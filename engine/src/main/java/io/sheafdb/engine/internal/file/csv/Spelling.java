package io.sheafdb.engine.internal.file.csv;

/** A way to write values that a dialect's casts do not know, such as {@code 1.234,5} or {@code 31/01/2024}. */
interface Spelling {
    /** A rewriter for one thread. */
    Rewriter rewriter();

    /** Ends the sentence "the value is not ...". */
    String describe();

    interface Rewriter {
        /** The most bytes by which a value grows. */
        int GROWTH = 32;

        /** Writes the value as SQL spells it and returns its length, or -1 if it is not in this spelling. */
        int rewrite(long address, int length, long out);
    }
}
