package io.sheafdb.engine.internal.session;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

public interface Cursor {
    List<Attribute> columns(); long updateCount(); Dialect dialect(); @Nullable VectorSchemaRoot nextArrow();
    List<@Nullable Object[]> nextRows(); void drain(); void close();
}
