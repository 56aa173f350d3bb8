package io.sheafdb.engine.internal.file.csv;

import io.sheafdb.types.internal.error.Messages;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A pattern for dates, with the fields of C's {@code strptime}. If it has no time, a value may still add one. */
record DateSpelling(String pattern) implements Spelling {
    static final DateSpelling ISO = new DateSpelling("%Y-%m-%d");

    /** What inference tries. Nobody writes the month first with dots. */
    static final List<DateSpelling> COMMON = Stream.of(
                    ISO.pattern,
                    "%Y/%m/%d",
                    "%Y.%m.%d",
                    "%d/%m/%Y",
                    "%m/%d/%Y",
                    "%d-%m-%Y",
                    "%m-%d-%Y",
                    "%d.%m.%Y",
                    "%d %b %Y",
                    "%d-%b-%Y",
                    "%b %d, %Y",
                    "%b %d %Y")
            .map(DateSpelling::new)
            .toList();

    DateSpelling {
        pattern = pattern.replace("%-", "%");
    }

    static boolean isValid(String pattern) {
        String plain = new DateSpelling(pattern).pattern;
        return !plain.replaceAll("%[YymbBdHIMSfp]", "").contains("%")
                && Stream.of("%[Yy]", "%[mbB]", "%d")
                        .allMatch(field -> Pattern.compile(field).matcher(plain).find());
    }

    /** Whether the day and the month are numbers before the year, and so could be taken for each other. */
    boolean isDayFirst() {
        return pattern.startsWith("%d") && pattern.contains("%m");
    }

    boolean isMonthFirst() {
        return pattern.startsWith("%m");
    }

    @Override
    public Rewriter rewriter() {
        DateParser parser = new DateParser(this);
        return (address, length, out) -> parser.parse(address, length) ? parser.write(out) : -1;
    }

    @Override
    public String describe() {
        return "a date in the format " + Messages.value(pattern);
    }
}
