package io.sheafdb.jdbc.internal;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Cancels a statement that runs past its time. */
final class Deadline implements AutoCloseable {
    private static final long RETRY_MILLIS = 50;
    private static final ScheduledThreadPoolExecutor TIMER = newTimer();

    private final @Nullable Future<?> alarm;
    private volatile boolean passed;

    /** Zero seconds mean no limit. */
    Deadline(int seconds, Runnable cancel) {
        Runnable expire = () -> {
            passed = true;
            cancel.run();
        };
        // Repeated, because a cancel is lost on a statement that is still being planned.
        alarm = seconds == 0
                ? null
                : TIMER.scheduleWithFixedDelay(expire, seconds * 1000L, RETRY_MILLIS, TimeUnit.MILLISECONDS);
    }

    private static ScheduledThreadPoolExecutor newTimer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "sheaf-jdbc-timeout");
            thread.setDaemon(true);
            return thread;
        });
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(10, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }

    boolean passed() {
        return passed;
    }

    @Override
    public void close() {
        if (alarm != null) {
            alarm.cancel(false);
        }
    }
}
