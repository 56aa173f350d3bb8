package io.sheafdb.engine.internal.function;

import static io.sheafdb.engine.internal.function.Invocation.STANDARD;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.MAKES_NULLS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.NEVER_FAILS;
import static io.sheafdb.types.internal.expr.ScalarFunction.Trait.SEES_NULLS;

import io.sheafdb.engine.internal.function.ListKernel.Task;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.nested.Nested;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Settles the types of calls on lists, by the standard dialect's rules. */
final class ListCalls {
    private ListCalls() {}

    /** The argument as a standard list; a bare NULL is one whose elements have no type yet. */
    static Expr list(Invocation call, int index) {
        Expr value = call.standard().argument(index);
        return value.type().kind() == Kind.NULL ? new Literal(Types.array(Types.NULL, true), null) : value;
    }

    /** A list of just this argument. */
    static Expr wrapped(Invocation call, int index) {
        Expr value = call.standard().argument(index);
        List<Expr> candidates = new ArrayList<>(List.of(value));
        // A string or NULL takes the type of the list that it meets.
        call.standard().arguments().stream()
                .filter(argument ->
                        argument.type().kind() == Kind.ARRAY && value.type().kind() != Kind.ARRAY)
                .forEach(
                        argument -> candidates.add(Formula.input(argument.type().member(0))));
        return STANDARD.operator(
                "[]", List.of(STANDARD.cast(value, STANDARD.commonType(candidates, call.name()), Coercion.IMPLICIT)));
    }

    /** The call on the lists, all converted to one type. */
    static Invocation alike(Invocation call, Expr... lists) {
        SqlType type =
                Types.array(STANDARD.commonType(List.of(lists), call.name()).member(0), true);
        return call.withArguments(Arrays.stream(lists)
                .map(list -> STANDARD.cast(list, type, Coercion.IMPLICIT))
                .toList());
    }

    /** As {@link #alike}, for lists whose elements are compared. */
    static Invocation comparable(Invocation call, Expr... lists) {
        Invocation alike = alike(call, lists);
        STANDARD.checkKey(alike.type(0).member(0), "ORDER BY");
        return alike;
    }

    static Expr[] lists(Invocation call) {
        return IntStream.range(0, call.arguments().size())
                .mapToObj(i -> list(call, i))
                .toArray(Expr[]::new);
    }

    static Expr concat(Invocation call, Expr... lists) {
        Invocation alike = alike(call, lists);
        return alike.apply(alike.type(0), () -> new ListKernel(Task.CONCAT), SEES_NULLS);
    }

    static Expr build(Invocation call, Task task) {
        return call.apply(
                task == Task.HAS_ANY || task == Task.HAS_ALL ? Types.BOOLEAN : call.type(0),
                () -> new ListKernel(task));
    }

    static Expr sort(Invocation call, boolean reversed) {
        int count = call.arguments().size();
        boolean descending = reversed || (count > 1 && choice(call, 1, "ASC", "DESC"));
        int nullsAt = reversed ? 1 : 2;
        boolean nullsFirst = count > nullsAt && choice(call, nullsAt, "NULLS LAST", "NULLS FIRST");
        Task task = nullsFirst
                ? descending ? Task.DESCENDING_NULLS_FIRST : Task.ASCENDING_NULLS_FIRST
                : descending ? Task.DESCENDING : Task.ASCENDING;
        Expr list = comparable(call, list(call, 0)).argument(0);
        return new ScalarFunction(
                        "list_sort", task.name(), list.type(), Set.of(NEVER_FAILS), () -> new ListKernel(task))
                .call(list);
    }

    private static boolean choice(Invocation call, int index, String no, String yes) {
        if (call.literal(index) instanceof String word && (word.equalsIgnoreCase(no) || word.equalsIgnoreCase(yes))) {
            return word.equalsIgnoreCase(yes);
        }
        throw SqlState.INVALID_PARAMETER_VALUE.error("Argument " + (index + 1) + " of " + call.name()
                + " is not an order. Write the literal '" + no + "' or '" + yes + "'.");
    }

    static Expr flatten(Invocation call) {
        Expr list = list(call, 0);
        SqlType inner = list.type().member(0);
        if (inner.kind() != Kind.ARRAY && inner.kind() != Kind.NULL) {
            throw refusal(call, list, "lists");
        }
        return call.with(list)
                .apply(
                        inner.kind() == Kind.NULL ? list.type() : inner,
                        () -> new ListKernel(Task.FLATTEN),
                        NEVER_FAILS);
    }

    static Expr extreme(Invocation call, int direction) {
        Invocation checked = comparable(call, list(call, 0));
        SqlType type = checked.type(0).member(0);
        return checked.apply(type, () -> Lists.extreme(type, direction), NEVER_FAILS, MAKES_NULLS);
    }

    static Expr sum(Invocation call, boolean average) {
        Expr list = list(call, 0);
        SqlType type = list.type().member(0);
        if (!type.isNumber() && type.kind() != Kind.NULL) {
            throw refusal(call, list, "numbers of up to 38 digits");
        }
        if (average || type.kind() == Kind.FLOAT) {
            return call.with(Invocation.cast(list, Types.array(Types.DOUBLE, true)))
                    .apply(Types.DOUBLE, () -> Lists.floatSum(average), NEVER_FAILS, MAKES_NULLS);
        }
        SqlType result = type.kind() != Kind.DECIMAL && type.precision() <= Integer.SIZE
                ? Types.BIGINT
                : Types.decimal(SqlType.INT128_DIGITS, type.scale());
        return call.with(list).apply(result, () -> Lists.exactSum(result), MAKES_NULLS);
    }

    static Expr join(Invocation call) {
        List<Expr> arguments = new ArrayList<>(call.arguments());
        arguments.set(0, Invocation.cast(list(call, 0), Lists.TEXTS));
        return call.withArguments(arguments).apply(Lists::join);
    }

    static Expr length(Invocation call) {
        if (call.arguments().size() > 1 && !Long.valueOf(1).equals(call.literal(1))) {
            throw SqlState.NOT_SUPPORTED.error(
                    "array_length measures only the dimension 1. For an inner list write len(list[1]).");
        }
        return Nested.length(list(call, 0), Types.INTEGER);
    }

    static Expr series(Invocation call, boolean inclusive) {
        List<Expr> arguments = new ArrayList<>(call.arguments());
        if (arguments.size() == 1) {
            arguments.add(0, new Literal(Types.BIGINT, 0L));
        }
        if (arguments.size() == 2) {
            arguments.add(new Literal(Types.BIGINT, 1L));
        }
        SqlType element = call.type(0).kind() == Kind.INTEGER ? Types.BIGINT : Moments.like(call.type(0));
        return call.withArguments(arguments).apply(Types.array(element, true), () -> Lists.series(inclusive));
    }

    private static SheafException refusal(Invocation call, Expr list, String wanted) {
        return SqlState.UNDEFINED_FUNCTION.error("There is no function " + call.name() + "("
                + Messages.printable(list.type().toString()) + "). Give it a list of " + wanted + ".");
    }
}
