package io.sheafdb.differential;

import io.sheafdb.differential.Scope.Origin;
import io.sheafdb.differential.Scope.Value;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Random expressions, aggregates and window calls, each with one right value. */
final class ExpressionWriter {
    private static final Pattern HOLE = Pattern.compile("([$#@])([a-z]+|_)");
    private static final List<String> EDGES =
            List.of("UNBOUNDED PRECEDING", "? PRECEDING", "CURRENT ROW", "? FOLLOWING", "UNBOUNDED FOLLOWING");

    private final Vocabulary vocabulary;
    private final Dice dice;
    private final QueryWriter queries;

    ExpressionWriter(Vocabulary vocabulary, Dice dice, QueryWriter queries) {
        this.vocabulary = vocabulary;
        this.dice = dice;
        this.queries = queries;
    }

    String sort() {
        return dice.oneIn(3) ? "int" : dice.pick(vocabulary.columns()).sort();
    }

    /** Mostly the sort itself, else another that it can be compared with. */
    String partner(String sort) {
        List<String> others = vocabulary.choices("partner " + sort);
        return others.isEmpty() || !dice.oneIn(6) ? sort : dice.pick(others);
    }

    String comparison() {
        return " " + dice.pick(vocabulary.choices("compares")) + " ";
    }

    Value column(Scope scope) {
        List<Value> whole = ofSort(scope.local(), "int");
        return dice.pick(whole.isEmpty() || !dice.oneIn(3) ? scope.local() : whole);
    }

    /** @param depth of operators; subqueries are written only if {@code nests} */
    String value(String sort, Scope scope, int depth, boolean nests) {
        boolean macro = vocabulary.choices("literal " + sort).isEmpty() && !sort.equals(Vocabulary.INEXACT);
        if (macro) {
            return fill(dice.pick(vocabulary.choices(sort)), sort, scope, depth, nests);
        }
        if (sort.equals(Vocabulary.INEXACT)) {
            List<Value> computed = ofSort(scope.local(), sort);
            return computed.isEmpty()
                    ? fill(dice.pick(vocabulary.choices(sort)), sort, scope, depth, nests)
                    : dice.pick(computed).sql();
        }
        if (sort.equals("bool") && depth > 0 && !dice.oneIn(6)) {
            return test(scope, depth - 1, nests);
        }
        if (nests && queries.hasRoom() && dice.oneIn(8)) {
            return queries.scalar(sort, scope.visible());
        }
        if (depth > 0 && dice.oneIn(2)) {
            List<String> own = vocabulary.choices(sort);
            return fill(
                    dice.pick(own.isEmpty() || sort.equals("bool") || dice.oneIn(3) ? vocabulary.choices("any") : own),
                    sort,
                    scope,
                    depth - 1,
                    nests);
        }
        List<Value> values = ofSort(dice.oneIn(4) ? scope.all() : scope.local(), sort);
        return values.isEmpty() || dice.oneIn(10)
                ? literal(sort)
                : dice.pick(values).sql();
    }

    String test(Scope scope, int depth, boolean nests) {
        String sort = scope.local().isEmpty() ? sort() : column(scope).sort();
        sort = sort.equals(Vocabulary.INEXACT) ? "int" : sort;
        if (nests && queries.hasRoom() && dice.oneIn(3)) {
            return "(" + subqueryTest(sort, scope) + ")";
        }
        return "("
                + switch (dice.below(depth > 0 ? 8 : 5)) {
                    case 0, 1 -> {
                        String left = value(sort, scope, depth, nests);
                        String right = value(partner(sort), scope, 0, false);
                        yield left + comparison() + (right.equals(left) ? literal(sort) : right);
                    }
                    case 2, 3 -> fill(dice.pick(vocabulary.choices("tests")), sort, scope, depth, nests);
                    case 4 -> fill(dice.pick(vocabulary.choices("bool")), sort, scope, depth, nests);
                    case 5 -> "NOT " + test(scope, depth - 1, nests);
                    case 6 ->
                        test(scope, depth - 1, nests) + dice.oneOf(" OR ", " OR ", " AND ") + test(scope, 0, nests);
                    default -> {
                        String shared = test(scope, 0, false);
                        yield "(" + shared + " AND " + test(scope, 0, false) + ") OR (" + test(scope, 0, false)
                                + " AND " + shared + ")";
                    }
                }
                + ")";
    }

