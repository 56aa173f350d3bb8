package io.sheafdb.bench.internal.corpus;

import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs test files side by side, and prints its progress and a report. */
final class CorpusRun {
    private final Corpus corpus;
    private final long mostQueries;
    private final Map<String, Tally> folders = new TreeMap<>();
    private int finished;

    /** @param mostQueries how many queries of each file to run */
    CorpusRun(Corpus corpus, long mostQueries) {
        this.corpus = corpus;
        this.mostQueries = mostQueries;
    }

    void run(List<String> files, int parallel) throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(parallel);
        try {
            List<Future<?>> runs = new ArrayList<>();
            for (String file : files) {
                runs.add(pool.submit(() -> {
                    try (BufferedReader text = corpus.open(file)) {
                        finish(file, FileRun.run(file, text, mostQueries), files.size());
                    }
                    return null;
                }));
            }
            for (Future<?> run : runs) {
                run.get();
            }
        } finally {
            pool.shutdownNow();
        }
        folders.forEach((folder, tally) -> System.out.print(folder + ": " + tally.counts() + "\n" + tally.failures()));
        for (String part : List.of("select", "index", "random", "evidence")) {
            System.out.println("All of " + part + ": " + total(part).counts());
        }
    }

    private synchronized void finish(String file, Tally tally, int files) {
        folders.computeIfAbsent(Corpus.folder(file), folder -> new Tally()).add(tally);
        finished++;
        System.out.println("[" + finished + "/" + files + "] " + file + ": " + tally.counts());
    }

    /** The sum over the files whose paths start so. */
    Tally total(String prefix) {
        Tally total = new Tally();
        folders.forEach((folder, tally) -> {
            if (folder.startsWith(prefix)) {
                total.add(tally);
            }
        });
        return total;
    }
}
