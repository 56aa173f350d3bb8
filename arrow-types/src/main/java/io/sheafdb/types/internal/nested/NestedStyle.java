package io.sheafdb.types.internal.nested;

import io.sheafdb.types.internal.cast.Cast;
import io.sheafdb.types.internal.cast.Conversion;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Views;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a dialect writes nested values. Arrays are in square brackets and maps in braces.
 *
 * @param separator between members
 * @param keySeparator between a map's key and its value
 * @param fieldLabel what comes before a field's value, given its name
 * @param scalar writes a member that is neither NULL nor nested, with any quotes
 */
public record NestedStyle(
        String separator,
        String keySeparator,
        String structOpen,
        String structClose,
        UnaryOperator<String> fieldLabel,
        BiFunction<SqlType, Object, String> scalar) {
    public String display(SqlType type, Object value) {
        StringBuilder text = new StringBuilder();
        append(type, value, text);
        return text.toString();
    }

    /** The cast of a nested type to text of any length. */
    public Conversion toText(Cast cast) {
        SqlType source = cast.source();
        return new Conversion("display", false, false, () -> (arguments, rows, out) -> {
            out.reset(Layout.BYTES);
            for (int row = 0; row < rows; row++) {
                long slot = arguments[0].slot(row);
                Views.setString(out, row, display(source, Bytes.at(Views.address(slot), Views.length(slot))));
            }
        });
    }

    private void append(SqlType type, @Nullable Object value, StringBuilder text) {
        if (value == null || !Nested.isNested(type)) {
            text.append(value == null ? "NULL" : scalar.apply(type, value));
            return;
        }
        boolean struct = type.kind() == Kind.STRUCT;
        boolean map = type.kind() == Kind.MAP;
        text.append(struct ? structOpen : map ? "{" : "[");
        List<@Nullable Object> members = NestedValues.members(type, value);
        for (int i = 0; i < members.size(); i++) {
            Attribute member = type.members().get(Nested.memberAt(type, i));
            if (i > 0) {
                text.append(map && i % 2 == 1 ? keySeparator : separator);
            }
            if (struct) {
                text.append(fieldLabel.apply(member.name()));
            }
            append(member.type(), members.get(i), text);
        }
        text.append(struct ? structClose : map ? "}" : "]");
    }
}
