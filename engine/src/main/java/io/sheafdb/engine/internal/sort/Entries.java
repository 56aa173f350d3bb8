package io.sheafdb.engine.internal.sort;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.memory.Workspace;

/** What a sort moves about: for each place, a row's number and the word that it is being sorted by. */
final class Entries {
    static final long BYTES = 16;

    private final long entries;
    private final long ties;

    Entries(int count, boolean notesTies, Workspace workspace) {
        ties = notesTies ? workspace.zeroed(2L * count + 2).address() : 0;
        entries = workspace.allocate(BYTES * count + BYTES).address();
    }

    long address(int place) {
        return entries + BYTES * place;
    }

    long word(int place) {
        return Memory.getLong(address(place));
    }

    int row(int place) {
        return Memory.getInt(address(place) + Long.BYTES);
    }

    void setWord(int place, long word) {
        Memory.putLong(address(place), word);
    }

    void set(int place, long word, int row) {
        setWord(place, word);
        Memory.putLong(address(place) + Long.BYTES, row);
    }

    boolean notesTies() {
        return ties != 0;
    }

    int tiedKeys(int place) {
        return Memory.getShort(ties + 2L * place);
    }

    void setTiedKeys(int place, int keys) {
        Memory.putShort(ties + 2L * place, (short) keys);
    }
}
