package io.sheafdb.bench.internal.corpus;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the records of a test file that apply to the engine "postgresql". */
final class StepReader {
    private static final String ENGINE = "postgresql";

    private final BufferedReader reader;
    private int lineNumber;

    StepReader(BufferedReader reader) {
        this.reader = reader;
    }

    /** Returns null at the end of the file, or where the file says to halt. */
    Step next() throws IOException {
        boolean applies = true;
        for (String line = readLine(); line != null; line = readLine()) {
            if (line.isBlank()) {
                continue;
            }
            List<String> words = List.of(line.strip().split(" "));
            switch (words.get(0)) {
                case "skipif" -> applies &= !words.get(1).equals(ENGINE);
                case "onlyif" -> applies &= words.get(1).equals(ENGINE);
                // The form of each expected result tells whether it is a hash.
                case "hash-threshold" -> applies = true;
                case "halt" -> {
                    if (applies) {
                        return null;
                    }
                    applies = true;
                }
                case "statement", "query" -> {
                    Step step = readBody(words);
                    if (applies) {
                        return step;
                    }
                    applies = true;
                }
                default -> throw new IOException("Line " + lineNumber + " starts no known record: " + line);
            }
        }
        return null;
    }

    private Step readBody(List<String> header) throws IOException {
        int start = lineNumber;
        List<String> lines = new ArrayList<>();
        for (String line = readLine(); line != null && !line.isBlank(); line = readLine()) {
            lines.add(line);
        }
        int divider = lines.indexOf("----");
        return divider < 0
                ? new Step(start, header, String.join("\n", lines), List.of())
                : new Step(
                        start,
                        header,
                        String.join("\n", lines.subList(0, divider)),
                        lines.subList(divider + 1, lines.size()));
    }

    private String readLine() throws IOException {
        String line;
        do {
            line = reader.readLine();
            lineNumber++;
        } while (line != null && line.startsWith("#"));
        return line;
    }
}
