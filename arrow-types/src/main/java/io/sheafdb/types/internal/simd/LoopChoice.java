package io.sheafdb.types.internal.simd;

/** Picks the loops once, so that every call site sees one class. */
final class LoopChoice {
    static final Loops BEST = new ScalarLoops();

    private LoopChoice() {}
}
