package io.sheafdb.types.internal.dialect;

/**
 * Where a dialect's tokens and names differ from another's.
 *
 * @param nameQuotes the characters that delimit a name
 * @param stringQuotes the characters that delimit a string
 * @param ignoresCase whether table and column names match in any case, quoted or not
 */
public record Syntax(String nameQuotes, String stringQuotes, boolean ignoresCase) {
    public boolean sameName(String a, String b) {
        return ignoresCase ? a.equalsIgnoreCase(b) : a.equals(b);
    }
}
