package io.sheafdb.cli.internal;

import java.lang.reflect.Field;

/** Does from inside the process what would otherwise take flags on the {@code java} command. */
final class Jvm {
    private Jvm() {}

    /** Must run before any class of the engine is loaded. */
    static void prepare() {
        loadVectorModule();
        acceptUnsafe();
    }

    /** The flag {@code --add-modules} would print a warning. The jar's manifest exports the package used here. */
    private static void loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException ignored) {
            // The scalar kernels give the same answers.
        }
    }

    /** Java 24 and later warn once when Arrow uses Unsafe, and a manifest has no attribute to allow it. */
    private static void acceptUnsafe() {
        try {
            Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException ignored) {
            // This JVM has no such warning, or will print it.
        }
    }
}
