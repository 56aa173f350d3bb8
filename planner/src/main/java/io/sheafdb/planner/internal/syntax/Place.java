package io.sheafdb.planner.internal.syntax;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import org.jspecify.annotations.Nullable;

/**
 * A position in SQL text. Its line and column are only worked out for an error.
 *
 * @param view the view whose definition the text is; null for the statement being run
 */
public record Place(String sql, @Nullable String view, int offset) {
    private static final int CHARACTERS_AROUND = 60;

    public SheafException error(SqlState state, String message) {
        return state.error(message + describe());
    }

    /** Refuses SQL that is well formed but not built. The way out is a sentence, or empty. */
    public SheafException unsupported(String what, String wayOut) {
        return error(SqlState.NOT_SUPPORTED, what + " is not supported." + (wayOut.isEmpty() ? "" : " " + wayOut));
    }

    /** The same failure, with a prefix before its message and this position after it. */
    public SheafException locate(String prefix, SheafException failure) {
        return new SheafException(failure.sqlState(), prefix + failure.getMessage() + describe(), failure.getCause());
    }

    private String describe() {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < offset; i++) {
            if (sql.charAt(i) == '\n' || (sql.charAt(i) == '\r' && !sql.startsWith("\n", i + 1))) {
                line++;
                lineStart = i + 1;
            }
        }
        int lineEnd = offset;
        while (lineEnd < sql.length() && sql.charAt(lineEnd) != '\n' && sql.charAt(lineEnd) != '\r') {
            lineEnd++;
        }
        int charactersBefore = sql.codePointCount(lineStart, offset);
        String before = charactersBefore > CHARACTERS_AROUND
                ? "..." + shown(sql.offsetByCodePoints(offset, -CHARACTERS_AROUND), offset)
                : shown(lineStart, offset);
        String after = sql.codePointCount(offset, lineEnd) > CHARACTERS_AROUND
                ? shown(offset, sql.offsetByCodePoints(offset, CHARACTERS_AROUND)) + "..."
                : shown(offset, lineEnd);
        return "\nAt line " + line + ", column " + (charactersBefore + 1)
                + (view == null ? "" : " of view " + Messages.name(view)) + ":\n  " + before + after + "\n  "
                + " ".repeat(before.codePoints().map(Place::terminalWidth).sum()) + "^";
    }

    private String shown(int start, int end) {
        return Messages.printable(sql.substring(start, end).replace('\t', ' '));
    }

    private static int terminalWidth(int character) {
        if (Character.getType(character) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean wide = (character >= 0x2E80 && character <= 0xD7A3)
                || (character >= 0xFF01 && character <= 0xFF60)
                || character >= 0x1F300;
        return wide ? 2 : 1;
    }
}
