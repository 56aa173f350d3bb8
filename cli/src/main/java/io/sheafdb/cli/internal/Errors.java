package io.sheafdb.cli.internal;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reports failures as a SQLSTATE and a message, never as a stack trace. */
final class Errors {
    private Errors() {}

    static void print(Throwable failure, PrintWriter err) {
        SheafException error = classify(failure);
        // A message may span lines, to point at a place in the SQL.
        String message = error.getMessage().lines().map(Messages::printable).collect(Collectors.joining("\n"));
        err.println("Error " + error.sqlState() + ": " + message);
    }

    private static SheafException classify(Throwable failure) {
        if (failure instanceof SheafException error) {
            return error;
        }
        if (failure instanceof OutOfMemoryError) {
            return SqlState.OUT_OF_MEMORY.error("Java ran out of memory: " + failure.getMessage()
                    + ". Raise its limit, such as with SHEAF_JAVA_OPTS=-Xmx8g.");
        }
        if (failure instanceof StackOverflowError) {
            return SqlState.TOO_COMPLEX.error("The statement is nested too deeply. Split it into simpler ones.");
        }
        return SqlState.INTERNAL_ERROR.error("This is a bug in Sheaf; please report it with the statement: " + failure);
    }

    /** Java tells only by the message, which the system translates: so break a pipe and compare. */
    static boolean isClosedPipe(IOException failure) {
        try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                pipe.source().close();
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException closed) {
            return Objects.equals(closed.getMessage(), failure.getMessage());
        }
    }
}
