package io.sheafdb.bench.internal.corpus;

import io.sheafdb.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How sqllogictest writes, sorts and hashes a result. */
final class Rendering {
    private static final Pattern LEADING_NUMBER = Pattern.compile("\\s*[-+]?\\d+(\\.\\d+)?");

    private Rendering() {}

    /** @param types a letter per column: I for integer, R for real, T for text */
    static List<String> values(Iterable<Row> result, String types, String sortMode) {
        List<String[]> rows = new ArrayList<>();
        for (Row row : result) {
            String[] texts = new String[types.length()];
            for (int column = 0; column < texts.length; column++) {
                texts[column] = text(row.get(column), types.charAt(column));
            }
            rows.add(texts);
        }
        if (sortMode.equals("rowsort")) {
            rows.sort(Arrays::compare);
        }
        List<String> values = new ArrayList<>(rows.size() * types.length());
        rows.forEach(row -> Collections.addAll(values, row));
        if (sortMode.equals("valuesort")) {
            Collections.sort(values);
        }
        return values;
    }

    static String text(Object value, char type) {
        if (value == null) {
            return "NULL";
        }
        Object plain = value instanceof Boolean truth ? (Object) (truth ? 1 : 0) : value;
        if (plain instanceof String text && type != 'T') {
            // SQLite reads text as the number that it starts with, or else as 0.
            Matcher number = LEADING_NUMBER.matcher(text);
            plain = number.lookingAt() ? new BigDecimal(number.group().strip()) : BigDecimal.ZERO;
        }
        if (plain instanceof Number number && type == 'I') {
            return Long.toString(number.longValue());
        } else if (plain instanceof Number number && type == 'R') {
            // As C's "%.3f", which rounds the exact binary value and keeps the sign of a small negative one.
            double real = number.doubleValue();
            return (real < 0 ? "-" : "")
                    + new BigDecimal(Math.abs(real))
                            .setScale(3, RoundingMode.HALF_EVEN)
                            .toPlainString();
        }
        char[] characters = plain.toString().toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] < ' ' || characters[i] > '~') {
                characters[i] = '@';
            }
        }
        return characters.length == 0 ? "(empty)" : new String(characters);
    }

    static String hash(List<String> values) {
        StringBuilder lines = new StringBuilder();
        values.forEach(value -> lines.append(value).append('\n'));
        try {
            byte[] digest =
                    MessageDigest.getInstance("MD5").digest(lines.toString().getBytes(StandardCharsets.UTF_8));
            return values.size() + " values hashing to " + HexFormat.of().formatHex(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JVM has MD5", e);
        }
    }
}
