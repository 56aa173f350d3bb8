package io.sheafdb.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Gets SQL text from outside, and refuses any that did not arrive intact. */
final class Scripts {
    private Scripts() {}

    /** Java decodes arguments by the locale, and replaces what the locale cannot express. */
    static String argument(String sql) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        if (sql.indexOf('\uFFFD') >= 0 && !encoding.equals("UTF-8")) {
            throw SqlState.INVALID_ENCODING.error("The text after -c has characters that the locale's encoding, "
                    + encoding + ", lacks. Set LC_ALL=C.UTF-8, or use -f.");
        }
        return sql;
    }

    static String read(Path file) {
        String name = Messages.value(file.toString());
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readAllBytes(), "The script " + name);
        } catch (NoSuchFileException e) {
            throw SqlState.UNDEFINED_FILE.error("The script " + name + " does not exist. Check the path after -f.", e);
        } catch (AccessDeniedException e) {
            throw SqlState.INSUFFICIENT_PRIVILEGE.error("Cannot read the script " + name + ": permission denied.", e);
        } catch (IOException e) {
            throw unreadable("the script " + name, e);
        }
    }

    static String read(InputStream in) {
        try {
            return decode(in.readAllBytes(), "Standard input");
        } catch (IOException e) {
            throw unreadable("standard input", e);
        }
    }

    static SheafException unreadable(String source, IOException cause) {
        return SqlState.IO_ERROR.error(
                "Cannot read " + source + ": " + Messages.printable(String.valueOf(cause.getMessage())) + ".", cause);
    }

    private static String decode(byte[] bytes, String source) {
        CharBuffer characters = CharBuffer.allocate(bytes.length);
        boolean invalid = UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes), characters, true)
                .isError();
        String text = characters.flip().toString();
        if (invalid) {
            long line = 1 + text.chars().filter(c -> c == '\n').count();
            throw SqlState.INVALID_ENCODING.error(
                    source + " is not valid UTF-8 at line " + line + ". Convert it to UTF-8.");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
