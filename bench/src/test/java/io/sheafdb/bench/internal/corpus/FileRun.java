package io.sheafdb.bench.internal.corpus;

import io.sheafdb.Database;
import io.sheafdb.Result;
import io.sheafdb.types.SheafException;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.regex.Pattern;

/** Runs one test file on a new database. */
final class FileRun {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final Pattern PARTICULARS = Pattern.compile("\"[^\"]*\"|'[^']*'|-?\\d+");
    private static final int LONGEST_EXAMPLE = 400;

    private final String file;
    private final Database database;
    private final Tally tally = new Tally();

    private FileRun(String file, Database database) {
        this.file = file;
        this.database = database;
    }

    /** Stops after {@code mostQueries} queries. */
    static Tally run(String file, BufferedReader text, long mostQueries) throws IOException {
        long start = THREADS.getCurrentThreadCpuTime();
        // The tables are small, so the processors are better spent on several files at once.
        try (Database database = Database.builder().threads(1).open()) {
            database.execute("SET default_null_order = 'nulls_first'");
            FileRun run = new FileRun(file, database);
            StepReader steps = new StepReader(text);
            for (Step step = steps.next(); step != null && run.tally.queries() < mostQueries; step = steps.next()) {
                run.check(step);
            }
            run.tally.addTime(THREADS.getCurrentThreadCpuTime() - start);
            return run.tally;
        }
    }

    private void check(Step step) {
        tally.count(step);
        boolean mustFail = !step.isQuery() && step.header().get(1).equals("error");
        try {
            if (step.isQuery()) {
                checkQuery(step);
            } else {
                database.execute(step.sql());
                if (mustFail) {
                    fail(step, "no error", "The statement should fail");
                }
            }
        } catch (SheafException e) {
            if (!mustFail || e.sqlState().equals("XX000")) {
                String message = e.getMessage().lines().findFirst().orElse("");
                fail(step, e.sqlState() + " " + PARTICULARS.matcher(message).replaceAll("_"), message);
            }
        }
    }

    private void checkQuery(Step step) {
        String types = step.header().get(1);
        List<String> values;
        try (Result result = database.query(step.sql())) {
            int width = result.columns().size();
            if (width != types.length()) {
                fail(step, "wrong number of columns", "Expected " + types.length() + ", got " + width);
                return;
            }
            values = Rendering.values(
                    result, types, step.header().size() > 2 ? step.header().get(2) : "nosort");
        }
        List<String> expected = step.expected();
        boolean hashed = expected.size() == 1 && expected.get(0).contains(" values hashing to ");
        List<String> actual = hashed ? List.of(Rendering.hash(values)) : values;
        if (!actual.equals(expected)) {
            fail(
                    step,
                    "wrong result",
                    "Expected " + shorten(expected.toString()) + ", got " + shorten(actual.toString()));
        }
    }

    private void fail(Step step, String cause, String detail) {
        tally.fail(step, cause, file + ":" + step.line() + "\n" + shorten(step.sql()) + "\n" + detail);
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_EXAMPLE ? text.substring(0, LONGEST_EXAMPLE) + "..." : text;
    }
}
