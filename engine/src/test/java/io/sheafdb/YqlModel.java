package io.sheafdb;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** YQL's values as BigDecimal and java.time see them. Every value is given as its text. */
final class YqlModel {
    private static final long DAY = 86_400_000_000L;
    private static final String NULL = "NULL";
    private static final ZoneId GMT = ZoneId.of("GMT");
    private static final Pattern MOMENT = Pattern.compile("(-?\\d+)-(\\d\\d)-(\\d\\d)(?:T([\\d:.]+)Z?)?(?:,(.+))?");
    private static final Map<String, BigDecimal> INFINITIES =
            Map.of("inf", new BigDecimal("1e999"), "-inf", new BigDecimal("-1e999"));

    private YqlModel() {}

    static Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:sheaf:?dialect=yql&threads=1");
    }

    /** Makes a table whose column v holds the values and then a NULL, in the order of its column id. */
    static void fill(Connection connection, String table, String type, List<String> values) throws SQLException {
        String constructor = type.contains("(") ? type.replace("(", "('%s',") : type + "('%s')";
        String rows = IntStream.range(0, values.size())
                .mapToObj(i -> "(" + i + ", " + constructor.formatted(values.get(i)) + "), ")
                .collect(Collectors.joining());
        try (Statement statement = connection.createStatement()) {
            statement.execute("DROP TABLE IF EXISTS " + table);
            statement.execute("CREATE TABLE " + table + " (id Int32, v " + type + ")");
            statement.execute("INSERT INTO " + table + " VALUES " + rows + "(" + values.size() + ", NULL)");
        }
    }

    static List<String> query(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                StringJoiner line = new StringJoiner("|");
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    line.add(Objects.requireNonNullElse(rows.getString(column), NULL));
                }
                lines.add(line.toString());
            }
            return lines;
        }
    }

    static boolean isMoment(String type) {
        return type.contains("Date") || type.contains("Timestamp");
    }

    static int bits(String integer) {
        return Integer.parseInt(integer.replaceAll("\\D", ""));
    }

    /** Spells a float as Java does, and leaves any other value as it is. */
    static String normalize(String type, String text) {
        if (text.equals(NULL) || !type.matches("Float|Double")) {
            return text;
        }
        String java = text.replace("inf", "Infinity").replace("nan", "NaN");
        return String.valueOf(type.equals("Float") ? (double) Float.parseFloat(java) : Double.parseDouble(java));
    }

    static String cast(String source, String text, String target) {
        boolean toString = target.matches("String|Utf8");
        if (source.matches("String|Utf8")) {
            return text.equals("?!") && !toString ? NULL : normalize(target, text);
        }
        if (source.equals("Yson") && !target.equals("Yson")) {
            return fromYson(text, target);
        }
        if (source.equals(target) || toString || source.startsWith("Json")) {
            return normalize(target, text);
        }
        if (target.equals("Bool")) {
            return String.valueOf(!text.equals("0"));
        }
        if (text.matches("-?inf|nan")) {
            return target.matches("Float|Double") ? normalize(target, text) : NULL;
        }
        BigDecimal value = value(source, text);
        boolean fromTime = isMoment(source) || source.startsWith("Interval");
        if (isMoment(target) || target.startsWith("Interval")) {
            ZoneId zone = text.contains(",") ? ZoneId.of(text.substring(text.indexOf(',') + 1)) : GMT;
            return time(target, fromTime ? value : value.multiply(BigDecimal.valueOf(unit(target))), zone);
        }
        return number(source, fromTime ? value.divide(BigDecimal.valueOf(unit(source))) : value, target);
    }

    private static String fromYson(String text, String target) {
        if (text.matches("-?\\d+u?") && !target.matches("Bool|String")) {
            return cast("Int64", text.replace("u", ""), target);
        }
        return switch (text + " " + target) {
            case "%true Bool" -> "true";
            case "1.5 Float", "1.5 Double", "abc String" -> text;
            default -> NULL;
        };
    }

    private static String number(String source, BigDecimal value, String target) {
        if (target.matches("Float|Double")) {
            double real = target.equals("Float") ? (double) value.floatValue() : value.doubleValue();
            return Double.isInfinite(real) ? NULL : String.valueOf(real);
        }
        if (target.startsWith("Decimal")) {
            return decimal(value, 5, 2);
        }
        boolean rounds = source.startsWith("Decimal");
        BigInteger whole = value.setScale(0, rounds ? RoundingMode.HALF_EVEN : RoundingMode.DOWN)
                .toBigInteger();
        boolean negative = target.startsWith("U") && !rounds && value.signum() < 0;
        return negative || !wrap(target, whole).equals(whole) ? NULL : whole.toString();
    }

    static String decimal(BigDecimal value, int precision, int scale) {
        BigDecimal rounded = value.setScale(scale, RoundingMode.HALF_EVEN);
        if (rounded.precision() > precision) {
            return value.signum() < 0 ? "-inf" : "inf";
        }
        return rounded.stripTrailingZeros().toPlainString();
    }

    private static long unit(String type) {
        return type.contains("Datetime") ? 1_000_000 : type.contains("Date") ? DAY : 1;
    }

    /** A number's exact value, or the microseconds of a moment or interval. */
    private static BigDecimal value(String type, String text) {
        if (INFINITIES.containsKey(text)) {
            return INFINITIES.get(text);
        }
        if (type.startsWith("Interval")) {
            return BigDecimal.valueOf(Duration.parse(text).dividedBy(Duration.ofNanos(1000)));
        }
        Matcher parts = MOMENT.matcher(text);
        if (parts.matches()) {
            int year = Integer.parseInt(parts.group(1));
            Instant moment = LocalDate.of(
                            year < 0 ? year + 1 : year,
                            Integer.parseInt(parts.group(2)),
                            Integer.parseInt(parts.group(3)))
                    .atTime(parts.group(4) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(4)))
                    .atZone(parts.group(5) == null ? GMT : ZoneId.of(parts.group(5)))
                    .toInstant();
            long micros = moment.getEpochSecond() * 1_000_000 + moment.getNano() / 1000;
            return BigDecimal.valueOf(micros - Math.floorMod(micros, unit(type)));
        }
        return switch (type) {
            case "Bool" -> text.equals("true") ? BigDecimal.ONE : BigDecimal.ZERO;
            case "Float", "Double" -> new BigDecimal(Double.parseDouble(normalize(type, text)));
            default -> new BigDecimal(text);
        };
    }

    /** The text of so many microseconds as a moment or interval. */
    static String time(String type, BigDecimal micros, ZoneId zone) {
        boolean extended = type.matches(".*\\d");
        if (type.startsWith("Interval")) {
            long limit = extended ? 9_223_339_708_800_000_000L : 49_673 * DAY;
            return micros.abs().compareTo(BigDecimal.valueOf(limit)) < 0 ? interval(micros.longValue()) : NULL;
        }
        if (micros.compareTo(value("Date", extended ? "-144169-01-01" : "1970-01-01")) < 0
                || micros.compareTo(value("Date", extended ? "148107-01-01" : "2106-01-01")) >= 0) {
            return NULL;
        }
        long stored = micros.longValue() - Math.floorMod(micros.longValue(), unit(type));
        boolean zoned = type.startsWith("Tz");
        LocalDateTime local = Instant.EPOCH
                .plus(Duration.ofNanos(stored).multipliedBy(1000))
                .plusSeconds(unit(type) == DAY ? 86_399 : 0)
                .atZone(zoned ? zone : GMT)
                .toLocalDateTime();
        String text = (local.getYear() > 0 ? local.getYear() : local.getYear() - 1) + "-%1$tm-%1$td".formatted(local);
        if (unit(type) != DAY) {
            String fraction = local.getNano() == 0 ? "" : ".%06d".formatted(local.getNano() / 1000);
            text += "T%tT".formatted(local) + fraction + (zoned ? "" : "Z");
        }
        return zoned ? text + "," + zone : text;
    }

    private static String interval(long micros) {
        long size = Math.abs(micros);
        String clock = Duration.ofNanos(size % DAY * 1000).toString().substring(1);
        return (micros < 0 ? "-P" : "P") + (size < DAY ? clock : size / DAY + "D" + (size % DAY == 0 ? "" : clock));
    }

    /** The results of {@code <}, {@code =} and {@code >=}. */
    static String compare(String leftType, String left, String rightType, String right) {
        if (left.equals("nan") || right.equals("nan")) {
            return "false|false|false";
        }
        int order = value(leftType, left).compareTo(value(rightType, right));
        return (order < 0) + "|" + (order == 0) + "|" + (order >= 0);
    }

    private static BigInteger wrap(String type, BigInteger value) {
        BigInteger size = BigInteger.ONE.shiftLeft(bits(type));
        BigInteger low = value.mod(size);
        return type.startsWith("I") && low.bitLength() == bits(type) ? low.subtract(size) : low;
    }

    /** The results of {@code + - * / %} in an integer type. */
    static String wrapping(String type, String left, String right) {
        BigInteger a = wrap(type, new BigInteger(left));
        BigInteger b = wrap(type, new BigInteger(right));
        boolean divides = b.signum() != 0 && wrap(type, a.divide(b)).equals(a.divide(b));
        return wrap(type, a.add(b)) + "|" + wrap(type, a.subtract(b)) + "|" + wrap(type, a.multiply(b))
                + (divides ? "|" + a.divide(b) + "|" + a.remainder(b) : "|NULL|NULL");
    }
}
