package io.sheafdb.planner.internal.infer;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.FromItem;
import io.sheafdb.planner.internal.syntax.Nesting;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.Query;
import io.sheafdb.planner.internal.syntax.WindowSpec;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.FunctionLibrary;
import io.sheafdb.types.internal.dialect.TypeScheme;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Infers the type and nullability of expressions. */
final class ExpressionChecker {
    private final Checker checker;

    ExpressionChecker(Checker checker) {
        this.checker = checker;
    }

    Typed check(Expression node, Names names) {
        checker.nesting().enter(Nesting.EXPRESSION, node.place());
        Typed typed = infer(node, names);
        checker.nesting().leave(Nesting.EXPRESSION);
        checker.record(node, typed.type());
        return typed;
    }

    Nullability condition(Expression node, Names names, String construct) {
        Typed value = check(node, names);
        checker.require(value, checker.classOf(Types.BOOLEAN), construct, node.place());
        return value.nullability();
    }

    private List<Typed> checkAll(List<Expression> nodes, Names names) {
        List<Typed> all = new ArrayList<>();
        for (Expression node : nodes) {
            all.add(check(node, names));
        }
        return all;
    }

    private Typed of(SqlType type, Nullability nullability) {
        return new Typed(Term.known(checker.classOf(type)), nullability);
    }

    private Typed unknown() {
        return new Typed(Term.variable(checker.rules().root()), Nullability.ALWAYS);
    }

    private Typed infer(Expression node, Names names) {
        if (node instanceof Expression.Default) {
            return unknown();
        }
        if (node instanceof Expression.NamePath path) {
            Field field = names.find(path.parts());
            return field == null ? unknown() : field.value();
        }
        if (node instanceof Expression.Placeholder parameter) {
            return new Typed(
                    checker.parameter(parameter, false), new Nullability(false, false, Set.of(parameter.index())));
        }
        if (node instanceof Expression.Operation operation) {
            return operation.symbol().equals("IN")
                    ? inList(operation, names)
                    : apply(
                            operation.symbol(),
                            "the operator " + operation.symbol(),
                            operation.operands(),
                            node,
                            names);
        }
        if (node instanceof Expression.Invocation call) {
            if (call.filter() != null) {
                condition(call.filter(), names, "FILTER");
            }
            return call(call, names);
        }
        if (node instanceof Expression.Conversion cast) {
            Nullability nullability = check(cast.value(), names).nullability();
            return of(
                    checker.schema().type(cast.type()),
                    cast.coercion() == Coercion.TRY ? Nullability.ALWAYS : nullability);
        }
        if (node instanceof Expression.Choice choice) {
            return choice(choice, names);
        }
        if (node instanceof Expression.ScalarQuery query) {
            List<Field> fields = checker.queries().check(query.query(), names);
            if (fields.size() > 1) {
                throw fields.get(1)
                        .place()
                        .error(
                                SqlState.TYPE_MISMATCH,
                                "A subquery used as a value must have one column, not " + fields.size() + ".");
            }
            return fields.isEmpty() ? unknown() : fields.get(0).value();
        }
        if (node instanceof Expression.ElementTest test) {
            checkAll(List.of(test.value(), test.array()), names);
            return of(Types.BOOLEAN, Nullability.ALWAYS);
        }
        if (node instanceof Expression.RowValue || node instanceof Expression.AllColumns) {
            return unknown();
        }
        Typed literal = literal(node);
        return literal != null ? literal : of(Types.BOOLEAN, predicate(node, names));
    }

    private @Nullable Typed literal(Expression node) {
        if (node instanceof Expression.NumberLiteral number) {
            return new Typed(Term.known(checker.rules().classOfNumber(number.text())), Nullability.NEVER, node);
        }
        if (node instanceof Expression.StringLiteral) {
            return of(Types.VARCHAR, Nullability.NEVER);
        }
        if (node instanceof Expression.TruthLiteral truth) {
            return truth.value() == null ? of(Types.NULL, Nullability.ALWAYS) : of(Types.BOOLEAN, Nullability.NEVER);
        }
        if (node instanceof Expression.Constant constant) {
            try {
                return of(constant.value().get().type(), Nullability.NEVER);
            } catch (SheafException e) {
                throw node.place().locate("", e);
            }
        }
        if (node instanceof Expression.TypedLiteral typed) {
            return of(checker.schema().type(typed.type()), Nullability.NEVER);
        }
        return node instanceof Expression.TypeArgument argument
                ? of(checker.schema().type(argument.type()), Nullability.NEVER)
                : null;
    }

