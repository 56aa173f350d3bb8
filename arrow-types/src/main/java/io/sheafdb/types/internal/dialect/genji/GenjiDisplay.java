package io.sheafdb.types.internal.dialect.genji;

import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import java.time.Duration;
import java.util.Base64;

/** How values are shown. Arrays and documents are JSON, in which a duration is its nanoseconds and a blob is Base64. */
final class GenjiDisplay {
    private GenjiDisplay() {}

    static String display(SqlType type, Object value) {
        if (value instanceof Duration duration) {
            return Durations.display(duration.toNanos());
        }
        if (type.kind() != Kind.VARIANT) {
            return Dialects.named(Dialects.DEFAULT).display(type, value);
        }
        return Scratch.withVector(type, value, vector -> {
            Value held = new Value().load(vector, 0, Kind.VARIANT);
            if (held.isContainer()) {
                return json(held.node(), new StringBuilder()).toString();
            }
            Literal scalar = held.toLiteral();
            return scalar.value() == null ? "NULL" : display(scalar.type(), scalar.value());
        });
    }

    private static StringBuilder json(Node node, StringBuilder out) {
        return switch (node.tag()) {
            case FALSE, TRUE -> out.append(node.tag() == Tag.TRUE);
            case INTEGER, DURATION -> out.append(node.getLong());
            case DOUBLE -> {
                String number = display(Types.DOUBLE, node.getDouble());
                yield Double.isFinite(node.getDouble()) ? out.append(number) : quote(number, out);
            }
            case TEXT -> quote(node.getString(), out);
            case BINARY ->
                quote(
                        Base64.getEncoder()
                                .encodeToString(
                                        Bytes.at(node.bytes(), node.byteCount()).toArray()),
                        out);
            case ARRAY -> {
                out.append('[');
                for (int i = 0; i < node.size(); i++) {
                    json(node.element(i), out.append(i == 0 ? "" : ","));
                }
                yield out.append(']');
            }
            case OBJECT -> {
                out.append('{');
                for (int i = 0; i < node.size(); i++) {
                    json(node.key(i), out.append(i == 0 ? "" : ",")).append(':');
                    json(node.value(i), out);
                }
                yield out.append('}');
            }
            default -> out.append("null");
        };
    }

    private static StringBuilder quote(String text, StringBuilder out) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '"', '\\' -> out.append('\\').append(c);
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> out.append(c < ' ' ? String.format("\\u%04x", (int) c) : String.valueOf(c));
            }
        }
        return out.append('"');
    }
}
