package io.sheafdb.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.engine.internal.version.Version;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lines from a terminal, runs them once a semicolon ends them, and carries on after an error. */
final class Shell {
    private static final Pattern QUIT = Pattern.compile("(?i)\\s*(\\.?(quit|exit)|\\\\q)\\s*;?\\s*");

    private final ScriptRunner runner;
    private final BufferedReader in;
    private final PrintWriter err;

    Shell(ScriptRunner runner, InputStream in, PrintWriter err) {
        this.runner = runner;
        this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.err = err;
    }

    void run() throws IOException {
        err.println("Sheaf " + Version.TEXT + ". End a statement with ; and leave with .quit or Ctrl-D.");
        StringBuilder pending = new StringBuilder();
        while (true) {
            String line = readLine(pending.isEmpty() ? "sheaf> " : "  ...> ");
            if (line == null) {
                err.println();
                if (!pending.isEmpty()) {
                    runner.run(pending.toString());
                }
                return;
            }
            if (pending.isEmpty() && QUIT.matcher(line).matches()) {
                return;
            }
            String text = pending.append(line).append('\n').toString();
            if (isComplete(text)) {
                pending.setLength(0);
                runner.run(text);
            }
        }
    }

    private @Nullable String readLine(String prompt) {
        err.print(prompt);
        err.flush();
        try {
            return in.readLine();
        } catch (IOException e) {
            throw Scripts.unreadable("the terminal", e);
        }
    }

    /** Whether no statement, quotation or comment is left open at the end of the text, which ends with a newline. */
    static boolean isComplete(String text) {
        boolean open = false;
        int commentDepth = 0;
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (text.startsWith("/*", at)) {
                commentDepth++;
                at++;
            } else if (commentDepth > 0) {
                if (text.startsWith("*/", at)) {
                    commentDepth--;
                    at++;
                }
            } else if (text.startsWith("--", at)) {
                at = text.indexOf('\n', at);
            } else if (c == '\'' || c == '"' || c == '`') {
                open = true;
                at = text.indexOf(c, at + 1);
            } else if (!Character.isWhitespace(c)) {
                open = c != ';';
            }
            if (at < 0) {
                return false;
            }
            at++;
        }
        return !open && commentDepth == 0;
    }
}
