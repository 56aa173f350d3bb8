package io.sheafdb.types.internal.text;

import java.util.List;

/**
 * Where dialects differ in the text forms of values.
 *
 * @param name tells one format from all others
 * @param trimsBlanks whether white space may surround a value
 * @param trueWords read in any case; in lower case here, and of at most 8 bytes
 * @param notANumber how NaN is written
 * @param infinity how positive infinity is written
 * @param keepsDecimalZeros whether a decimal is written with all the digits of its scale
 * @param timeSeparator written between a timestamp's date and time
 * @param leastSecondDigits the fraction digits of a timestamp that are written even if they are trailing zeros
 */
public record TextFormat(
        String name,
        boolean trimsBlanks,
        List<String> trueWords,
        List<String> falseWords,
        String notANumber,
        String infinity,
        boolean keepsDecimalZeros,
        char timeSeparator,
        int leastSecondDigits) {
    /** The forms of the SQL standard, in which messages show values. */
    public static final TextFormat SQL =
            new TextFormat("sql", true, List.of("true"), List.of("false"), "NaN", "Infinity", true, ' ', 0);

    public TextFormat withBooleans(String name, List<String> trueWords, List<String> falseWords) {
        return new TextFormat(
                name,
                trimsBlanks,
                trueWords,
                falseWords,
                notANumber,
                infinity,
                keepsDecimalZeros,
                timeSeparator,
                leastSecondDigits);
    }

    @Override
    public String toString() {
        return name;
    }
}
