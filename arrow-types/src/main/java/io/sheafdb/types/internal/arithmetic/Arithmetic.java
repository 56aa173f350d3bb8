package io.sheafdb.types.internal.arithmetic;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.expr.ScalarFunction.Trait;
import io.sheafdb.types.internal.number.ExactRange;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.policy.Overflow;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Builds calls of operators: picks the kernel, and works out from types and policy what it can do. */
public final class Arithmetic {
    private Arithmetic() {}

    /**
     * Applies an operator. The result's kind picks the kernel:
     *
     * <ul>
     *   <li>a float, from two floats;
     *   <li>an interval, from two intervals, two timestamps, or an interval and then a float;
     *   <li>a timestamp or time of any kind, from one of that kind and then an interval;
     *   <li>anything else from any exact operands, where a date or timestamp is its count of days or microseconds.
     *       Only a product may have a smaller scale than its exact value needs, and a quotient needs at least the
     *       dividend's scale less the divisor's.
     * </ul>
     */
    public static Expr apply(Operator operator, Expr left, Expr right, SqlType result, ArithmeticPolicy policy) {
        if (result.kind() == Kind.FLOAT) {
            return floating(operator, left, right, result, policy);
        }
        if (result.kind() == Kind.INTERVAL || right.type().kind() == Kind.INTERVAL) {
            boolean mayOverflow = result.kind() != Kind.TIME
                    && (left.type().kind() == Kind.INTERVAL || result.kind() != Kind.INTERVAL);
            Operation operation = new Operation(operator, left.type(), right.type(), result, policy, mayOverflow);
            Set<Trait> traits = traits(policy, mayOverflow, operator.divides() && mayBeZero(right), !mayOverflow);
            Supplier<Kernel> kernels = operation.involves(Kind.NANO_TIMESTAMP)
                    ? () -> new NanoArithmetic(operation)
                    : () -> new IntervalArithmetic(operation);
            return call(operation, traits, kernels, left, right);
        }
        return exact(operator, left, right, result, policy);
    }

    /** The negative of a number or interval, in its own type. */
    public static Expr negate(Expr value, ArithmeticPolicy policy) {
        SqlType type = value.type();
        boolean mayOverflow = type.kind() == Kind.INTERVAL
                || (type.kind() != Kind.FLOAT
                        && ExactRange.rejects(type, policy.overflow())
                        && !ExactRange.least(type).negate().equals(ExactRange.greatest(type)));
        Set<Trait> traits = traits(policy, mayOverflow, false, !type.layout().isView());
        return new ScalarFunction("-", policy.toString(), type, traits, () -> new Negation(type, policy)).call(value);
    }

    /** Joins two texts or binaries. */
    public static Expr concatenate(Expr left, Expr right, SqlType result) {
        return ScalarFunction.of("||", result, Concatenation::new, Trait.NEVER_FAILS)
                .call(left, right);
    }

    private static Expr floating(Operator operator, Expr left, Expr right, SqlType result, ArithmeticPolicy policy) {
        boolean checked = policy.overflow() == Overflow.REJECT;
        boolean mayOverflow = checked && operator != Operator.REMAINDER;
        Operation operation = new Operation(operator, left.type(), right.type(), result, policy, mayOverflow);
        boolean zeroDivisor = checked && operator.divides() && mayBeZero(right);
        Set<Trait> traits = traits(policy, mayOverflow, zeroDivisor, !operator.divides());
        return call(operation, traits, () -> new FloatArithmetic(operation), left, right);
    }

    private static Expr exact(Operator operator, Expr left, Expr right, SqlType result, ArithmeticPolicy policy) {
        boolean mayOverflow = ExactRange.rejects(result, policy.overflow()) && !fits(operator, left, right, result);
        Operation operation = new Operation(operator, left.type(), right.type(), result, policy, mayOverflow);
        if (operation.rightShift() < 0 || (operation.leftShift() < 0 && operator != Operator.MULTIPLY)) {
            throw new IllegalArgumentException("The scale of the result is too small: " + operation);
        }
        boolean big = operation.involves(Kind.BIG_DECIMAL);
        Set<Trait> traits =
                traits(policy, mayOverflow, operator.divides() && mayBeZero(right), !operator.divides() && !big);
        Supplier<Kernel> kernels = big
                ? () -> new BigArithmetic(operation)
                : operator.divides() ? () -> new ExactDivision(operation) : () -> new ExactArithmetic(operation);
        return call(operation, traits, kernels, left, right);
    }

    /** Whether the result type holds every result. The extremes lie at the ends of the operands' ranges. */
    private static boolean fits(Operator operator, Expr left, Expr right, SqlType result) {
        if (Stream.of(left.type(), right.type(), result).anyMatch(type -> type.kind() == Kind.DURATION)) {
            return false;
        }
        List<BigDecimal> rights = ends(right);
        if (operator == Operator.DIVIDE && mayBeZero(right)) {
            BigDecimal least = BigDecimal.ONE.movePointLeft(right.type().scale());
            rights = List.of(least, least.negate());
        }
        for (BigDecimal a : ends(left)) {
            for (BigDecimal b : rights) {
                BigDecimal extreme = switch (operator) {
                    case ADD -> a.add(b);
                    case SUBTRACT -> a.subtract(b);
                    case MULTIPLY -> a.multiply(b);
                    case DIVIDE -> a.divide(b, result.scale(), RoundingMode.UP);
                    case REMAINDER -> a.abs().min(below(b.abs(), result)).multiply(new BigDecimal(a.signum()));
                };
                if (!ExactRange.holds(
                        result,
                        extreme.setScale(result.scale(), RoundingMode.UP).unscaledValue())) {
                    return false;
                }
            }
        }
        return true;
    }

    private static BigDecimal below(BigDecimal value, SqlType type) {
        return value.subtract(BigDecimal.ONE.movePointLeft(type.scale()));
    }

    private static List<BigDecimal> ends(Expr operand) {
        if (operand instanceof Literal literal) {
            if (literal.value() instanceof BigDecimal decimal) {
                return List.of(decimal);
            }
            if (literal.value() instanceof Long integer) {
                return List.of(BigDecimal.valueOf(integer));
            }
        }
        SqlType type = operand.type();
        return List.of(
                new BigDecimal(ExactRange.least(type), type.scale()),
                new BigDecimal(ExactRange.greatest(type), type.scale()));
    }

    private static boolean mayBeZero(Expr divisor) {
        return !(divisor instanceof Literal literal && literal.value() instanceof Number number)
                || number.doubleValue() == 0;
    }

    private static Set<Trait> traits(ArithmeticPolicy policy, boolean overflow, boolean zero, boolean tolerant) {
        Set<BadValue> outcomes = EnumSet.noneOf(BadValue.class);
        if (overflow) {
            outcomes.add(policy.outOfRange());
        }
        if (zero) {
            outcomes.add(policy.zeroDivisor());
        }
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (outcomes.contains(BadValue.NULL)) {
            traits.add(Trait.MAKES_NULLS);
        }
        if (!outcomes.contains(BadValue.FAIL)) {
            traits.add(Trait.NEVER_FAILS);
            if (tolerant) {
                traits.add(Trait.TOLERATES_ANY_BITS);
            }
        }
        return traits;
    }

    private static Expr call(Operation operation, Set<Trait> traits, Supplier<Kernel> kernels, Expr left, Expr right) {
        String name = operation.operator().symbol();
        return new ScalarFunction(name, operation.policy().toString(), operation.result(), traits, kernels)
                .call(left, right);
    }
}
