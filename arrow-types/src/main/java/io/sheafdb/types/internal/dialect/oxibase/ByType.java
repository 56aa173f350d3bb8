package io.sheafdb.types.internal.dialect.oxibase;

import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.nested.Formula;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Applies a rule for typed operands to dynamic ones. It sorts the rows by the types that they turn out to have, and
 * runs what the rule gives for each combination as a batch of its own. A refusal is raised when a row meets it.
 */
final class ByType implements Kernel {
    private static final int RADIX = Dynamic.TYPES.size();

    private final List<SqlType> declared;
    private final SqlType result;
    private final Function<List<Expr>, Expr> rule;
    private final @Nullable Formula[] formulas = new Formula[RADIX * RADIX];
    private final Node node = new Node();
    private final List<Vector> scratch = new ArrayList<>();
    private int[] combinations = new int[0];
    private int[] chosen = new int[0];

    /** @param declared the types of one or two operands */
    ByType(List<SqlType> declared, SqlType result, Function<List<Expr>, Expr> rule) {
        this.declared = declared;
        this.result = result;
        this.rule = rule;
    }

    /** @param name tells the rule from all others */
    static Expr call(String name, List<Expr> operands, SqlType result, Function<List<Expr>, Expr> rule) {
        List<SqlType> types = operands.stream().map(Expr::type).toList();
        Set<ScalarFunction.Trait> traits = Set.of(ScalarFunction.Trait.MAKES_NULLS);
        return new Call(
                new ScalarFunction(name, "by type", result, traits, () -> new ByType(types, result, rule)), operands);
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        if (scratch.isEmpty()) {
            for (int i = 0; i <= arguments.length; i++) {
                scratch.add(new Vector(out.workspace()));
            }
            combinations = new int[out.workspace().batchRows()];
            chosen = new int[combinations.length];
        }
        int present = 0;
        for (int row = 0; row < rows; row++) {
            int combination = 0;
            for (int i = arguments.length - 1; i >= 0; i--) {
                combination =
                        combination * RADIX + (isDynamic(i) ? Dynamic.typeIndex(node.at(arguments[i].slot(row))) : 0);
            }
            combinations[row] = combination;
            present |= 1 << combination;
        }
        out.reset(result.layout());
        for (; present != 0; present &= present - 1) {
            run(Integer.numberOfTrailingZeros(present), arguments, rows, out);
        }
    }

    private void run(int combination, Vector[] arguments, int rows, Vector out) {
        int count = 0;
        for (int row = 0; row < rows; row++) {
            chosen[count] = row;
            count += combinations[row] == combination ? 1 : 0;
        }
        Vector[] typed = new Vector[arguments.length];
        for (int i = 0; i < typed.length; i++) {
            typed[i] = scratch.get(i);
            if (isDynamic(i)) {
                typed[i].reset(type(combination, i).layout());
                for (int row = 0; row < count; row++) {
                    node.at(arguments[i].slot(chosen[row])).copyTo(typed[i], row);
                }
            } else {
                Vectors.gather(arguments[i], chosen, count, typed[i]);
            }
        }
        Vector values = formula(combination, out.workspace()).evaluate(typed, count);
        Vectors.scatter(Vectors.conform(values, out.layout(), count, scratch.get(typed.length)), chosen, count, out);
    }

    private Formula formula(int combination, Workspace workspace) {
        Formula formula = formulas[combination];
        if (formula == null) {
            List<Expr> operands = new ArrayList<>();
            for (int i = 0; i < declared.size(); i++) {
                operands.add(new ColumnRef(i, type(combination, i), false));
            }
            formula = new Formula(OxiCasts.cast(rule.apply(operands), result, Coercion.IMPLICIT), workspace);
            formulas[combination] = formula;
        }
        return formula;
    }

    private boolean isDynamic(int operand) {
        return declared.get(operand).kind() == Kind.VARIANT;
    }

    private SqlType type(int combination, int operand) {
        return isDynamic(operand)
                ? Dynamic.TYPES.get(operand == 0 ? combination % RADIX : combination / RADIX)
                : declared.get(operand);
    }
}
