package io.sheafdb.types.internal.dialect.standard;

import static io.sheafdb.types.internal.dialect.standard.Interpreter.DIALECT;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.column;
import static io.sheafdb.types.internal.dialect.standard.Interpreter.evaluate;
import static org.assertj.core.api.Assertions.assertThat;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.standard.Numbers.Exact;
import io.sheafdb.types.internal.expr.Compare.Op;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.math.RoundingMode;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    @Provide
    Arbitrary<Exact> exact() {
        return Numbers.exact();
    }

    @Property(seed = "1", tries = 2000)
    void exactValuesCompareByTheirTrueValue(@ForAll("exact") Exact a, @ForAll("exact") Exact b, @ForAll Op op) {
        check(op, a, b);
        Exact near = new Exact(b.type(), a.number().setScale(b.type().scale(), RoundingMode.HALF_UP));
        if (!near.value().equals(Numbers.OUT_OF_RANGE)) {
            check(op, a, near);
            check(op, near, a);
        }
    }

    private static void check(Op op, Exact a, Exact b) {
        int order = a.number().compareTo(b.number());
        Expr left = column(0, a.type());
        for (Expr right : List.of(column(1, b.type()), new Parameter(1, b.type()), new Literal(b.type(), b.value()))) {
            Expr comparison = DIALECT.compare(op, left, right);
            assertThat(Exprs.mayFail(comparison)).isFalse();
            assertThat(evaluate(comparison, a.value(), b.value())).isEqualTo(Interpreter.holds(op, order));
            assertThat(evaluate(DIALECT.in(left, List.of(right, right)), a.value(), b.value()))
                    .isEqualTo(order == 0);
        }
        if (a.type().kind() == Kind.DECIMAL && !op.isNullSafe()) {
            Expr text = new Parameter(1, DIALECT.parameterValue("").type());
            assertThat(evaluate(
                            DIALECT.compare(op, left, text),
                            a.value(),
                            b.number().toString()))
                    .isEqualTo(Interpreter.holds(op, order));
        }
    }

    @Test
    void integersCompareWithAnyDouble() {
        double[] constants = {2, 2.5, -2.5, 1e30, -1e30, Double.NaN, Double.NEGATIVE_INFINITY};
        for (Op op : Op.values()) {
            Expr comparison = DIALECT.compare(op, column(0, Types.INTEGER), new Parameter(1, Types.DOUBLE));
            for (double constant : constants) {
                for (long value : new long[] {Integer.MIN_VALUE, -3, -2, 2, 3, Integer.MAX_VALUE}) {
                    assertThat(evaluate(comparison, value, constant))
                            .isEqualTo(Interpreter.holds(op, Double.compare((double) value, constant)));
                }
            }
        }
    }

    @Test
    void theColumnStaysBare() {
        Expr day = DIALECT.cast(DIALECT.stringLiteral("1994-01-01"), Types.DATE, Coercion.EXPLICIT);
        Expr months = DIALECT.cast(DIALECT.stringLiteral("3 month"), Types.INTERVAL, Coercion.EXPLICIT);
        Expr difference = DIALECT.operator("-", List.of(DIALECT.numberLiteral("0.06"), DIALECT.numberLiteral("0.001")));
        assertBare(Types.DATE, DIALECT.operator("+", List.of(day, months)));
        assertBare(Types.DATE, new Parameter(0, DIALECT.parameterValue("").type()));
        assertBare(Types.decimal(15, 2), DIALECT.numberLiteral("24"));
        assertBare(Types.decimal(15, 2), difference);
        assertBare(Types.decimal(38, 2), new Parameter(0, Types.BIGINT));
        assertBare(Types.BIGINT, new Parameter(0, Types.decimal(18, 1)));
        assertBare(Types.SMALLINT, DIALECT.numberLiteral("1e3"));
        assertBare(Types.REAL, DIALECT.numberLiteral("0.1"));
        assertBare(Types.varchar(2), DIALECT.stringLiteral("longer"));
    }

    private static void assertBare(SqlType type, Expr constant) {
        Expr column = column(0, type);
        assertThat(DIALECT.compare(Op.LESS, column, constant).children()).startsWith(column);
        assertThat(DIALECT.compare(Op.GREATER_OR_EQUAL, constant, column).children())
                .startsWith(column);
        assertThat(Exprs.conjuncts(DIALECT.compare(Op.EQUAL, column, constant)))
                .allSatisfy(part -> assertThat(part.children()).startsWith(column));
    }
}
