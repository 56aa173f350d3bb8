package io.sheafdb.types.internal.text;

import io.sheafdb.types.internal.vector.Vector;
import java.util.stream.Stream;

/** Reads the words that a format has for true and false. */
public final class BooleanReader {
    private final Cursor cursor;
    private final long[] words;
    private final int trueWords;

    public BooleanReader(TextFormat format) {
        cursor = new Cursor(format);
        words = Stream.concat(format.trueWords().stream(), format.falseWords().stream())
                .mapToLong(Cursor::word)
                .toArray();
        trueWords = format.trueWords().size();
    }

    /** Reads the text of a view into a row. */
    public Outcome read(long slot, Vector out, int row) {
        cursor.open(slot);
        long word = cursor.restAsWord();
        for (int i = 0; i < words.length; i++) {
            if (words[i] == word) {
                out.setLong(row, i < trueWords ? 1 : 0);
                return Outcome.OK;
            }
        }
        return Outcome.MALFORMED;
    }
}
