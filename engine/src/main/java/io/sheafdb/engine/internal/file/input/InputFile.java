package io.sheafdb.engine.internal.file.input;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * An open file, which any number of threads read by position. It is not mapped: a mapped file that shrinks crashes
 * the JVM.
 */
public final class InputFile implements AutoCloseable {
    private final String path;
    private final FileChannel channel;
    private final Version version;

    /** Differs once the file has been written to or replaced. */
    public record Version(
            long size, FileTime modified, @Nullable Object identity) {}

    private InputFile(String path, FileChannel channel, Version version) {
        this.path = path;
        this.channel = channel;
        this.version = version;
    }

    public static InputFile open(String path) {
        try {
            Path file = Path.of(path);
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw SqlState.WRONG_OBJECT_TYPE.error(quote(path) + " is a folder. Name a file in it.");
            }
            if (!attributes.isRegularFile()) {
                throw SqlState.NOT_SUPPORTED.error(
                        quote(path) + " is a pipe or a device, which cannot be read. Save the data to a file first.");
            }
            Version version = new Version(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
            return new InputFile(path, FileChannel.open(file), version);
        } catch (NoSuchFileException e) {
            throw missing(path);
        } catch (InvalidPathException e) {
            throw SqlState.UNDEFINED_FILE.error(
                    quote(path) + " is no file name on this system: " + Messages.printable(e.getReason())
                            + ". For a name that is not ASCII, run Java in a UTF-8 locale.",
                    e);
        } catch (AccessDeniedException e) {
            throw SqlState.INSUFFICIENT_PRIVILEGE.error(
                    "No permission to read the file " + quote(path) + ". Check its owner and mode.", e);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** A path for a message. It is never cut short, since its end matters most. */
    public static String quote(String path) {
        return '\'' + Messages.printable(path) + '\'';
    }

    private static SheafException missing(String path) {
        String advice;
        if (path.contains("://")) {
            advice = "Only local files can be read.";
        } else if (path.contains("*")) {
            advice = "Patterns are not supported: name one file.";
        } else if (Path.of(path).isAbsolute()) {
            advice = "Check the path.";
        } else {
            advice = "A relative path starts at "
                    + quote(Path.of("").toAbsolutePath().toString()) + ".";
        }
        return SqlState.UNDEFINED_FILE.error("The file " + quote(path) + " does not exist. " + advice);
    }

    private static SheafException failure(String path, IOException e) {
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return SqlState.IO_ERROR.error(
                "Cannot read the file " + quote(path) + ": " + Messages.printable(String.valueOf(reason)) + ".", e);
    }

    /** The path as the user wrote it, in quotes. */
    public String name() {
        return quote(path);
    }

    /** As of the opening. */
    public long size() {
        return version.size();
    }

    public Version version() {
        return version;
    }

    /** Fills the buffer with the bytes from a position on. */
    public void read(long position, ByteBuffer into) {
        try {
            for (long at = position; into.hasRemaining(); ) {
                int count = channel.read(into, at);
                if (count < 0) {
                    throw SqlState.IO_ERROR.error("The file " + name()
                            + " grew shorter while it was read. Run the statement again once it is written.");
                }
                at += count;
            }
        } catch (ClosedChannelException e) {
            // Interrupting one reader closes the channel for all.
            throw SqlState.CANCELLED.error("The statement was cancelled.", e);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Up to {@code count} bytes; fewer at the end of the file. */
    public byte[] bytes(long position, int count) {
        byte[] bytes = new byte[(int) Math.min(count, size() - position)];
        read(position, ByteBuffer.wrap(bytes));
        return bytes;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(path, e);
        }
    }
}
