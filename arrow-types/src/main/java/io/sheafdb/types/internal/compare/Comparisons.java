package io.sheafdb.types.internal.compare;

import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.expr.ScalarFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What comparisons of all types need. */
public final class Comparisons {
    private Comparisons() {}

    /** Whether the value is the same for all rows of one execution. */
    public static boolean isConstant(Expr expr) {
        return !Exprs.any(expr, part -> !(part instanceof Literal || part instanceof Parameter || isComputed(part)));
    }

    /** Whether the expression follows from its children alone. */
    private static boolean isComputed(Expr expr) {
        if (expr instanceof Call call) {
            return !call.function().has(ScalarFunction.Trait.VOLATILE);
        }
        return expr instanceof Case
                || expr instanceof Coalesce
                || expr instanceof Compare
                || expr instanceof InList
                || expr instanceof IsNull
                || expr instanceof Logic
                || expr instanceof Not;
    }

    /** An IN, from its test of each candidate: the OR of them, with equalities to constants gathered into lists. */
    public static Expr anyOf(List<Expr> equalities) {
        Map<Expr, List<Expr>> lists = new LinkedHashMap<>();
        List<Expr> others = new ArrayList<>();
        for (Expr test : equalities) {
            if (test instanceof Compare equality && equality.op() == Compare.Op.EQUAL && isConstant(equality.right())) {
                lists.computeIfAbsent(equality.left(), key -> new ArrayList<>()).add(equality.right());
            } else {
                others.add(test);
            }
        }
        List<Expr> tests = new ArrayList<>();
        lists.forEach((left, constants) -> tests.add(
                constants.size() == 1
                        ? new Compare(Compare.Op.EQUAL, left, constants.get(0))
                        : new InList(left, constants)));
        tests.addAll(others);
        return Exprs.or(tests);
    }
}
