package io.sheafdb.types.internal.dialect.databend;

import io.sheafdb.types.internal.bitmap.Bitmaps;
import io.sheafdb.types.internal.json.JsonWriter;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.nested.NestedStyle;
import io.sheafdb.types.internal.text.Printer;
import io.sheafdb.types.internal.text.TextFormat;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Bytes;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** How values are shown. */
record DatabendText(ZoneId zone) {
    static final TextFormat FORMAT =
            new TextFormat("databend", false, List.of("true"), List.of("false"), "NaN", "inf", true, ' ', 6);

    String display(SqlType type, Object value) {
        return switch (type.kind()) {
            case ARRAY, STRUCT, MAP ->
                new NestedStyle(",", ":", "(", ")", name -> "", this::quoted).display(type, value);
            case VARIANT -> JsonWriter.display((Bytes) value, JsonWriter.Keys.SORTED);
            case BITMAP -> Bitmaps.display(value);
            case TIMESTAMP ->
                Printer.display(
                        type, LocalDateTime.ofInstant(((LocalDateTime) value).toInstant(ZoneOffset.UTC), zone), FORMAT);
            default -> Printer.display(type, value, FORMAT);
        };
    }

    /** As a member of a nested value, or as a column's default. */
    String quoted(SqlType type, Object value) {
        String text = display(type, value);
        boolean bare = type.kind() == Kind.BOOLEAN || DatabendTypes.isNumber(type) || Nested.isNested(type);
        return bare ? text : "'" + text.replace("\\", "\\\\").replace("'", "''") + "'";
    }
}
