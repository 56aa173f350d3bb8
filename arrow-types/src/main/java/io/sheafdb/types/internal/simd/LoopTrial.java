package io.sheafdb.types.internal.simd;

import io.sheafdb.types.internal.memory.Allocators;
import io.sheafdb.types.internal.memory.Block;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.arrow.memory.BufferAllocator;

/**
 * Exercises one vector loop on scratch memory, in short rounds on a background thread, until the JVM has compiled it
 * and it beats the scalar loop. One that never does, for want of an instruction or a compiler, is never used.
 */
final class LoopTrial implements Runnable {
    private static final int TIMED_VALUES = 2048;
    private static final int TRAINING_CALLS = 16;
    private static final int WARMING_ROUNDS = 10;
    // The quick rounds get the loop queued for the compiler; the slow ones keep it there while the compiler is busy.
    private static final int QUICK_ROUNDS = 200;
    private static final int QUICK_PAUSE_MILLIS = 1;
    private static final int SLOW_PAUSE_MILLIS = 20;
    private static final int MOST_ROUNDS = 2000;
    private static final long MOST_NANOS = TimeUnit.SECONDS.toNanos(20);
    private static final Loops SCALAR = new ScalarLoops();
    private static final ScheduledThreadPoolExecutor THREAD = newThread();

    private final Loop loop;
    private final Loops vector;
    private final Consumer<Loops> onWin;
    private final BufferAllocator allocator = Allocators.newRoot(16L * TIMED_VALUES);
    private final Block scratch = Block.zeroed(allocator, 16L * TIMED_VALUES);
    private long scalarNanos = Long.MAX_VALUE;
    private long vectorNanos = Long.MAX_VALUE;
    private long spentNanos;
    private int rounds;

    private LoopTrial(Loop loop, Loops vector, Consumer<Loops> onWin) {
        this.loop = loop;
        this.vector = vector;
        this.onWin = onWin;
    }

    static void start(Loop loop, Consumer<Loops> onWin) {
        THREAD.execute(() -> LoopChoice.vectorApi().ifPresent(vector -> new LoopTrial(loop, vector, onWin).run()));
    }

    /** A daemon that ends when no trial is left. */
    private static ScheduledThreadPoolExecutor newThread() {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "sheaf-loop-trials");
            thread.setDaemon(true);
            return thread;
        });
        executor.setKeepAliveTime(1, TimeUnit.SECONDS);
        executor.allowCoreThreadTimeOut(true);
        return executor;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A round that fails ends the trial, and the scalar loop stays.
    public void run() {
        boolean again = false;
        try {
            again = round();
        } finally {
            if (again) {
                THREAD.schedule(
                        this, rounds < QUICK_ROUNDS ? QUICK_PAUSE_MILLIS : SLOW_PAUSE_MILLIS, TimeUnit.MILLISECONDS);
            } else {
                scratch.close();
                allocator.close();
            }
        }
    }

    /** Returns whether another round is due. */
    private boolean round() {
        for (int call = 0; call < TRAINING_CALLS; call++) {
            // Short calls reach the compiler's threshold soonest. Their counts vary as those of real batches do.
            time(vector, 1 + 47 * call);
        }
        // The least time is the one that nothing disturbed.
        for (int call = 0; call < 2; call++) {
            scalarNanos = Math.min(scalarNanos, time(SCALAR, TIMED_VALUES));
        }
        vectorNanos = Math.min(vectorNanos, time(vector, TIMED_VALUES));
        rounds++;
        if (rounds > WARMING_ROUNDS && vectorNanos < scalarNanos - scalarNanos / 8) {
            onWin.accept(vector);
            return false;
        }
        return rounds < MOST_ROUNDS && spentNanos < MOST_NANOS;
    }

    private long time(Loops loops, int count) {
        long start = System.nanoTime();
        loop.exercise(loops, scratch.address(), count, scratch.address() + 8L * TIMED_VALUES);
        long nanos = System.nanoTime() - start;
        spentNanos += nanos;
        return nanos;
    }
}
