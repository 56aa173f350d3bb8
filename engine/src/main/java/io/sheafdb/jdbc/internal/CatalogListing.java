package io.sheafdb.jdbc.internal;

import io.sheafdb.Prepared;
import io.sheafdb.types.internal.error.SqlState;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists tables and columns in the shapes that {@link DatabaseMetaData} prescribes. */
final class CatalogListing {
    private static final String TABLES = "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM"
            + " TYPE_NAME SELF_REFERENCING_COL_NAME REF_GENERATION";
    private static final String COLUMNS = "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME #DATA_TYPE TYPE_NAME"
            + " #COLUMN_SIZE #BUFFER_LENGTH #DECIMAL_DIGITS #NUM_PREC_RADIX #NULLABLE REMARKS COLUMN_DEF"
            + " #SQL_DATA_TYPE #SQL_DATETIME_SUB #CHAR_OCTET_LENGTH #ORDINAL_POSITION IS_NULLABLE SCOPE_CATALOG"
            + " SCOPE_SCHEMA SCOPE_TABLE #SOURCE_DATA_TYPE IS_AUTOINCREMENT IS_GENERATEDCOLUMN";

    private static final String KEY_COLUMNS = """
            SELECT c.constraint_type, k.table_name, k.column_name, k.ordinal_position, k.constraint_name
            FROM information_schema.table_constraints AS c JOIN information_schema.key_column_usage AS k
              ON c.table_name = k.table_name AND c.constraint_name = k.constraint_name
            ORDER BY k.table_name, k.column_name""";

    private record Listed(String name, String type) {}

    private final SheafConnection connection;

    CatalogListing(SheafConnection connection) {
        this.connection = connection;
    }

    ResultSet result(String header, List<Map<String, Object>> rows) throws SQLException {
        connection.checkOpen();
        return new SheafResultSet(null, new ListCursor(header, rows), 0, 0);
    }

    ResultSet tables(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, String @Nullable [] types)
            throws SQLException {
        List<Map<String, Object>> rows = new ArrayList<>();
        List<Listed> relations = relations(catalog, schema, table);
        for (String type : List.of("TABLE", "VIEW")) {
            for (Listed relation : relations) {
                if ((types == null || Arrays.asList(types).contains(type))
                        && relation.type().equals(type)) {
                    rows.add(Map.of("TABLE_NAME", relation.name(), "TABLE_TYPE", type));
                }
            }
        }
        return result(TABLES, rows);
    }

    ResultSet primaryKeys(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        List<Map<String, Object>> rows = new ArrayList<>();
        if ((catalog == null || catalog.isEmpty()) && (schema == null || schema.isEmpty())) {
            try (Statement statement = connection.createStatement();
                    ResultSet keys = statement.executeQuery(KEY_COLUMNS)) {
                while (keys.next()) {
                    if (keys.getString(1).equals("PRIMARY KEY")
                            && (table == null || table.equalsIgnoreCase(keys.getString(2)))) {
                        rows.add(Map.of(
                                "TABLE_NAME",
                                keys.getString(2),
                                "COLUMN_NAME",
                                keys.getString(3),
                                "KEY_SEQ",
                                keys.getInt(4),
                                "PK_NAME",
                                keys.getString(5)));
                    }
                }
            }
        }
        return result("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME #KEY_SEQ PK_NAME", rows);
    }

    ResultSet columns(
            @Nullable String catalog, @Nullable String schema, @Nullable String table, @Nullable String column)
            throws SQLException {
        List<Map<String, Object>> rows = new ArrayList<>();
        Predicate<String> wanted = like(column);
        for (Listed relation : relations(catalog, schema, table)) {
            String name = relation.name();
            List<JdbcColumn> columns = columnsOf(name);
            for (int index = 0; index < columns.size(); index++) {
                if (wanted.test(columns.get(index).name())) {
                    rows.add(describe(name, columns.get(index), index + 1));
                }
            }
        }
        return result(COLUMNS, rows);
    }

    private static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    private List<JdbcColumn> columnsOf(String relation) throws SQLException {
        try {
            Prepared all = connection.prepare("SELECT * FROM " + quote(relation));
            return JdbcColumn.of(Failures.call(all::columns));
        } catch (SQLException e) {
            // Dropped meanwhile, or a view of something that was: that must not hide the other tables.
            if (SqlState.UNDEFINED_TABLE.code().equals(e.getSQLState())) {
                return List.of();
            }
            throw e;
        }
    }

    private static Map<String, Object> describe(String table, JdbcColumn column, int position) {
        ColumnType type = ColumnType.of(column);
        Map<String, Object> row = new HashMap<>();
        row.put("TABLE_NAME", table);
        row.put("COLUMN_NAME", column.name());
        row.put("DATA_TYPE", type.code());
        row.put("TYPE_NAME", type.name());
        row.put("COLUMN_SIZE", type.precision());
        row.put("DECIMAL_DIGITS", type.scale());
        row.put("NUM_PREC_RADIX", 10);
        row.put("NULLABLE", column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls);
        row.put("ORDINAL_POSITION", position);
        row.put("IS_NULLABLE", column.nullable() ? "YES" : "NO");
        row.put("IS_AUTOINCREMENT", "NO");
        row.put("IS_GENERATEDCOLUMN", "NO");
        return row;
    }

    /** The matching tables and views, in order. None has a catalog or a schema. */
    private List<Listed> relations(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        List<Listed> relations = new ArrayList<>();
        if ((catalog != null && !catalog.isEmpty()) || !like(schema).test("")) {
            return relations;
        }
        Predicate<String> wanted = like(table);
        try (Statement statement = connection.createStatement();
                ResultSet rows =
                        statement.executeQuery("SELECT table_name, table_type FROM information_schema.tables")) {
            while (rows.next()) {
                if (wanted.test(rows.getString(1))) {
                    relations.add(
                            new Listed(rows.getString(1), rows.getString(2).equals("VIEW") ? "VIEW" : "TABLE"));
                }
            }
        }
        return relations;
    }

    /** A LIKE pattern that ignores case, as names do. Null matches all. */
    private static Predicate<String> like(@Nullable String pattern) {
        if (pattern == null) {
            return name -> true;
        }
        StringBuilder regex = new StringBuilder();
        boolean escaped = false;
        for (int c : pattern.codePoints().toArray()) {
            if (!escaped && (c == '%' || c == '_')) {
                regex.append(c == '%' ? ".*" : ".");
            } else if (escaped || c != '\\') {
                regex.append(Pattern.quote(Character.toString(c)));
            }
            escaped = !escaped && c == '\\';
        }
        return Pattern.compile(regex.toString(), Pattern.DOTALL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                .asMatchPredicate();
    }
}
