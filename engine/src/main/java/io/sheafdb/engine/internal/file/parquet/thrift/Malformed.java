package io.sheafdb.engine.internal.file.parquet.thrift;

/** Bytes that break the format. Whoever knows the file and the place turns it into a user's error. */
public final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** @param reason a clause in lower case */
    public Malformed(String reason) {
        super(reason, null, false, false);
    }

    public static void unless(boolean sound, String reason) {
        if (!sound) {
            throw new Malformed(reason);
        }
    }
}
