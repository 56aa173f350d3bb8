package io.sheafdb.types.internal.dialect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operator or function asks of its arguments' types and nullability, and what follows for its result. */
public record TypeScheme(List<Slot> arguments, Slot result) {
    /**
     * @param shared whether it has the one type that all shared slots have
     * @param passesNull whether the result is nullable if this argument is
     * @param nullable of an argument, that it is assumed to be nullable; of the result, that it always is
     * @param repeats whether it stands for any number of arguments, also none
     */
    public record Slot(TypeClass bound, boolean shared, boolean passesNull, boolean nullable, boolean repeats) {}

    /** A slot for each argument of a call; or null if there cannot be so many. */
    public @Nullable List<Slot> slots(int count) {
        List<Slot> slots = new ArrayList<>();
        for (Slot slot : arguments) {
            slots.addAll(Collections.nCopies(slot.repeats() ? Math.max(0, count - arguments.size() + 1) : 1, slot));
        }
        return slots.size() == count ? slots : null;
    }
}
