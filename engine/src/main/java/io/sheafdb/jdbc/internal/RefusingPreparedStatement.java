package io.sheafdb.jdbc.internal;

import io.sheafdb.types.internal.error.SqlState;
import java.io.InputStream;
import java.io.Reader;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.util.Calendar;

/** What a prepared statement refuses: other SQL, and values of types that Sheaf lacks. */
abstract class RefusingPreparedStatement extends SheafStatement implements PreparedStatement {
    RefusingPreparedStatement(SheafConnection connection) {
        super(connection, true);
    }

    private static SQLException hasItsSql() {
        return Failures.of(
                SqlState.WRONG_OBJECT_TYPE,
                "A prepared statement has its SQL already. Call the method without it, or use createStatement.");
    }

    @Override
    public ResultSet executeQuery(String sql) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public boolean execute(String sql) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public boolean execute(String sql, int generatedKeys) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public long executeLargeUpdate(String sql) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public int executeUpdate(String sql) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public int executeUpdate(String sql, int generatedKeys) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public void addBatch(String sql) throws SQLException {
        throw hasItsSql();
    }

    @Override
    public void setTime(int parameterIndex, Time value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setTime");
    }

    @Override
    public void setAsciiStream(int parameterIndex, InputStream value, int length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setAsciiStream");
    }

    @Deprecated
    @Override
    public void setUnicodeStream(int parameterIndex, InputStream value, int length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setUnicodeStream");
    }

    @Override
    public void setBinaryStream(int parameterIndex, InputStream value, int length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setBinaryStream");
    }

    @Override
    public void setCharacterStream(int parameterIndex, Reader reader, int length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setCharacterStream");
    }

    @Override
    public void setRef(int parameterIndex, Ref value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setRef");
    }

    @Override
    public void setBlob(int parameterIndex, Blob value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setBlob");
    }

    @Override
    public void setClob(int parameterIndex, Clob value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setClob");
    }

    @Override
    public void setArray(int parameterIndex, Array value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setArray");
    }

    @Override
    public void setTime(int parameterIndex, Time value, Calendar cal) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setTime");
    }

    @Override
    public void setURL(int parameterIndex, URL value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setURL");
    }

    @Override
    public void setRowId(int parameterIndex, RowId value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setRowId");
    }

    @Override
    public void setNCharacterStream(int parameterIndex, Reader value, long length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setNCharacterStream");
    }

    @Override
    public void setNClob(int parameterIndex, NClob value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setNClob");
    }

    @Override
    public void setClob(int parameterIndex, Reader reader, long length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setClob");
    }

    @Override
    public void setBlob(int parameterIndex, InputStream inputStream, long length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setBlob");
    }

    @Override
    public void setNClob(int parameterIndex, Reader reader, long length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setNClob");
    }

    @Override
    public void setSQLXML(int parameterIndex, SQLXML xmlObject) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setSQLXML");
    }

    @Override
    public void setAsciiStream(int parameterIndex, InputStream value, long length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setAsciiStream");
    }

    @Override
    public void setBinaryStream(int parameterIndex, InputStream value, long length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setBinaryStream");
    }

    @Override
    public void setCharacterStream(int parameterIndex, Reader reader, long length) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setCharacterStream");
    }

    @Override
    public void setAsciiStream(int parameterIndex, InputStream value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setAsciiStream");
    }

    @Override
    public void setBinaryStream(int parameterIndex, InputStream value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setBinaryStream");
    }

    @Override
    public void setCharacterStream(int parameterIndex, Reader reader) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setCharacterStream");
    }

    @Override
    public void setNCharacterStream(int parameterIndex, Reader value) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setNCharacterStream");
    }

    @Override
    public void setClob(int parameterIndex, Reader reader) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setClob");
    }

    @Override
    public void setBlob(int parameterIndex, InputStream inputStream) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setBlob");
    }

    @Override
    public void setNClob(int parameterIndex, Reader reader) throws SQLException {
        throw Failures.unsupported("PreparedStatement.setNClob");
    }
}
