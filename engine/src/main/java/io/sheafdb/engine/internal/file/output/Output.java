package io.sheafdb.engine.internal.file.output;

/** The bytes of a file, written from start to end. */
public interface Output {
    /** How many bytes have been written. */
    long position();

    void write(long address, long length);

    void write(byte[] bytes);
}