    private Nullability predicate(Expression node, Names names) {
        if (node instanceof Expression.Comparison comparison) {
            List<Nullability> sides = compare(
                    List.of(comparison.left(), comparison.right()),
                    "the comparison " + comparison.op().symbol(),
                    node,
                    names);
            if (comparison.op().isNullSafe()) {
                sides.forEach(checker.demands()::demand);
            }
            return Nullability.any(sides);
        }
        if (node instanceof Expression.Between between) {
            return Nullability.any(
                    compare(List.of(between.value(), between.low(), between.high()), "BETWEEN", node, names));
        }
        if (node instanceof Expression.InValues in) {
            return compare(
                            Stream.concat(Stream.of(in.value()), in.candidates().stream())
                                    .toList(),
                            "IN",
                            node,
                            names)
                    .get(0);
        }
        if (node instanceof Expression.Connective chain) {
            List<Nullability> parts = new ArrayList<>();
            chain.operands()
                    .forEach(operand ->
                            parts.add(condition(operand, names, chain.op().name())));
            return Nullability.any(parts);
        }
        if (node instanceof Expression.Negation negation) {
            return condition(negation.operand(), names, "NOT");
        }
        if (node instanceof Expression.NullTest test) {
            return demanded(check(test.operand(), names).nullability());
        }
        if (node instanceof Expression.TruthTest test) {
            return demanded(condition(test.operand(), names, "IS"));
        }
        if (node instanceof Expression.AnyRow any) {
            return againstQuery(any.value(), any.query(), node, names);
        }
        if (node instanceof Expression.EveryRow every) {
            return againstQuery(every.value(), every.query(), node, names);
        }
        checker.queries().check(((Expression.Exists) node).query(), names);
        return Nullability.NEVER;
    }

    private Nullability demanded(Nullability value) {
        checker.demands().demand(value);
        return value;
    }

    private List<Typed> row(Expression node, Names names) {
        return checkAll(node instanceof Expression.RowValue row ? row.values() : List.of(node), names);
    }

    private static Nullability nullability(List<Typed> values) {
        return Nullability.any(values.stream().map(Typed::nullability).toList());
    }

    /** Unifies values, or rows by position, and gives the nullability of each. */
    private List<Nullability> compare(List<Expression> operands, String construct, Expression node, Names names) {
        List<List<Typed>> rows = new ArrayList<>();
        for (Expression operand : operands) {
            rows.add(row(operand, names));
        }
        unifyRows(rows, construct, node.place());
        return rows.stream().map(ExpressionChecker::nullability).toList();
    }

    private void unifyRows(List<List<Typed>> rows, String construct, Place place) {
        int width = rows.get(0).size();
        if (rows.stream().allMatch(row -> row.size() == width)) {
            IntStream.range(0, width)
                    .forEach(i ->
                            checker.unify(rows.stream().map(row -> row.get(i)).toList(), construct, place));
        }
    }

    private Nullability againstQuery(Expression value, Query query, Expression node, Names names) {
        List<Typed> row = row(value, names);
        List<Typed> columns =
                checker.queries().check(query, names).stream().map(Field::value).toList();
        unifyRows(List.of(row, columns), "the comparison with a subquery", node.place());
        return nullability(row);
    }

    private Typed inList(Expression.Operation in, Names names) {
        Typed value = check(in.operands().get(0), names);
        if (in.operands().get(1) instanceof Expression.Placeholder list) {
            checker.unify(
                    List.of(value, new Typed(checker.parameter(list, true), Nullability.NEVER)), "IN", in.place());
        }
        return of(Types.BOOLEAN, value.nullability());
    }

    private Typed choice(Expression.Choice choice, Names names) {
        List<Expression> tests =
                choice.branches().stream().map(Expression.When::test).toList();
        if (choice.subject() == null) {
            tests.forEach(test -> condition(test, names, "WHEN"));
        } else {
            compare(Stream.concat(Stream.of(choice.subject()), tests.stream()).toList(), "WHEN", choice, names);
        }
        List<Typed> results = checkAll(
                Stream.concat(
                                choice.branches().stream().map(Expression.When::result),
                                Stream.ofNullable(choice.otherwise()))
                        .toList(),
                names);
        return new Typed(
                checker.unify(results, "the branches of CASE", choice.place()),
                choice.otherwise() == null ? Nullability.ALWAYS : nullability(results));
    }

    private Typed call(Expression.Invocation call, Names names) {
        call.order().forEach(key -> check(key.value(), names));
        WindowSpec over = call.over();
        if (over != null) {
            window(over, names);
        }
        List<Expression> arguments = call.arguments();
        if (!checker.rules().schemes().containsKey(call.name())) {
            Typed relational = switch (call.name()) {
                case "row_number", "rank", "dense_rank", "ntile", "grouping", "grouping_id" ->
                    counted(Types.BIGINT, arguments, names);
                case "percent_rank", "cume_dist" -> counted(Types.DOUBLE, arguments, names);
                case "lag", "lead", "first_value", "last_value", "nth_value" -> fetched(call, names);
                default -> null;
            };
            if (relational != null) {
                return relational;
            }
        }
        Typed result = apply(call.name(), "the function " + Messages.name(call.name()), arguments, call, names);
        // A frame may be empty.
        return over == null || call.name().equals("count")
                ? result
                : new Typed(result.type(), Nullability.ALWAYS, result.source());
    }

    private Typed counted(SqlType type, List<Expression> arguments, Names names) {
        checkAll(arguments, names);
        return of(type, Nullability.NEVER);
    }

