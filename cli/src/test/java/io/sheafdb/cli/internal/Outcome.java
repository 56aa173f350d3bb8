package io.sheafdb.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** What a run of the command, inside this process, left behind. */
record Outcome(int exitCode, String out, String err) {
    static Outcome of(String... arguments) {
        return withInput(new byte[0], false, arguments);
    }

    static Outcome withInput(byte[] input, boolean terminal, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = SheafCommand.run(arguments, new ByteArrayInputStream(input), out, err, terminal);
        return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }
}
