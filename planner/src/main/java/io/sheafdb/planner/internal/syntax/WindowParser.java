package io.sheafdb.planner.internal.syntax;

import io.sheafdb.planner.internal.plan.WindowCall;
import io.sheafdb.planner.internal.plan.WindowCall.Edge;
import io.sheafdb.planner.internal.plan.WindowCall.Exclusion;
import io.sheafdb.types.internal.error.SqlState;
import java.util.List;
import java.util.Set;

/** Parses what follows OVER, and the entries of the WINDOW clause. */
record WindowParser(Tokens tokens, ExpressionParser expressions, QueryParser queries) {
    private static final Set<String> UNITS = Set.of("ROWS", "RANGE", "GROUPS");

    WindowSpec.Definition definition() {
        Name name = tokens.name("a name for the window");
        tokens.expect("AS");
        return new WindowSpec.Definition(name, parenthesized());
    }

    WindowSpec window() {
        return tokens.at("(")
                ? parenthesized()
                : new WindowSpec(tokens.name("a window's name"), List.of(), List.of(), null);
    }

    private WindowSpec parenthesized() {
        tokens.expect("(");
        boolean named = tokens.peek().isName() && !tokens.at("PARTITION") && !atFrame();
        Name base = named ? tokens.name("a window's name") : null;
        List<Expression> partition = List.of();
        if (tokens.accept("PARTITION")) {
            tokens.expect("BY");
            partition = tokens.separated(expressions::expression);
        }
        List<Query.OrderKey> order = queries.orderBy();
        WindowSpec.Frame frame = atFrame() ? frame() : null;
        tokens.expect(")");
        return new WindowSpec(base, partition, order, frame);
    }

    private boolean atFrame() {
        return UNITS.contains(tokens.peek().key());
    }

    private WindowSpec.Frame frame() {
        Place place = tokens.place();
        WindowCall.Unit unit = WindowCall.Unit.valueOf(tokens.next().key());
        boolean between = tokens.accept("BETWEEN");
        WindowSpec.Bound start = bound();
        WindowSpec.Bound end = new WindowSpec.Bound(Edge.CURRENT_ROW, null);
        if (between) {
            tokens.expect("AND");
            end = bound();
        }
        if (start.edge() == Edge.UNBOUNDED_FOLLOWING
                || end.edge() == Edge.UNBOUNDED_PRECEDING
                || start.edge().compareTo(end.edge()) > 0) {
            throw place.error(
                    SqlState.WINDOWING_ERROR,
                    "A frame cannot run from " + start.edge().name().replace('_', ' ') + " to "
                            + end.edge().name().replace('_', ' ') + ". Write BETWEEN the earlier bound AND the later.");
        }
        return new WindowSpec.Frame(unit, start, end, exclusion(), place);
    }

    private WindowSpec.Bound bound() {
        if (tokens.accept("CURRENT", "ROW")) {
            return new WindowSpec.Bound(Edge.CURRENT_ROW, null);
        }
        Expression offset = tokens.accept("UNBOUNDED") ? null : expressions.arithmetic();
        if (!tokens.at("PRECEDING") && !tokens.at("FOLLOWING")) {
            throw tokens.expected("PRECEDING or FOLLOWING");
        }
        return new WindowSpec.Bound(
                Edge.valueOf(
                        (offset == null ? "UNBOUNDED_" : "") + tokens.next().key()),
                offset);
    }

    private Exclusion exclusion() {
        if (!tokens.accept("EXCLUDE") || tokens.accept("NO", "OTHERS")) {
            return Exclusion.NO_OTHERS;
        }
        if (tokens.accept("CURRENT", "ROW")) {
            return Exclusion.CURRENT_ROW;
        }
        if (!tokens.at("GROUP") && !tokens.at("TIES")) {
            throw tokens.expected("CURRENT ROW, GROUP, TIES or NO OTHERS");
        }
        return Exclusion.valueOf(tokens.next().key());
    }
}
