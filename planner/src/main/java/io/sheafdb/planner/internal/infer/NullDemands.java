package io.sheafdb.planner.internal.infer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Collects the values that are assumed to be nullable, and finds which parameters must be nullable for that. */
final class NullDemands {
    private record Demand(Nullability condition, Set<Integer> parameters) {}

    private final List<Demand> pending = new ArrayList<>();
    private final BitSet marked = new BitSet();

    void demand(Nullability value) {
        demandIf(Nullability.ALWAYS, value);
    }

    /** A demand that holds only if the condition turns out to be nullable. */
    void demandIf(Nullability condition, Nullability value) {
        if (!value.surely() && !value.parameters().isEmpty()) {
            pending.add(new Demand(condition, value.parameters()));
        }
    }

    /** Demands on one parameter go first. Of the others, all that are still unmet then mark their parameters at once. */
    void solve() {
        boolean progress = true;
        while (progress) {
            progress = mark(demand -> demand.parameters().size() == 1) || mark(demand -> true);
        }
    }

    private boolean mark(Predicate<Demand> stage) {
        pending.removeIf(demand -> demand.parameters().stream().anyMatch(marked::get));
        List<Demand> due = pending.stream()
                .filter(demand -> stage.test(demand) && holds(demand.condition()))
                .toList();
        due.forEach(demand -> demand.parameters().forEach(marked::set));
        return !due.isEmpty();
    }

    boolean holds(Nullability value) {
        return value.surely() || value.padded() || value.parameters().stream().anyMatch(marked::get);
    }
}
