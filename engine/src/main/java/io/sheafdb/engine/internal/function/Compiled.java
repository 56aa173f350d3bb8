package io.sheafdb.engine.internal.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a pattern, format or name means, worked out once while rows repeat it. It serves one thread. */
final class Compiled<T> {
    private static final int MOST_KEPT = 64;

    private final Function<String, T> compiler;
    private final Map<String, T> known = new HashMap<>();
    private byte[] lastText = new byte[0];
    private @Nullable T last;

    Compiled(Function<String, T> compiler) {
        this.compiler = compiler;
    }

    T at(Vector texts, int row) {
        long slot = texts.slot(row);
        if (last != null && ((row > 0 && texts.isConstant() && !texts.mayHaveNulls()) || isLast(slot))) {
            return last;
        }
        if (known.size() == MOST_KEPT) {
            known.clear();
        }
        byte[] text = bytes(slot);
        last = known.computeIfAbsent(new String(text, UTF_8), compiler);
        lastText = text;
        return last;
    }

    static byte[] bytes(long slot) {
        byte[] bytes = new byte[Views.length(slot)];
        Memory.copyOut(Views.address(slot), bytes, 0, bytes.length);
        return bytes;
    }

    private boolean isLast(long slot) {
        if (Views.length(slot) != lastText.length) {
            return false;
        }
        long address = Views.address(slot);
        for (int i = 0; i < lastText.length; i++) {
            if (Memory.getByte(address + i) != lastText[i]) {
                return false;
            }
        }
        return true;
    }
}
