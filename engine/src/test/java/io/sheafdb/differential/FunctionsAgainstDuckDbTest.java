package io.sheafdb.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Scalar functions give DuckDB's answers on columns of awkward values, but for the differences listed here. */
class FunctionsAgainstDuckDbTest {
    private static final Map<String, String> TABLES = Map.of(
            "texts",
                    "VARCHAR: '', 'a', ',', 'a,b,,c,', 'Élan vital', 'e\u0301', '日本語😀', 'it''s 100% \"so\"', 'baac', '한', repeat('ab,é', 300)",
            "words", "VARCHAR: '', 'a', 'ca', 'abc', 'martha', 'marhta', 'dixon', 'dicksonx', 'kitten', 'sitting'",
            "integers", "BIGINT: 0, 1, -1, 12, -18, 255, 2147483647, -2147483648",
            "extremes", "BIGINT: 0, -1, 9223372036854775807, -9223372036854775808",
            "doubles", "DOUBLE: 0.5, -0.25, 2.5, -3, 1e-9, 1234567.891, 1e300, 'NaN', 'Infinity'",
            "moments",
                    "TIMESTAMP: '1970-01-01', '1969-12-31 23:59:59.9994', '2024-02-29 12:00:00.5', '2024-01-31', '2023-01-01 00:00:01',"
                            + " '2024-03-10 02:30:00', '2024-03-10 07:00:00', '2024-11-03 01:30:00', '2024-11-03 06:00:00', '2020-12-31 23:00:00', '2750-07-01 13:00:00'",
            "ends", "TIMESTAMP: '0001-01-01', '1582-10-10', '9999-12-31 23:59:59.999999'",
            "lists", "INTEGER[]: '[]', '[NULL]', '[1]', '[3, NULL, 1, 3, 2]', '[2147483647, 2147483647, -5]'",
            "documents",
                    "VARCHAR: 'null', ' true ', '-1', '18446744073709551615', '18446744073709551616', '1.5', '\"é\"', '[]', '[1, [2, 3], {}]',"
                            + " '{}', '{\"b\": null, \"a\": [1, 2], \"\\u00e9\\n\": {\"x\": 1}}'");

