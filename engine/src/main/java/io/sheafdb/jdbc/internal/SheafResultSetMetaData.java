package io.sheafdb.jdbc.internal;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;

/** The names and types of a result's columns. */
final class SheafResultSetMetaData extends SelfWrapper implements ResultSetMetaData {
    private final List<JdbcColumn> columns;

    SheafResultSetMetaData(List<JdbcColumn> columns) {
        this.columns = columns;
    }

    private JdbcColumn info(int column) throws SQLException {
        return columns.get(Failures.index(column, columns.size(), "column"));
    }

    private ColumnType type(int column) throws SQLException {
        return ColumnType.of(info(column));
    }

    private <T> T forEvery(int column, T answer) throws SQLException {
        Failures.index(column, columns.size(), "column");
        return answer;
    }

    @Override
    public int getColumnCount() {
        return columns.size();
    }

    @Override
    public int getColumnType(int column) throws SQLException {
        return type(column).code();
    }

    @Override
    public String getColumnTypeName(int column) throws SQLException {
        return type(column).name();
    }

    @Override
    public String getColumnClassName(int column) throws SQLException {
        return type(column).javaClass().getName();
    }

    @Override
    public int getPrecision(int column) throws SQLException {
        return type(column).precision();
    }

    @Override
    public int getScale(int column) throws SQLException {
        return type(column).scale();
    }

    @Override
    public boolean isSigned(int column) throws SQLException {
        return type(column).signed();
    }

    @Override
    public int isNullable(int column) throws SQLException {
        return info(column).nullable() ? columnNullable : columnNoNulls;
    }

    @Override
    public String getColumnLabel(int column) throws SQLException {
        return info(column).name();
    }

    @Override
    public String getColumnName(int column) throws SQLException {
        return info(column).name();
    }

    @Override
    public int getColumnDisplaySize(int column) throws SQLException {
        return type(column).displaySize();
    }

    @Override
    public boolean isCaseSensitive(int column) throws SQLException {
        return type(column).code() == Types.VARCHAR;
    }

    @Override
    public String getTableName(int column) throws SQLException {
        return forEvery(column, "");
    }

    @Override
    public String getSchemaName(int column) throws SQLException {
        return forEvery(column, "");
    }

    @Override
    public String getCatalogName(int column) throws SQLException {
        return forEvery(column, "");
    }

    @Override
    public boolean isSearchable(int column) throws SQLException {
        return forEvery(column, true);
    }

    @Override
    public boolean isReadOnly(int column) throws SQLException {
        return forEvery(column, true);
    }

    @Override
    public boolean isAutoIncrement(int column) throws SQLException {
        return forEvery(column, false);
    }

    @Override
    public boolean isCurrency(int column) throws SQLException {
        return forEvery(column, false);
    }

    @Override
    public boolean isWritable(int column) throws SQLException {
        return forEvery(column, false);
    }

    @Override
    public boolean isDefinitelyWritable(int column) throws SQLException {
        return forEvery(column, false);
    }
}
