package io.sheafdb.engine.internal.function;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A date format, from C's percent codes or PostgreSQL's template. */
record MomentFormat(List<Piece> pieces) {
    private static final int LONGEST_NAME = 9;
    private static final Map<Character, String> SHORTHANDS = Map.of(
            'c', "%Y-%m-%d %H:%M:%S", 'F', "%Y-%m-%d", 'x', "%Y-%m-%d", 'T', "%H:%M:%S", 'X', "%H:%M:%S", 'R', "%H:%M");
    /** Longer keywords come before those that they start with. */
    private static final List<String> KEYWORDS = List.of(
            ("YYYY YYY YY Y IYYY IYY IY IDDD IW ID MONTH MON MM MI MS DAY DY DDD DD D HH24 HH12 HH SSSS SS US FF3 FF6 FF AM PM A.M. P.M."
                            + " Q WW W OF TZH TZM TZ CC J RM BC AD TM FX I")
                    .split(" ", -1));

    /**
     * @param width what a number is filled to
     * @param words the fixed text, or each word that the part may be
     */
    record Piece(MomentPart part, int width, char fill, List<String> words) {
        static Piece text(String text) {
            return new Piece(MomentPart.TEXT, 0, ' ', List.of(text));
        }
    }

    static MomentFormat ofCodes(String format) {
        List<Piece> pieces = new ArrayList<>();
        int at = 0;
        while (at < format.length()) {
            if (format.charAt(at) != '%') {
                at = addCharacter(format, at, pieces);
                continue;
            }
            boolean bare = format.startsWith("-", at + 1);
            at += bare ? 2 : 1;
            char code = at < format.length() ? format.charAt(at) : ' ';
            String expansion = SHORTHANDS.get(code);
            if (expansion != null) {
                pieces.addAll(ofCodes(expansion).pieces());
            } else if (code == '%') {
                pieces.add(Piece.text("%"));
            } else {
                MomentPart part = coded(code, format);
                pieces.add(new Piece(part, bare ? 0 : part.digits(), code == 'e' ? ' ' : '0', part.names()));
            }
            at++;
        }
        return new MomentFormat(List.copyOf(pieces));
    }

    private static MomentPart coded(char code, String format) {
        return switch (code) {
            case 'Y' -> MomentPart.YEAR;
            case 'y' -> MomentPart.SHORT_YEAR;
            case 'm' -> MomentPart.MONTH;
            case 'd', 'e' -> MomentPart.DAY;
            case 'j' -> MomentPart.DAY_OF_YEAR;
            case 'H' -> MomentPart.HOUR;
            case 'I' -> MomentPart.HOUR_OF_HALF;
            case 'M' -> MomentPart.MINUTE;
            case 'S' -> MomentPart.SECOND;
            case 'g' -> MomentPart.MILLISECONDS;
            case 'f' -> MomentPart.MICROSECONDS;
            case 'B' -> MomentPart.MONTH_NAME;
            case 'b', 'h' -> MomentPart.SHORT_MONTH_NAME;
            case 'A' -> MomentPart.DAY_NAME;
            case 'a' -> MomentPart.SHORT_DAY_NAME;
            case 'p' -> MomentPart.HALF_OF_DAY;
            case 'z' -> MomentPart.OFFSET;
            case 'Z' -> MomentPart.ZONE;
            case 'G' -> MomentPart.ISO_YEAR;
            case 'V' -> MomentPart.ISO_WEEK;
            case 'U' -> MomentPart.SUNDAY_WEEK;
            case 'W' -> MomentPart.MONDAY_WEEK;
            case 'w' -> MomentPart.WEEKDAY_FROM_ZERO;
            case 'u' -> MomentPart.ISO_WEEKDAY;
            default ->
                throw SqlState.INVALID_DATETIME_FORMAT.error(
                        "The format " + Messages.value(format) + " has the unknown code " + Messages.value("%" + code)
                                + ". Use codes such as %Y, %m, %d, %H, %M and %S, and %% for a percent sign.");
        };
    }

    static MomentFormat ofTemplate(String format) {
        List<Piece> pieces = new ArrayList<>();
        boolean quoted = false;
        int at = 0;
        while (at < format.length()) {
            boolean bare = !quoted && format.regionMatches(true, at, "FM", 0, 2);
            int start = bare ? at + 2 : at;
            String keyword = quoted ? null : keywordAt(format, start);
            if (keyword != null) {
                at = start + keyword.length();
                if (format.regionMatches(true, at, "TH", 0, 2)) {
                    throw unsupported("TH", format);
                }
                pieces.add(piece(named(keyword, format), format.substring(start, at), bare));
            } else if (format.charAt(at) == '"') {
                quoted = !quoted;
                at++;
            } else {
                at = bare ? start : addCharacter(format, at, pieces);
            }
        }
        return new MomentFormat(List.copyOf(pieces));
    }