    /** A table and an expression over two of its values, x and y; then DuckDB's spelling, if it has another. */
    private static final String CALLS = """
            texts bit_length(x)
            texts unicode(x)
            texts translate(x, y, 'é_')
            texts strip_accents(x)
            texts nfc_normalize(x)
            texts string_split(x, coalesce(y, ' '))
            texts md5(x) || sha1(x) || sha256(x)
            texts hex(x) || base64(encode(x)) || url_encode(x)
            texts decode(unhex(hex(x))) || decode(from_base64(base64(encode(x)))) || url_decode(url_encode(x))
            texts url_decode(x)
            texts printf('%s|%5s|%-5s|', x, y, y)
            texts format('{1}|{0:>4}|{0:*^7}|{{}}', x, y)
            texts regexp_matches(x, y)
            texts regexp_matches(x, '^éLAN', 'i')
            texts regexp_full_match(x, '.{0,4}')
            texts regexp_full_match(x, regexp_escape(y))
            texts regexp_replace(x, '(.)(,)?', '\\2<\\1>')
            texts regexp_replace(x, 'a*', '-', 'g')
            texts regexp_replace(x, '^.|\\pL$', '\\0\\0', 'g')
            texts regexp_extract(x, '(\\pL)(,)?', 2)
            texts regexp_extract(x, '[^a]+')
            texts regexp_extract_all(x, '(a)|[^,]', 1)
            texts regexp_extract_all(x, 'a*')
            texts regexp_split_to_array(x, '[, ]')
            texts regexp_split_to_array(x, '')
            texts regexp_count(x, '\\pL+') => len(regexp_extract_all(x, '\\pL+'))
            texts x ~ 'a.'
            texts x !~* 'é' => NOT regexp_matches(x, 'é', 'i')
            texts json_array(x, 1, NULL, [y])
            texts json_object('k', x, 'é', json_array(y))
            words levenshtein(x, y)
            words damerau_levenshtein(x, y)
            words hamming(rpad(x, 5, '.'), rpad(y, 5, '.'))
            words jaro_similarity(x, y)
            words jaro_winkler_similarity(x, y)
            integers gcd(x, y)
            integers lcm(x, y)
            integers x // nullif(y, 0)
            integers abs(x) << (abs(y) % 20)
            integers x >> (abs(y) % 64)
            integers bit_count(x::INTEGER)
            integers factorial((abs(x) % 34)::INTEGER)
            integers printf('%d|%5d|%-5d|%05d|%+d|%x', x, x, x, x, x, abs(x))
            integers format('{}|{:,}|{:08d}|{:#x}', x, x, x, abs(x))
            integers epoch_ms(x)
            integers make_timestamp(x)
            integers to_timestamp(x / 4.0::DOUBLE)
            integers TIMESTAMP '2000-01-31' + to_days((x % 1000)::INTEGER) + to_months((y % 100)::INTEGER) + to_minutes(x % 999) + to_seconds(y / 8.0::DOUBLE)
            integers range(x % 7, y % 7)
            integers generate_series(x % 7, y % 7, -2)
            extremes [x & y, x | y, xor(x, y), ~x]
            extremes hex(x) || bin(y)
            extremes bit_count(x)
            doubles [isnan(x), isinf(x), isfinite(x)]
            doubles sinh(x)
            doubles cosh(x)
            doubles tanh(x)
            doubles asinh(x)
            doubles acosh(1 + abs(x))
            doubles atanh(tanh(x) / 2)
            doubles cot(atan(x))
            doubles even(x)
            doubles printf('%.3f|%10.2e|%g|%+.0f', least(x, 1e15), x, x, least(x, 1e9) + 0.125)
            moments date_diff(f, x, y)
            moments date_sub(f, x, y)
            moments age(x, y)
            moments [epoch_ms(x), epoch_us(x), yearweek(x), second(x), millisecond(x), microsecond(x), dayofweek(x), isodow(x), dayofyear(x), isoyear(x)]
            moments epoch(x)
            moments time_bucket(INTERVAL '7 hours', x, y)
            moments time_bucket(INTERVAL '5 months', x)
            moments time_bucket(INTERVAL '5 months', x, y)
            moments time_bucket(INTERVAL '2 weeks', x::DATE)
            moments timezone('America/New_York', x)
            moments timezone('america/new_york', x::TIMESTAMPTZ)
            moments x AT TIME ZONE 'Australia/Lord_Howe' AT TIME ZONE 'Asia/Kathmandu'
            moments make_timestamp(year(x), month(x), day(x), hour(y), minute(y), 1.25)
            moments make_time(hour(y), minute(y), 59.999999)
            moments strftime(x, '%a %A %b %B %d %-d %f %g %G %H %I %j %m %M %p %S %u %U %V %w %W %y %Y %z %% é %c')
            moments to_char(x, 'YYYY-MM-DD"T"HH24:MI:SS.US Dy FMMonth IW') => strftime(x, '%Y-%m-%dT%H:%M:%S.%f %a %B %V')
            moments strptime(strftime(x, '%-d %b %y, %I:%M:%S.%g %p'), '%d %b %y, %I:%M:%S.%g %p')
            moments strptime(strftime(x, '%Y%j %H-03:30'), '%Y%j %H%z')
            moments try_strptime(strftime(x, '%Y-') || strftime(y, '%m-%d'), '%Y-%m-%d')
            moments generate_series(x, x + INTERVAL '100 days', INTERVAL '1 month')
            ends [dayname(x), monthname(x), strftime(x, '%Y %j %U %V')]
            ends last_day(x)
            ends age(x, y)
            ends date_diff(f, x, y)
            ends [century(x), decade(x), millennium(x), epoch_us(x)]
            lists list_concat(x, y)
            lists list_append(x, y[1])
            lists list_prepend(y[2], x)
            lists list_position(x, y[1])
            lists list_sort(x)
            lists list_sort(x, 'DESC', 'NULLS FIRST')
            lists list_reverse_sort(x)
            lists list_reverse(x)
            lists list_sort(list_distinct(x))
            lists list_sort(list_intersect(x, y)) => CASE WHEN y IS NOT NULL THEN list_sort(list_intersect(x, y)) END
            lists [list_has_any(x, y), list_has_all(x, y)]
            lists [list_sum(x), list_min(x), list_max(x), list_count(x), list_unique(x), array_length(x, 1), list_extract(x, -1)]
            lists list_avg(x)
            lists list_sum(x::DECIMAL(30, 2)[])
            lists array_to_string(list_append(x, 7), '--')
            lists flatten([x, y])
            lists list_max([x, y])
            documents json_type(x)
            documents json_type(x, '$.a')
            documents json_array_length(x)
            documents json_array_length(x, '$[1]')
            documents json_keys(x)
            documents json_exists(x, '$.b')
            documents json_extract_path_text(x, 'a', 1) => json_extract_string(x, '$.a[1]')
            """;

