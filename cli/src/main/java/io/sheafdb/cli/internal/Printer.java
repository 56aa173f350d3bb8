package io.sheafdb.cli.internal;

import io.sheafdb.Row;
import java.io.IOException;

/** Prints one result. If its query fails midway, {@link #end} is not called. */
interface Printer {
    void begin() throws IOException;

    void row(Row row) throws IOException;

    void end() throws IOException;
}
