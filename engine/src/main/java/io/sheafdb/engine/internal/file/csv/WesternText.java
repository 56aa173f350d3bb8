package io.sheafdb.engine.internal.file.csv;

import io.sheafdb.engine.internal.file.input.InputFile;
import io.sheafdb.engine.internal.runtime.Execution;
import io.sheafdb.types.internal.vector.Utf8;
import java.nio.charset.Charset;

/**
 * Tells Windows-1252 from damaged UTF-8 and from the code pages of other scripts. In Western text, letters outside
 * ASCII stand alone or in short runs.
 */
final class WesternText {
    static final Charset CHARSET = Charset.forName("windows-1252");

    private static final int LONGEST_RUN = 3;
    private static final int PIECE = 1 << 16;

    private WesternText() {}

    /** True only if no UTF-8 character occurs beyond ASCII, so that whatever was read as UTF-8 was read right. */
    static boolean fits(InputFile file, Execution execution) {
        int run = 0;
        int awaited = 0;
        for (long position = 0; position < file.size(); position += PIECE) {
            execution.checkCancelled();
            for (byte signed : file.bytes(position, PIECE)) {
                int value = signed & 0xFF;
                if (value < 0x80) {
                    run = 0;
                    awaited = 0;
                } else if (++run > LONGEST_RUN || isUnassigned(value)) {
                    return false;
                } else if (!Utf8.isContinuation(signed)) {
                    awaited = value < 0xC2 ? 0 : value < 0xE0 ? 1 : value < 0xF0 ? 2 : 3;
                } else if (awaited > 0 && --awaited == 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isUnassigned(int value) {
        return value == 0x81 || value == 0x8D || value == 0x8F || value == 0x90 || value == 0x9D;
    }
}