    /** An expression, Sheaf's value, and DuckDB's. */
    private static final String DIFFERENCES = """
            levenshtein('é', 'e') => 1 => 2
            string_split('a', NULL) => NULL => [a]
            to_hex(-2) => fffffffe => FFFFFFFFFFFFFFFE
            format('%s!', 1) => 1! => %s!
            -8 >> 64 => -1 => 0
            array_to_string([NULL], ',') =>  => NULL
            """;

    private static final String FIELDS =
            " CROSS JOIN (VALUES ('century'), ('year'), ('quarter'), ('month'), ('week'), ('day'), ('hour'), ('second'), ('millisecond')) AS fields(f)";

    @Test
    void sameAnswers() throws SQLException {
        List<String> failures = new ArrayList<>();
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Connection sheaf = DriverManager.getConnection("jdbc:sheaf:")) {
            run(duckDb, "SET TimeZone = 'UTC'");
            for (Map.Entry<String, String> table : TABLES.entrySet()) {
                load(duckDb, table.getKey(), table.getValue());
                load(sheaf, table.getKey(), table.getValue());
            }
            for (String line : CALLS.lines().toList()) {
                String table = line.substring(0, line.indexOf(' '));
                String[] spellings = line.substring(table.length()).split(" => ", -1);
                List<String> ours = answers(sheaf, table, spellings[0]);
                List<String> theirs = answers(duckDb, table, spellings[spellings.length - 1]);
                IntStream.range(0, theirs.size())
                        .filter(row -> ours.size() != theirs.size() || !same(ours.get(row), theirs.get(row)))
                        .findFirst()
                        .ifPresent(row -> failures.add(line + ", row " + row + ": "
                                + ours.get(Math.min(row, ours.size() - 1)) + " instead of " + theirs.get(row)));
            }
        }
        assertThat(String.join("\n", failures)).isEmpty();
    }

    @Test
    void knownDifferences() throws SQLException {
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Connection sheaf = DriverManager.getConnection("jdbc:sheaf:")) {
            for (String line : DIFFERENCES.lines().toList()) {
                String[] parts = line.split(" => ", -1);
                String query = "SELECT CAST((" + parts[0] + ") AS VARCHAR)";
                assertThat(run(sheaf, query)).as(line).containsExactly(parts[1]);
                assertThat(run(duckDb, query)).as(line).containsExactly(parts[2]);
            }
        }
    }

    private static void load(Connection connection, String name, String content) throws SQLException {
        String type = content.substring(0, content.indexOf(':'));
        String[] values =
                (content.substring(type.length() + 1) + ", NULL").split(", (?=(?:[^']*'[^']*')*[^']*$)(?!300)", -1);
        run(connection, "CREATE TABLE " + name + " (id INTEGER, v " + type + ")");
        run(
                connection,
                IntStream.range(0, values.length)
                        .mapToObj(i -> "(" + i + ", CAST(" + values[i] + " AS " + type + "))")
                        .collect(Collectors.joining(", ", "INSERT INTO " + name + " VALUES ", "")));
    }

    private static List<String> answers(Connection connection, String table, String expression) {
        boolean byField = expression.contains("(f,");
        try {
            return run(
                    connection,
                    "SELECT CAST((" + expression + ") AS VARCHAR) FROM (SELECT id AS i, v AS x FROM " + table
                            + ") a CROSS JOIN (SELECT id AS j, v AS y FROM " + table + ") b" + (byField ? FIELDS : "")
                            + " ORDER BY i, j" + (byField ? ", f" : ""));
        } catch (SQLException e) {
            return List.of(connection + " fails: " + e.getMessage());
        }
    }

    private static List<String> run(Connection connection, String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            if (statement.execute(sql)) {
                try (ResultSet result = statement.getResultSet()) {
                    while (result.next()) {
                        values.add(Objects.requireNonNullElse(result.getString(1), "NULL"));
                    }
                }
            }
        }
        return values;
    }

    /** Doubles may differ in their last digits, and both they and intervals in their spelling. */
    private static boolean same(String ours, String theirs) {
        String spelled = ours.replaceAll("(\\d) mon(s?)\\b", "$1 month$2")
                .replaceAll("(-1 (year|month|day))s", "$1")
                .replace("Infinity", "inf")
                .replace("NaN", "nan");
        if (ours.equals(theirs) || spelled.equals(theirs.replace("-nan", "nan"))) {
            return true;
        }
        String number = "-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?";
        return ours.matches(number)
                && theirs.matches(number)
                && theirs.matches(".*[.eE].*")
                && Math.abs(Double.parseDouble(ours) - Double.parseDouble(theirs))
                        <= 1e-14 * Math.abs(Double.parseDouble(theirs));
    }
}