    /** A test that fewer rows fail, since an empty result proves little. */
    String lenientTest(Scope scope, int depth) {
        String test = test(scope, depth, true);
        return dice.oneIn(3) ? "(" + test + " OR " + test(scope, 0, false) + ")" : test;
    }

    private String subqueryTest(String sort, Scope scope) {
        String operand = value(sort, scope, 0, false);
        List<Value> outer = scope.visible();
        return switch (dice.below(7)) {
            case 0, 1 -> dice.oneOf("", "NOT ") + "EXISTS (" + queries.query(List.of(sort()), outer) + ")";
            case 2, 3 ->
                operand + dice.oneOf(" IN (", " NOT IN (") + queries.query(List.of(partner(sort)), outer) + ")";
            case 4 ->
                operand + dice.oneOf(" < ", " >= ", " = ", " <> ") + dice.oneOf("ANY (", "ALL (")
                        + queries.query(List.of(sort), outer) + ")";
            case 5 ->
                queries.isPortable()
                        ? operand + " = " + queries.scalar(sort, outer)
                        : "(" + operand + ", " + value("int", scope, 0, false) + ")" + dice.oneOf(" IN (", " NOT IN (")
                                + queries.query(List.of(sort, "int"), outer) + ")";
            default -> operand + comparison() + queries.scalar(sort, outer);
        };
    }

    /** A comparison of a value from each list, or null if they have no sort in common. */
    String link(List<Value> left, List<Value> right, String operator) {
        for (int attempt = 0; attempt < 6; attempt++) {
            Value first = column(Scope.EMPTY.plus(left));
            List<Value> others = ofSort(right, partner(first.sort()));
            if (!others.isEmpty()) {
                return "(" + first.sql() + operator + dice.pick(others).sql() + ")";
            }
        }
        return null;
    }

    /** Its arguments read no outer value, which could make it an aggregate of the outer query. */
    Value aggregate(String sort, Scope scope) {
        return new Value(aggregate(sort, scope.withOuter(List.of()), ""), sort, Origin.COMPUTED);
    }

    private String aggregate(String sort, Scope scope, String over) {
        List<String> own = vocabulary.choices("aggregate " + sort);
        boolean general = own.isEmpty() || (!sort.equals(Vocabulary.INEXACT) && dice.oneIn(3));
        String template;
        do {
            template = dice.pick(general ? vocabulary.choices("aggregate any") : own);
        } while (!over.isEmpty() && template.contains("ORDER BY"));
        String suffix = (dice.oneIn(5) ? " FILTER (WHERE " + test(scope, 0, false) + ")" : "") + over;
        String call = fill(template.contains("~") ? template : template + "~", sort, scope, dice.below(2), false);
        return call.replace("~", suffix);
    }