    private Typed fetched(Expression.Invocation call, Names names) {
        List<Typed> values = checkAll(call.arguments(), names);
        if (values.size() > 1) {
            checker.require(values.remove(1), checker.classOf(Types.BIGINT), call.name(), call.place());
        }
        return values.isEmpty()
                ? unknown()
                : new Typed(checker.unify(values, call.name(), call.place()), Nullability.ALWAYS);
    }

    void window(WindowSpec window, Names names) {
        checkAll(window.partition(), names);
        window.order().forEach(key -> check(key.value(), names));
        WindowSpec.Frame frame = window.frame();
        if (frame != null) {
            checkAll(
                    Stream.concat(
                                    Stream.ofNullable(frame.start().offset()),
                                    Stream.ofNullable(frame.end().offset()))
                            .toList(),
                    names);
        }
    }

    /** The columns of a table function. Only a series of integers has a type that is known before it is bound. */
    List<Field> generated(FromItem.Generated call, Names names) {
        List<Typed> arguments = checkAll(call.arguments(), names);
        String name = call.function().lowerCase();
        boolean integers = !name.equals("unnest")
                && arguments.stream()
                        .allMatch(argument -> argument.type().typeClass().unify(checker.classOf(Types.BIGINT)) != null);
        List<Field> fields = new ArrayList<>();
        for (int i = name.equals("unnest") ? arguments.size() : 1; i > 0; i--) {
            fields.add(new Field(name, integers ? of(Types.BIGINT, Nullability.NEVER) : unknown(), call.place()));
        }
        if (call.withOrdinality()) {
            fields.add(new Field("ordinality", of(Types.BIGINT, Nullability.NEVER), call.place()));
        }
        return fields;
    }

    private Typed apply(String name, String construct, List<Expression> arguments, Expression node, Names names) {
        Map<String, List<TypeScheme>> schemes = checker.rules().schemes();
        for (TypeScheme scheme : schemes.getOrDefault(name, List.of())) {
            List<TypeScheme.Slot> slots = scheme.slots(arguments.size());
            if (slots != null) {
                return instantiate(slots, scheme.result(), checkAll(arguments, names), construct, node);
            }
        }
        if (schemes.containsKey(name)) {
            String forms = schemes.get(name).stream()
                    .map(scheme -> scheme.arguments().stream()
                            .map(slot -> slot.repeats() ? "..." : slot.bound().toString())
                            .collect(Collectors.joining(", ", name + "(", ")")))
                    .collect(Collectors.joining(" or "));
            throw node.place()
                    .error(
                            SqlState.UNDEFINED_FUNCTION,
                            "The number of arguments is wrong for " + construct + ". Call " + forms + ".");
        }
        FunctionLibrary library = checker.schema().functions();
        if (library.userResultType(name) != null || library.aggregateNames().contains(name)) {
            return shared(library, name, checkAll(arguments, names), node);
        }
        List<String> known = schemes.keySet().stream()
                .filter(key -> Character.isLowerCase(key.charAt(0)))
                .sorted()
                .toList();
        throw node.place()
                .error(
                        SqlState.UNDEFINED_FUNCTION,
                        "This dialect lacks " + construct + "." + Messages.suggestion(name, known)
                                + " Its functions are " + String.join(", ", known) + ".");
    }

    /** A user's function or a shared aggregate. It has no scheme, so it tells nothing about its arguments. */
    private Typed shared(FunctionLibrary library, String name, List<Typed> arguments, Expression node) {
        SqlType declared = library.userResultType(name);
        if (declared != null) {
            return of(declared, Nullability.ALWAYS);
        }
        List<Expr> values = arguments.stream()
                .<Expr>map(argument -> new Literal(argument.type().typeClass().reported(), null))
                .toList();
        try {
            return of(
                    library.aggregate(checker.dialect(), name, values)
                            .function()
                            .resultType(),
                    Nullability.ALWAYS);
        } catch (SheafException e) {
            throw node.place().locate("", e);
        }
    }

    private Typed instantiate(
            List<TypeScheme.Slot> slots,
            TypeScheme.Slot result,
            List<Typed> arguments,
            String construct,
            Expression node) {
        List<Typed> shared = new ArrayList<>();
        List<Nullability> passed = new ArrayList<>(List.of(Nullability.of(result.nullable())));
        for (int i = 0; i < slots.size(); i++) {
            TypeScheme.Slot slot = slots.get(i);
            Typed argument = arguments.get(i);
            if (slot.shared()) {
                shared.add(argument);
                shared.add(new Typed(Term.known(slot.bound()), Nullability.NEVER));
            } else {
                checker.require(argument, slot.bound(), construct, node.place());
            }
            if (slot.nullable()) {
                checker.demands().demand(argument.nullability());
            }
            if (slot.passesNull()) {
                passed.add(argument.nullability());
            }
        }
        Term unified = checker.unify(shared, construct, node.place());
        if (result.shared()) {
            return new Typed(unified, Nullability.any(passed));
        }
        // A result that may be of any type is converted to the one that its place calls for.
        return result.bound().reported().kind() == Kind.NULL
                ? new Typed(Term.variable(result.bound()), Nullability.any(passed), node)
                : new Typed(Term.known(result.bound()), Nullability.any(passed));
    }
}
