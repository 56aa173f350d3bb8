package io.sheafdb.engine.internal.session;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;

/**
 * What a statement takes and gives.
 *
 * @param advice the columns as the dialect reports them
 */
public record Description(
        List<Attribute> columns, List<Attribute> advice, List<Attribute> parameters, Dialect dialect) {}