    /** @param countsRows whether the value may depend on the places of single rows, which needs a total order */
    Value window(String sort, Scope scope, boolean countsRows) {
        List<String> keys = dice.several(0, 2, () -> column(scope).sql());
        String partition = keys.isEmpty() ? "" : "PARTITION BY " + String.join(", ", keys) + " ";
        String call;
        if (countsRows) {
            String over = " OVER (" + partition + "ORDER BY " + totalOrder(scope);
            List<String> own = vocabulary.choices("placed " + sort);
            call = switch (sort.equals(Vocabulary.INEXACT) ? 0 : dice.below(4)) {
                case 0 -> aggregate(sort, scope, over + frame("ROWS", "offset rows") + ")");
                case 1 ->
                    over(
                            "framed any",
                            sort,
                            scope,
                            over + frame(dice.oneOf("ROWS", "ROWS", "GROUPS"), "offset rows") + ")");
                default ->
                    over(own.isEmpty() || dice.oneIn(2) ? "placed any" : "placed " + sort, sort, scope, over + ")");
            };
        } else {
            Value key = column(scope);
            String order = "ORDER BY " + key.sql() + direction();
            String longer = order + (dice.oneIn(3) ? ", " + column(scope).sql() + direction() : "");
            String over = " OVER (" + partition;
            call = !vocabulary.choices("ranking " + sort).isEmpty() && dice.oneIn(3)
                    ? over("ranking " + sort, sort, scope, over + longer + ")")
                    : aggregate(
                            sort,
                            scope,
                            over
                                    + switch (dice.below(6)) {
                                        case 0 -> "";
                                        case 1 -> longer;
                                        case 2, 3 -> longer + frame("GROUPS", "offset rows");
                                        default ->
                                            order + frame("RANGE", hasFixedType(key) ? "offset " + key.sort() : "");
                                    }
                                    + ")");
        }
        return new Value(call, sort, Origin.COMPUTED);
    }

    private boolean hasFixedType(Value value) {
        return value.origin() == Origin.STORED || !vocabulary.choices("varying").contains(value.sort());
    }

    private String over(String head, String sort, Scope scope, String over) {
        String template = dice.pick(vocabulary.choices(head));
        return fill(template.contains("~") ? template : template + "~", sort, scope, 0, false)
                .replace("~", over);
    }

    private String frame(String unit, String offsetsHead) {
        List<String> offsets = vocabulary.choices(offsetsHead);
        int start = offsets.isEmpty() ? dice.oneOf(0, 2) : dice.oneOf(0, 1, 1, 1, 2, 3);
        int end = offsets.isEmpty() ? dice.oneOf(2, 4) : Math.max(start, dice.oneOf(1, 2, 3, 3, 4));
        IntFunction<String> edge = index -> EDGES.get(index).replace("?", offsets.isEmpty() ? "" : dice.pick(offsets));
        return " " + unit + " BETWEEN " + edge.apply(start) + " AND " + edge.apply(end)
                + dice.oneOf("", "", "", " EXCLUDE CURRENT ROW", " EXCLUDE GROUP", " EXCLUDE TIES");
    }

    String totalOrder(Scope scope) {
        List<String> keys = Scope.concat(dice.several(0, 1, () -> column(scope).sql()), scope.identity());
        return keys.stream().distinct().map(key -> key + direction()).collect(Collectors.joining(", "));
    }

    String direction() {
        return dice.oneOf("", "", " DESC") + dice.oneOf("", "", " NULLS FIRST", " NULLS LAST");
    }

    String literal(String sort) {
        String literal = dice.pick(vocabulary.choices("literal " + sort));
        return literal.startsWith("-") ? "(" + literal + ")" : literal;
    }

    String fill(String template, String sortAtHand, Scope scope, int depth, boolean nests) {
        return HOLE.matcher(template).replaceAll(hole -> {
            String sort = hole.group(2).equals("_") ? sortAtHand : hole.group(2);
            return Matcher.quoteReplacement(
                    switch (hole.group(1)) {
                        case "#" -> literal(sort);
                        case "@" -> {
                            List<Value> stored = ofSort(scope.all(), sort).stream()
                                    .filter(value -> value.origin() == Origin.STORED)
                                    .toList();
                            yield stored.isEmpty()
                                    ? literal(sort)
                                    : dice.pick(stored).sql();
                        }
                        default -> sort.equals("order") ? totalOrder(scope) : value(sort, scope, depth, nests);
                    });
        });
    }

    private static List<Value> ofSort(List<Value> values, String sort) {
        return values.stream().filter(value -> value.sort().equals(sort)).toList();
    }
}
