package io.sheafdb.cli.internal;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;

/** The entry point of the executable jar. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Jvm.prepare();
        // Not System.out, which hides write errors: a closed pipe or a full disk has to end the query.
        System.exit(SheafCommand.run(
                arguments,
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                onTerminal()));
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean onTerminal() {
        Console console = System.console();
        if (console == null) {
            return false;
        }
        try {
            // Java 22 to 24 have a console even when the streams are redirected.
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
