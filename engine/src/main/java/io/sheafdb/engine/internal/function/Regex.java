package io.sheafdb.engine.internal.function;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.vector.Utf8;

/** A regular expression on its way through one UTF-8 text at a time. Offsets are in bytes. */
final class Regex {
    private final Matcher matcher;
    private byte[] text = new byte[0];
    private int next;

    /** The letters that change how a pattern is read or applied. */
    record Flags(boolean ignoresCase, boolean dotMatchesNewline, boolean multiline, boolean literal, boolean global) {
        static final Flags NONE = parse("");

        static Flags parse(String letters) {
            if (!letters.chars().allMatch(letter -> "cgilmnps".indexOf(letter) >= 0)) {
                throw SqlState.INVALID_PARAMETER_VALUE.error(Messages.value(letters)
                        + " are not flags of a regular expression. Choose from: c, i, g, l, m, n, p, s.");
            }
            int lines = Math.max(letters.lastIndexOf('m'), letters.lastIndexOf('n'));
            return new Flags(
                    letters.lastIndexOf('i') > letters.lastIndexOf('c'),
                    letters.lastIndexOf('s') > Math.max(lines, letters.lastIndexOf('p')),
                    lines > letters.lastIndexOf('s'),
                    letters.contains("l"),
                    letters.contains("g"));
        }
    }

    Regex(String pattern, Flags flags) {
        String source = flags.literal() ? Pattern.quote(pattern) : pattern;
        RegexLimits.check(source, flags.ignoresCase());
        int options = (flags.ignoresCase() ? Pattern.CASE_INSENSITIVE : 0)
                | (flags.dotMatchesNewline() ? Pattern.DOTALL : 0)
                | (flags.multiline() ? Pattern.MULTILINE : 0);
        try {
            matcher = Pattern.compile(source, options).matcher(text);
        } catch (PatternSyntaxException e) {
            throw SqlState.INVALID_REGULAR_EXPRESSION.error("Cannot read the regular expression " + Messages.value(pattern) + ": "
                    + e.getDescription() + ". Write it in RE2's syntax, which has no backreferences or lookaround.");
        } catch (StackOverflowError e) {
            throw RegexLimits.tooComplex();
        }
    }

    Regex on(long slot) {
        text = Compiled.bytes(slot);
        next = 0;
        matcher.reset(text);
        return this;
    }

    byte[] text() {
        return text;
    }

    boolean matchesWhole() {
        return matcher.matches();
    }

    /** Moves to the next match. */
    boolean find() {
        if (next > text.length || !matcher.find(next)) {
            return false;
        }
        next = matcher.end();
        // The library would step past an empty match by a byte, and so into a character.
        if (next == matcher.start()) {
            do {
                next++;
            } while (next < text.length && Utf8.isContinuation(text[next]));
        }
        return true;
    }

    /** Makes the next match start after so many characters. */
    void skip(long characters) {
        for (long i = 0; i < characters && next <= text.length; i++) {
            do {
                next++;
            } while (next < text.length && Utf8.isContinuation(text[next]));
        }
    }

    int groups() {
        return matcher.groupCount();
    }

    /** Negative for a group that took no part in the match, or does not exist. */
    int start(long group) {
        return group > groups() ? -1 : matcher.start((int) group);
    }

    int end(long group) {
        return matcher.end((int) group);
    }
}
