package io.sheafdb.bench.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * A query as the generator's jar ships it.
 *
 * @param statements the last gives the answer; Q15 first creates a view, which is part of each run
 */
record TpchQuery(int number, List<String> statements) {
    static final int COUNT = 22;

    private static final Pattern STATEMENT_END = Pattern.compile(";\\s*$", Pattern.MULTILINE);
    private static final AtomicLong COMMENTS = new AtomicLong();

    static TpchQuery read(int number) {
        try (InputStream in = TpchTable.class.getResourceAsStream("queries/q" + number + ".sql")) {
            if (in == null) {
                throw new IllegalArgumentException("TPC-H has no query " + number + ". Use 1 to " + COUNT + ".");
            }
            String text = new String(in.readAllBytes(), UTF_8);
            return new TpchQuery(
                    number,
                    STATEMENT_END
                            .splitAsStream(text)
                            .filter(sql -> !sql.isBlank())
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String select() {
        return statements.get(statements.size() - 1);
    }

    /** The same query in a text that no plan cache has seen. */
    TpchQuery unseen() {
        String comment = "-- run " + COMMENTS.incrementAndGet() + "\n";
        return new TpchQuery(
                number, statements.stream().map(sql -> comment + sql).toList());
    }

    Answer run(Engine engine) {
        setUp(engine);
        return engine.query(select());
    }

    Answer explain(Engine engine) {
        setUp(engine);
        return engine.query("EXPLAIN ANALYZE " + select());
    }

    Reference reference(Engine engine) {
        setUp(engine);
        return Reference.of(engine, select());
    }

    private void setUp(Engine engine) {
        statements.subList(0, statements.size() - 1).forEach(engine::execute);
    }

    @Override
    public String toString() {
        return "Q" + number;
    }
}
