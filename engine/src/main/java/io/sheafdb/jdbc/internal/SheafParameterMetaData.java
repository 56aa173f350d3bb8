package io.sheafdb.jdbc.internal;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;

/** The types of a statement's parameters. */
final class SheafParameterMetaData extends SelfWrapper implements ParameterMetaData {
    private final List<JdbcColumn> parameters;

    SheafParameterMetaData(List<JdbcColumn> parameters) {
        this.parameters = parameters;
    }

    private JdbcColumn info(int parameter) throws SQLException {
        return parameters.get(Failures.index(parameter, parameters.size(), "parameter"));
    }

    private ColumnType type(int parameter) throws SQLException {
        return ColumnType.of(info(parameter));
    }

    private <T> T forEvery(int parameter, T answer) throws SQLException {
        Failures.index(parameter, parameters.size(), "parameter");
        return answer;
    }

    @Override
    public int getParameterCount() {
        return parameters.size();
    }

    @Override
    public int getParameterType(int parameter) throws SQLException {
        return type(parameter).code();
    }

    @Override
    public String getParameterTypeName(int parameter) throws SQLException {
        return type(parameter).name();
    }

    @Override
    public String getParameterClassName(int parameter) throws SQLException {
        return type(parameter).javaClass().getName();
    }

    @Override
    public int getPrecision(int parameter) throws SQLException {
        return type(parameter).precision();
    }

    @Override
    public int getScale(int parameter) throws SQLException {
        return type(parameter).scale();
    }

    @Override
    public boolean isSigned(int parameter) throws SQLException {
        return type(parameter).signed();
    }

    @Override
    public int isNullable(int parameter) throws SQLException {
        return info(parameter).nullable() ? parameterNullable : parameterNoNulls;
    }

    @Override
    public int getParameterMode(int parameter) throws SQLException {
        return forEvery(parameter, parameterModeIn);
    }
}
