package io.sheafdb;

import static java.util.Objects.requireNonNull;

import io.sheafdb.engine.internal.function.user.Body;
import io.sheafdb.engine.internal.function.user.Declaration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/**
 * A function written in Java, which {@link Database#createFunction} makes callable from SQL in every dialect.
 *
 * <pre>{@code
 * db.createFunction(UserFunction.scalar("shout", "VARCHAR", "VARCHAR", (String text) -> text + "!"));
 * }</pre>
 *
 * <p>Types are named as in the standard dialect. Values come in the classes that {@link Row#get} gives. A result may be
 * null, or of the class that a parameter of its type has; any whole number that fits will do for a numeric type. Decimals
 * are rounded to their scale, and times to microseconds. A result of another class fails the statement with SQLSTATE
 * 42804, and one that does not fit with a code of class 22. Whatever the function throws fails the statement with 38000,
 * and is that failure's cause.
 *
 * <p>A function is called from several threads at once. Unless it is marked otherwise, it is not called for a row with
 * a NULL argument, and must give the same result for the same arguments, since calls may be repeated, shared, or made
 * while planning. Instances are immutable.
 */
public final class UserFunction {
    private final Declaration declaration;
    private final Body body;

    private UserFunction(Declaration declaration, Body body) {
        this.declaration = declaration;
        this.body = body;
    }

    /** A scalar function of one argument. */
    @SuppressWarnings("unchecked")
    public static <A extends @Nullable Object> UserFunction scalar(
            String name, String parameterType, String resultType, Function<A, ? extends @Nullable Object> function) {
        requireNonNull(function, "function is null");
        return scalar(name, List.of(parameterType), resultType, values -> function.apply((A) values.get(0)));
    }

    /** A scalar function of two arguments. */
    @SuppressWarnings("unchecked")
    public static <A extends @Nullable Object, B extends @Nullable Object> UserFunction scalar(
            String name,
            String firstType,
            String secondType,
            String resultType,
            BiFunction<A, B, ? extends @Nullable Object> function) {
        requireNonNull(function, "function is null");
        return scalar(
                name,
                List.of(firstType, secondType),
                resultType,
                values -> function.apply((A) values.get(0), (B) values.get(1)));
    }

    /** A scalar function of any fixed number of arguments. */
    public static UserFunction scalar(
            String name,
            List<String> parameterTypes,
            String resultType,
            Function<List<@Nullable Object>, ? extends @Nullable Object> function) {
        requireNonNull(function, "function is null");
        return new UserFunction(Declaration.of(name, parameterTypes, resultType), Body.overValues(function::apply));
    }

    /**
     * A scalar function over Arrow vectors, laid out as in {@link Result#nextBatch()}. It is given the arguments, and a
     * result of as many rows, all NULL, to fill. The vectors are valid only during the call, and Sheaf closes them.
     */
    public static UserFunction batchScalar(
            String name,
            List<String> parameterTypes,
            String resultType,
            BiConsumer<List<FieldVector>, FieldVector> function) {
        requireNonNull(function, "function is null");
        return new UserFunction(Declaration.of(name, parameterTypes, resultType), Body.overBatches(function));
    }

    /**
     * An aggregate of one or more arguments. It takes DISTINCT, ORDER BY and FILTER, and works as a window function.
     *
     * @param states makes a new, empty state at each call
     */
    public static <S extends RowAccumulator<S>> UserFunction aggregate(
            String name, List<String> parameterTypes, String resultType, Supplier<S> states) {
        requireNonNull(states, "states is null");
        return new UserFunction(
                Declaration.of(name, parameterTypes, resultType),
                Body.aggregateOfValues(states, RowAccumulator::add, Accumulator::merge, Accumulator::result));
    }

    /** As {@link #aggregate}, for states that read Arrow vectors, so that no argument is boxed. */
    public static <S extends BatchAccumulator<S>> UserFunction batchAggregate(
            String name, List<String> parameterTypes, String resultType, Supplier<S> states) {
        requireNonNull(states, "states is null");
        return new UserFunction(
                Declaration.of(name, parameterTypes, resultType),
                Body.aggregateOfBatches(states, BatchAccumulator::add, Accumulator::merge, Accumulator::result));
    }

    /** This function, called for rows with NULL arguments too. Otherwise a scalar gives NULL, and an aggregate skips them. */
    public UserFunction calledOnNulls() {
        return new UserFunction(declaration.calledOnNulls(), body);
    }

    /** This scalar function, called anew for each row and statement, since the same arguments may give another result. */
    public UserFunction nondeterministic() {
        return new UserFunction(declaration.nondeterministic(), body);
    }

    /** This function, with the text that {@code functions()} shows for it. */
    public UserFunction describedAs(String description) {
        return new UserFunction(declaration.describedAs(requireNonNull(description, "description is null")), body);
    }

    Declaration declaration() {
        return declaration;
    }

    Body body() {
        return body;
    }

    /**
     * The state of an aggregate over some of a group's rows. It lives on the heap, outside the memory limit, and Sheaf
     * lets go of it when the statement ends. One thread changes it at a time, but several may merge it into others at once.
     *
     * @param <S> the implementing class
     */
    public interface Accumulator<S> {
        /** Takes in the rows of another state, as if they came later. That one must not be changed, now or afterwards. */
        void merge(S later);

        /** The result so far, also for no rows. It leaves the state as it is. */
        @Nullable
        Object result();
    }

    /** A state that is given rows as Java values. */
    public interface RowAccumulator<S> extends Accumulator<S> {
        void add(List<@Nullable Object> arguments);
    }

    /** A state that is given rows in Arrow vectors. */
    public interface BatchAccumulator<S> extends Accumulator<S> {
        /**
         * Takes in the rows from {@code from} up to but not including {@code to}. Other rows may be of other groups. The
         * vectors are valid only during the call, and must not be changed.
         */
        void add(List<FieldVector> arguments, int from, int to);
    }
}
