package io.sheafdb;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites a case so that its last statement reads its constants from a table of one row, whose columns have the types
 * and nullability that DESCRIBE gives those constants. Every constant moves, but for these:
 *
 * <ul>
 *   <li>those that are syntax: a type's arguments, a step of a path, a key in braces, a date format, a SQL/JSON path;
 *   <li>a constructor's arguments, since the whole call is the constant and moves as one;
 *   <li>those whose type no column has: NULL, and RZSQL's numbers, which move with the CAST around them;
 *   <li>one that is an error by itself.
 * </ul>
 */
final class MovedConstants {
    private static final String TABLE = "moved";
    private static final String STRING = "(?:'(?:[^'\\\\]|\\\\.|'')*'|\"(?:[^\"\\\\]|\\\\.)*\")";
    private static final String SYNTAX = String.join(
            "|",
            "(?i:DECIMAL)\\([0-9, ]+\\)",
            "(?<=[\\w)])\\.[0-9]+",
            STRING + "(?=:[^:])",
            "DateTime::(?:Format|Parse)\\(" + STRING + "\\)",
            STRING + "(?= RETURNING)");
    private static final String CONSTRUCTOR = "(?<![\\w:])[A-Z][a-z]\\w*\\(" + STRING + "[0-9, ]*\\)";
    private static final String MOMENT = "[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9:.+-]+";
    private static final String NUMBER = "(?:(?<=\\(|SELECT )-)?[0-9]+(?:\\.[0-9]+)?(?:e-?[0-9]+)?[a-z]*";
    private static final String NAME = "(?!true\\b|false\\b|TRUE\\b|FALSE\\b|x')[@A-Za-z_]\\w*";

    private MovedConstants() {}

    /** Whether this is the statement that stores the constants, which no case expects to fail. */
    static boolean fills(String sql) {
        return sql.startsWith("INSERT INTO " + TABLE + " ");
    }

    /** The statements themselves if there is nothing to move. */
    static List<String> of(List<String> statements, String dialect, Connection connection) {
        List<String> columns = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<String> constants = new ArrayList<>();
        String query = tokens(dialect)
                .matcher(statements.get(statements.size() - 1))
                .replaceAll(token -> {
                    boolean constant = token.group(2) != null || token.group(3) != null;
                    String type = constant ? columnType(token.group(), connection) : "";
                    if (type.isEmpty()) {
                        return Matcher.quoteReplacement(token.group());
                    }
                    String name = "constant" + columns.size();
                    columns.add(name + " " + type);
                    names.add(name);
                    constants.add(token.group());
                    return name;
                });
        if (constants.isEmpty()) {
            return statements;
        }
        List<String> moved = new ArrayList<>(statements.subList(0, statements.size() - 1));
        moved.add("CREATE TABLE " + TABLE + " (" + String.join(", ", columns) + ")");
        moved.add("INSERT INTO " + TABLE + " VALUES (" + String.join(", ", constants) + ")");
        // Only the constants are in reach, even where a table has every field.
        String source = "(SELECT " + String.join(", ", names) + " FROM " + TABLE + ") AS " + TABLE;
        moved.add(
                query.contains(" FROM ")
                        ? query.replaceFirst(" FROM ", " FROM " + source + " CROSS JOIN ")
                        : query.replaceFirst("(?= WHERE )|$", " FROM " + TABLE));
        return moved;
    }

    /** Groups 2 and 3 are constants. What else it matches stays, with all that is inside it. */
    private static Pattern tokens(String dialect) {
        boolean openNumbers = dialect.equals("rzsql");
        String whole = openNumbers ? "CAST\\([0-9.]+ AS \\w+\\)" : CONSTRUCTOR;
        String plain = String.join("|", "x?" + STRING + "[a-z]?", MOMENT, "(?i:true|false)\\b");
        return Pattern.compile("(" + SYNTAX + ")|(" + whole + ")|" + NAME + "|(" + plain
                + (openNumbers ? ")|" + NUMBER : "|" + NUMBER + ")"));
    }

    /** Empty if the constant is an error. */
    private static String columnType(String constant, Connection connection) {
        try (Statement statement = connection.createStatement()) {
            statement.executeQuery("SELECT " + constant).next();
            ResultSet description = statement.executeQuery("DESCRIBE SELECT " + constant);
            description.next();
            return description.getString("type") + (description.getBoolean("nullable") ? " NULL" : " NOT NULL");
        } catch (SQLException e) {
            return "";
        }
    }
}
