package io.sheafdb.types.internal.simd;

import java.util.Optional;

/** Picks the loops once, so that every call site sees one class. */
final class LoopChoice {
    /** If this system property is true, the vector loops run from the first call. Tests and benchmarks set it. */
    static final String EAGER = "sheaf.vectors.eager";

    static final Loops BEST = choose();

    private LoopChoice() {}

    private static Loops choose() {
        if (!hasVectorModule()) {
            return new ScalarLoops();
        }
        return Boolean.getBoolean(EAGER) ? vectorApi().orElseGet(ScalarLoops::new) : new WarmingLoops(LoopTrial::start);
    }

    /** Asks for a class, since a module that was loaded after the JVM's start is not in the boot layer. */
    private static boolean hasVectorModule() {
        try {
            Class.forName("jdk.incubator.vector.Vector", false, LoopChoice.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** The Vector API's loops, if this Java and this processor can run them. */
    static Optional<Loops> vectorApi() {
        try {
            // By name, since that class is compiled after this one.
            return Optional.ofNullable((Loops) Class.forName(LoopChoice.class.getPackageName() + ".VectorApiLoops")
                    .getDeclaredMethod("ifSuitable")
                    .invoke(null));
        } catch (ReflectiveOperationException | LinkageError e) {
            // The module is absent, or, as it is still incubating, differs from those that the loops know.
            return Optional.empty();
        }
    }
}
