package io.sheafdb;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One record of a SQL test file; {@code src-test-data/README.md} has the format.
 *
 * @param line where its header stands, from 1
 * @param argument the count or the SQLSTATE of the header, or what is wrong with a malformed record
 * @param expected the lines after {@code ----}
 */
record SqlRecord(int line, Form form, String argument, String sql, List<String> expected) {
    enum Form {
        OK("statement ok()", false),
        COUNT("statement count (\\d{1,18})", false),
        ORDERED("query()", true),
        UNORDERED("query unordered()", true),
        ERROR("error ([0-9A-Z]{5})", true),
        MALFORMED("(?!)", false);

        private final Pattern header;
        private final boolean hasExpectation;

        Form(String header, boolean hasExpectation) {
            this.header = Pattern.compile(header);
            this.hasExpectation = hasExpectation;
        }
    }

    static List<SqlRecord> parse(List<String> lines) {
        List<SqlRecord> records = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            int start = next++;
            if (lines.get(start).isBlank() || lines.get(start).startsWith("#")) {
                continue;
            }
            while (next < lines.size() && !lines.get(next).isEmpty()) {
                next++;
            }
            records.add(parse(start + 1, lines.get(start).strip(), lines.subList(start + 1, next)));
        }
        return records;
    }

    private static SqlRecord parse(int line, String header, List<String> body) {
        int divider = body.indexOf("----");
        String sql = (divider < 0 ? body : body.subList(0, divider))
                .stream().filter(text -> !text.startsWith("#")).collect(Collectors.joining("\n"));
        List<String> expected = divider < 0 ? List.of() : List.copyOf(body.subList(divider + 1, body.size()));
        for (Form form : Form.values()) {
            Matcher matcher = form.header.matcher(header);
            if (!matcher.matches()) {
                continue;
            }
            if (sql.isBlank()) {
                return malformed(line, sql, "it has no SQL");
            }
            if (form == Form.ERROR && expected.stream().allMatch(String::isBlank)) {
                return malformed(line, sql, "an error needs ---- and a piece of its message");
            }
            if (form.hasExpectation != divider >= 0) {
                return malformed(line, sql, divider < 0 ? "a query needs ----" : "a statement takes no ----");
            }
            return new SqlRecord(line, form, matcher.group(1), sql, expected);
        }
        return malformed(line, sql, "unknown header \"" + header + "\"");
    }

    private static SqlRecord malformed(int line, String sql, String reason) {
        return new SqlRecord(line, Form.MALFORMED, reason, sql, List.of());
    }
}
