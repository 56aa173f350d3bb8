package io.sheafdb.cli.internal;

import static java.util.Objects.requireNonNull;

import io.sheafdb.ColumnInfo;
import io.sheafdb.Row;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One JSON object per row and line, inside an array or bare. */
final class JsonPrinter implements Printer {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?");

    private final List<String> keys;
    private final Writer out;
    private final boolean array;
    private final StringBuilder line = new StringBuilder();
    private final Matcher number = JSON_NUMBER.matcher("");
    private boolean empty = true;

    JsonPrinter(List<ColumnInfo> columns, Writer out, boolean array) {
        this.keys = keys(columns);
        this.out = out;
        this.array = array;
    }

    /** Most readers keep only one value of a repeated key, so repeated names get a number. */
    private static List<String> keys(List<ColumnInfo> columns) {
        Set<String> names = columns.stream().map(ColumnInfo::name).collect(Collectors.toSet());
        Set<String> used = new HashSet<>();
        List<String> keys = new ArrayList<>();
        for (ColumnInfo column : columns) {
            String key = column.name();
            for (int suffix = 1; used.contains(key) || (suffix > 1 && names.contains(key)); suffix++) {
                key = column.name() + "_" + suffix;
            }
            used.add(key);
            keys.add(quote(key, new StringBuilder()).append(':').toString());
        }
        return keys;
    }

    @Override
    public void begin() throws IOException {
        if (array) {
            out.write('[');
        }
    }

    @Override
    public void row(Row row) throws IOException {
        line.setLength(0);
        if (array) {
            line.append(empty ? "\n" : ",\n");
        }
        empty = false;
        line.append('{');
        for (int column = 0; column < keys.size(); column++) {
            line.append(column > 0 ? "," : "").append(keys.get(column));
            value(row, column);
        }
        out.append(line.append(array ? "}" : "}\n"));
    }

    @Override
    public void end() throws IOException {
        if (array) {
            out.write(empty ? "]\n" : "\n]\n");
        }
    }

    private void value(Row row, int column) {
        Object value = row.get(column);
        if (value == null || value instanceof Boolean) {
            line.append(value);
            return;
        }
        if (value instanceof List || value instanceof Map) {
            nested(value);
            return;
        }
        String text = requireNonNull(row.getString(column));
        // NaN and the infinities are no JSON numbers, and become strings.
        if (value instanceof Number && number.reset(text).matches()) {
            line.append(text);
        } else {
            quote(text, line);
        }
    }

    private void nested(@Nullable Object value) {
        if (value instanceof List<?> elements) {
            line.append('[');
            for (int i = 0; i < elements.size(); i++) {
                line.append(i > 0 ? "," : "");
                nested(elements.get(i));
            }
            line.append(']');
        } else if (value instanceof Map<?, ?> pairs) {
            int start = line.append('{').length();
            pairs.forEach((key, member) -> {
                quote(text(key), line.append(line.length() > start ? "," : "")).append(':');
                nested(member);
            });
            line.append('}');
        } else if (value == null
                || value instanceof Boolean
                || (value instanceof Number && number.reset(text(value)).matches())) {
            line.append(text(value));
        } else {
            quote(text(value), line);
        }
    }

    private static String text(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : String.valueOf(value);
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
                default -> {
                    if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                        out.append("\\u").append(HexFormat.of().toHexDigits(c));
                    } else {
                        out.append(c);
                    }
                }
            }
        }
        return out.append('"');
    }
}
