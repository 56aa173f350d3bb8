package io.sheafdb.cli.internal;

import io.sheafdb.ColumnInfo;
import io.sheafdb.Row;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CSV with a header. As in PostgreSQL, NULL is an empty field and the empty text is {@code ""}. */
final class CsvPrinter implements Printer {
    private final List<ColumnInfo> columns;
    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    CsvPrinter(List<ColumnInfo> columns, Writer out) {
        this.columns = columns;
        this.out = out;
    }

    @Override
    public void begin() throws IOException {
        for (int column = 0; column < columns.size(); column++) {
            field(column, columns.get(column).name());
        }
        endLine();
    }

    @Override
    public void row(Row row) throws IOException {
        for (int column = 0; column < columns.size(); column++) {
            field(column, row.getString(column));
        }
        endLine();
    }

    @Override
    public void end() {}

    private void field(int column, @Nullable String text) {
        if (column > 0) {
            line.append(',');
        }
        if (text == null) {
            return;
        }
        if (needsQuotes(text)) {
            line.append('"').append(text.replace("\"", "\"\"")).append('"');
        } else {
            line.append(text);
        }
    }

    private void endLine() throws IOException {
        out.append(line.append('\n'));
        line.setLength(0);
    }

    private static boolean needsQuotes(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == ',' || c == '"' || c < ' ') {
                return true;
            }
        }
        return text.isEmpty();
    }
}
