package io.sheafdb.cli.internal;

import io.sheafdb.Database;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which database to open, and how. */
final class DatabaseOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "A database on disk: not supported yet. Without it the database is in memory.")
    @Nullable
    String directory;

    @Option(names = "--dialect", paramLabel = "NAME", description = "The SQL dialect. Default: standard.")
    @Nullable
    String dialect;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for a query. Default: one per core.")
    @Nullable
    Integer threads;

    Database open() {
        if (threads != null && threads < 1) {
            throw SheafCommand.usage("--threads must be at least 1, not " + threads + ".");
        }
        if (directory != null) {
            throw SqlState.NOT_SUPPORTED.error("A database in a directory, here " + Messages.value(directory)
                    + ", is not supported yet. Leave it out to work in memory; SQL goes after -c, a script after -f.");
        }
        Database.Builder builder = Database.builder();
        if (dialect != null) {
            builder = builder.dialect(dialect);
        }
        if (threads != null) {
            builder = builder.threads(threads);
        }
        return builder.open();
    }
}
