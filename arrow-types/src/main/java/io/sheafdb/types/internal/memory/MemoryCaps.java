package io.sheafdb.types.internal.memory;

import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What the JVM and the machine allow, whatever a database's own limit is. */
public final class MemoryCaps {
    private static final List<String> CONTAINER_LIMITS =
            List.of("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes");
    private static final long MACHINE = machine();

    private MemoryCaps() {}

    /** The JVM's cap on direct memory, which all databases in it share. */
    public static long direct() {
        Allocators.prepare();
        try {
            return (long) Class.forName("io.netty.util.internal.PlatformDependent")
                    .getMethod("maxDirectMemory")
                    .invoke(null);
        } catch (ReflectiveOperationException e) {
            // Arrow then allocates through Unsafe, which has no cap.
            return Long.MAX_VALUE;
        }
    }

    /** Four fifths of the lower cap. The rest is for the allocator's slack, and for the JVM. */
    public static long defaultLimit() {
        return Math.min(direct(), MACHINE) / 5 * 4;
    }

    private static long machine() {
        // The management classes take a while to load, so Linux is asked directly.
        long least = numberIn("/proc/meminfo", 1024);
        for (String file : CONTAINER_LIMITS) {
            least = Math.min(least, numberIn(file, 1));
        }
        return least == Long.MAX_VALUE
                        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean os
                ? os.getTotalMemorySize()
                : least;
    }

    /** The number on a file's first line; or the greatest long if there is none. */
    private static long numberIn(String file, long unit) {
        try (BufferedReader lines = Files.newBufferedReader(Path.of(file))) {
            return Long.parseLong(String.valueOf(lines.readLine()).replaceAll("\\D", "")) * unit;
        } catch (IOException | NumberFormatException e) {
            return Long.MAX_VALUE;
        }
    }
}
