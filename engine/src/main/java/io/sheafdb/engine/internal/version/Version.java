package io.sheafdb.engine.internal.version;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The version of this build, which Maven writes into a resource. */
public final class Version {
    /** Such as {@code 1.2.0}. */
    public static final String TEXT = read();

    public static final int MAJOR = part(0);
    public static final int MINOR = part(1);

    private Version() {}

    private static String read() {
        try (InputStream in = requireNonNull(Version.class.getResourceAsStream("version.txt"), "version.txt")) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int part(int index) {
        return Integer.parseInt(TEXT.split("[.-]", -1)[index]);
    }
}
