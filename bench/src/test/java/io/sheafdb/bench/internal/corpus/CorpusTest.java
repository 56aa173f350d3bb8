package io.sheafdb.bench.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs SQLite's sqllogictest corpus: a sample, or under the profile "slt" all of it. */
class CorpusTest {
    private static final int SAMPLED_QUERIES = 400;
    private static final List<String> SAMPLE = List.of(
            "select1.test",
            "select2.test",
            "select3.test",
            "select4.test",
            "select5.test",
            "index/between/10/slt_good_0.test",
            "index/commute/10/slt_good_0.test",
            "index/delete/10/slt_good_0.test",
            "index/in/10/slt_good_0.test",
            "index/orderby/10/slt_good_0.test",
            "index/orderby_nosort/10/slt_good_0.test",
            "index/random/10/slt_good_0.test",
            "index/view/10/slt_good_1.test",
            "random/aggregates/slt_good_0.test",
            "random/expr/slt_good_0.test",
            "random/groupby/slt_good_0.test",
            "random/select/slt_good_0.test");

    @Test
    void meetsItsTargets() throws Exception {
        boolean whole = Boolean.getBoolean("slt.whole");
        try (Corpus corpus = new Corpus()) {
            List<String> files = whole ? chosen(corpus.files()) : SAMPLE;
            assertThat(files).as("files that match slt.files").isNotEmpty();
            CorpusRun run =
                    new CorpusRun(corpus, Long.getLong("slt.queries", whole ? Long.MAX_VALUE : SAMPLED_QUERIES));
            run.run(
                    files,
                    Integer.getInteger("slt.parallel", Runtime.getRuntime().availableProcessors()));

            assertThat(run.total("").queries()).isPositive();
            assertThat(run.total("select").failedQueries())
                    .as("failed queries in select1 to select5")
                    .isZero();
            for (String part : List.of("select", "index", "random")) {
                Tally tally = run.total(part);
                assertThat(tally.failedStatements())
                        .as("failed statements in " + part)
                        .isZero();
                assertThat(tally.failedQueries())
                        .as("failed queries in " + part)
                        .isLessThanOrEqualTo(tally.queries() / 1000);
            }
        }
    }

    private static List<String> chosen(List<String> files) {
        List<String> parts = List.of(System.getProperty("slt.files", "").split(","));
        List<String> matching = files.stream()
                .filter(file -> parts.stream().anyMatch(file::contains))
                .toList();
        int every = Integer.getInteger("slt.every", 1);
        return IntStream.range(0, matching.size())
                .filter(index -> index % every == 0)
                .mapToObj(matching::get)
                .toList();
    }
}