    private static @Nullable String keywordAt(String format, int at) {
        for (String keyword : KEYWORDS) {
            boolean capitalized = keyword.matches("MONTH|MON|DAY|DY")
                    && format.startsWith(
                            keyword.charAt(0) + keyword.substring(1).toLowerCase(Locale.ROOT), at);
            if (capitalized
                    || format.startsWith(keyword, at)
                    || format.startsWith(keyword.toLowerCase(Locale.ROOT), at)) {
                return keyword;
            }
        }
        return null;
    }

    /** A word takes the case of its keyword. */
    private static Piece piece(MomentPart part, String spelling, boolean bare) {
        boolean padded = !bare && (part == MomentPart.MONTH_NAME || part == MomentPart.DAY_NAME);
        List<String> words = part.names().stream()
                .map(word -> Character.isLowerCase(spelling.charAt(0))
                        ? word.toLowerCase(Locale.ROOT)
                        : Character.isUpperCase(spelling.charAt(1)) ? word.toUpperCase(Locale.ROOT) : word)
                .map(word -> padded ? word + " ".repeat(LONGEST_NAME - word.length()) : word)
                .toList();
        boolean fraction = part == MomentPart.MILLISECONDS || part == MomentPart.MICROSECONDS;
        return new Piece(part, bare && !fraction ? 0 : part.digits(), '0', words);
    }

    private static MomentPart named(String keyword, String format) {
        return switch (keyword) {
            case "YYYY" -> MomentPart.YEAR;
            case "YY" -> MomentPart.SHORT_YEAR;
            case "IYYY" -> MomentPart.ISO_YEAR;
            case "IW" -> MomentPart.ISO_WEEK;
            case "ID" -> MomentPart.ISO_WEEKDAY;
            case "MONTH" -> MomentPart.MONTH_NAME;
            case "MON" -> MomentPart.SHORT_MONTH_NAME;
            case "MM" -> MomentPart.MONTH;
            case "MI" -> MomentPart.MINUTE;
            case "MS", "FF3" -> MomentPart.MILLISECONDS;
            case "US", "FF6" -> MomentPart.MICROSECONDS;
            case "DAY" -> MomentPart.DAY_NAME;
            case "DY" -> MomentPart.SHORT_DAY_NAME;
            case "DDD" -> MomentPart.DAY_OF_YEAR;
            case "DD" -> MomentPart.DAY;
            case "D" -> MomentPart.WEEKDAY_FROM_ONE;
            case "HH24" -> MomentPart.HOUR;
            case "HH12", "HH" -> MomentPart.HOUR_OF_HALF;
            case "SS" -> MomentPart.SECOND;
            case "AM", "PM" -> MomentPart.HALF_OF_DAY;
            case "Q" -> MomentPart.QUARTER;
            case "WW" -> MomentPart.WEEK_OF_YEAR;
            case "W" -> MomentPart.WEEK_OF_MONTH;
            case "OF" -> MomentPart.OFFSET;
            case "TZ" -> MomentPart.ZONE;
            default -> throw unsupported(keyword, format);
        };
    }

    private static SheafException unsupported(String keyword, String format) {
        return SqlState.NOT_SUPPORTED.error(
                "The pattern " + keyword + " in " + Messages.value(format)
                        + " is not supported. Use patterns such as YYYY, MM, DD, HH24, MI and SS, and put plain text in double quotes.");
    }

    private static int addCharacter(String format, int at, List<Piece> pieces) {
        int end = format.offsetByCodePoints(at, 1);
        pieces.add(Piece.text(format.substring(at, end)));
        return end;
    }

    boolean hasOffset() {
        return pieces.stream().anyMatch(piece -> piece.part() == MomentPart.OFFSET);
    }

    /** Takes a moment and a format. */
    static Kernel printer(Function<String, MomentFormat> syntax, boolean zoned) {
        Compiled<MomentFormat> formats = new Compiled<>(syntax);
        return TextBuilder.kernel(
                (arguments, row, out) -> formats.at(arguments[1], row).print(arguments[0].getLong(row), zoned, out));
    }

    private void print(long micros, boolean zoned, TextBuilder out) {
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            long value = piece.part().of(micros);
            if (piece.part().digits() > 0) {
                out.addNumber(value, piece.width(), piece.fill());
                continue;
            }
            String word = switch (piece.part()) {
                case OFFSET -> "+00";
                case ZONE -> zoned ? "UTC" : "";
                default -> piece.words().get((int) value);
            };
            for (int at = 0; at < word.length(); at += Character.charCount(word.codePointAt(at))) {
                out.addCharacter(word.codePointAt(at));
            }
        }
    }
}
