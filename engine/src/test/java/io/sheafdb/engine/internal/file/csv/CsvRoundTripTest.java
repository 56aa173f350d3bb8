package io.sheafdb.engine.internal.file.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class CsvRoundTripTest {
    private static final List<String> PIECES = List.of(
            "a", "b", " ", "\"", "\"\"", ",", ";", "|", "\t", "\n", "\r", "\r\n", "\\", "é", "😀", "x".repeat(70));
    private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r");

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void readsWhatAPlainWriterWrote(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String separator = pick(random, List.of(",", ";", "|", "\t", " "));
        boolean backslashes = random.nextInt(4) == 0;
        int width = 2 + random.nextInt(4);
        List<List<Object>> rows = new ArrayList<>();
        StringJoiner text = new StringJoiner(pick(random, LINE_ENDS));
        for (int count = random.nextInt(30); count > 0; count--) {
            List<Object> row = new ArrayList<>();
            StringJoiner line = new StringJoiner(separator);
            for (int column = 0; column < width; column++) {
                String value = random.nextInt(6) == 0 ? null : randomText(random, 6);
                row.add(value);
                line.add(value == null ? "" : write(value, separator, backslashes, random));
            }
            rows.add(row);
            text.add(line.toString());
        }
        String encoding = pick(random, List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "GB18030"));
        if (backslashes && encoding.equals("GB18030")) {
            encoding = "UTF-8";
        }
        Path file = Files.createTempFile("round-trip", ".csv");
        try {
            Files.writeString(file, text + (random.nextBoolean() ? "\n" : ""), Charset.forName(encoding));
            CsvReading reading = new CsvReading(file)
                    .into(textColumns(width))
                    .with("delim", separator)
                    .with("header", false)
                    .with("trim", false)
                    .with("encoding", encoding)
                    .with("escape", backslashes ? "\\" : "\"")
                    .with("buffer_size", 1L + random.nextInt(100))
                    .batchRows(1 + random.nextInt(8));
            assertThat(reading.scan(reading.open(), random.nextBoolean()).rows())
                    .isEqualTo(rows);
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void anyTextGivesTheSameRowsOrErrorWhereverItIsCut(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = ("a,b,c,d\n" + randomText(random, 40)).getBytes(UTF_8);
        if (random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        Path file = Files.write(Files.createTempFile("damaged", ".csv"), bytes);
        try {
            CsvReading reading = new CsvReading(file).with("null_padding", true);
            List<String> whole = outcome(reading);
            List<String> cut =
                    outcome(reading.with("buffer_size", 1L + random.nextInt(9)).batchRows(2));
            // A chunk's encoding is checked before its rows, so of two faults either may be told.
            if (whole.get(0).equals("22021")) {
                assertThat(cut.get(0)).isIn("22021", "22P04");
            } else {
                assertThat(cut).isEqualTo(whole);
            }
        } finally {
            Files.delete(file);
        }
    }

    private static List<String> outcome(CsvReading reading) {
        try {
            return reading.lines();
        } catch (SheafException e) {
            return List.of(e.sqlState(), e.getMessage());
        }
    }

    private static Attribute[] textColumns(int width) {
        return IntStream.range(0, width)
                .mapToObj(i -> new Attribute("c" + i, Types.VARCHAR, true))
                .toArray(Attribute[]::new);
    }

    /** Quotes in the middle of a value are at times left bare. */
    private static String write(String value, String separator, boolean backslashes, Random random) {
        boolean needsQuotes = value.isEmpty()
                || value.strip().startsWith("\"")
                || Stream.of(separator, "\n", "\r").anyMatch(value::contains);
        if (!needsQuotes && random.nextBoolean()) {
            return value;
        }
        return '"'
                + (backslashes ? value.replace("\\", "\\\\").replace("\"", "\\\"") : value.replace("\"", "\"\""))
                + '"';
    }

    private static String randomText(Random random, int mostPieces) {
        return Stream.generate(() -> pick(random, PIECES))
                .limit(random.nextInt(mostPieces))
                .collect(Collectors.joining());
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
