package io.sheafdb.types.internal.error;

import java.util.Collection;
import java.util.Locale;

/** Puts users' names and values into messages. */
public final class Messages {
    private static final int LONGEST_VALUE = 80;

    private Messages() {}

    /** A name in double quotes. */
    public static String name(String name) {
        return '"' + printable(shorten(name)) + '"';
    }

    /** A value in single quotes, cut short if it is long. */
    public static String value(String value) {
        return '\'' + printable(shorten(value)) + '\'';
    }

    /** The text with its control characters spelled out, so that it cannot steer a terminal. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> out.append(Character.isISOControl(c) ? String.format("\\x%02X", (int) c) : c);
            }
        }
        return out.toString();
    }

    /** A sentence, with a leading space, that offers the candidate nearest to a misspelled name; or nothing. */
    public static String suggestion(String wrong, Collection<String> candidates) {
        String wanted = shorten(wrong).toLowerCase(Locale.ROOT);
        String best = null;
        int bestDistance = Math.max(1, Math.min(3, (wanted.length() + 1) / 3)) + 1;
        for (String candidate : candidates) {
            int distance = distance(wanted, shorten(candidate).toLowerCase(Locale.ROOT));
            if (distance < bestDistance && distance < wanted.length()) {
                best = candidate;
                bestDistance = distance;
            }
        }
        return best == null ? "" : " Did you mean " + name(best) + "?";
    }

    private static String shorten(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_VALUE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_VALUE)) + "...";
    }

    /** Edit distance, in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
