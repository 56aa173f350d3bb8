package io.sheafdb.engine.internal.compile;

import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.expr.Call;
import io.sheafdb.types.internal.expr.Case;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.ColumnRef;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.InList;
import io.sheafdb.types.internal.expr.IsNull;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.expr.Logic;
import io.sheafdb.types.internal.expr.Not;
import io.sheafdb.types.internal.expr.Parameter;
import io.sheafdb.types.internal.type.Kind;
import java.util.List;
import java.util.stream.Collectors;

/** Shows expressions much as SQL spells them. The text is for reading, not for parsing. */
record ExprText(Dialect dialect) {
    private static final int LONGEST_LIST = 20;

    String list(List<Expr> exprs, List<String> names) {
        String shown =
                exprs.stream().limit(LONGEST_LIST).map(expr -> of(expr, names)).collect(Collectors.joining(", "));
        return exprs.size() > LONGEST_LIST ? shown + " and " + (exprs.size() - LONGEST_LIST) + " more" : shown;
    }

    String of(Expr expr, List<String> names) {
        if (expr instanceof ColumnRef column) {
            return names.get(column.index());
        }
        if (expr instanceof Literal literal) {
            return literal(literal);
        }
        if (expr instanceof Parameter parameter) {
            return "$" + (parameter.index() + 1);
        }
        if (expr instanceof Compare compare) {
            return infix(compare.op().symbol(), expr, names);
        }
        if (expr instanceof Logic logic) {
            return infix(logic.op().name(), expr, names);
        }
        if (expr instanceof Not not) {
            return "NOT " + operand(not.operand(), names);
        }
        if (expr instanceof IsNull test) {
            return operand(test.operand(), names) + " IS NULL";
        }
        if (expr instanceof InList in) {
            return operand(in.value(), names) + " IN (" + list(in.constants(), names) + ")";
        }
        if (expr instanceof Case choice) {
            StringBuilder text = new StringBuilder("CASE");
            for (int i = 0; i < choice.branches(); i++) {
                text.append(" WHEN ").append(of(choice.condition(i), names));
                text.append(" THEN ").append(of(choice.result(i), names));
            }
            return text + " ELSE " + of(choice.otherwise(), names) + " END";
        }
        String name = expr instanceof Call call ? call.function().name() : "coalesce";
        if (isInfix(expr)) {
            return infix(name, expr, names);
        }
        return name + "(" + list(expr.children(), names)
                + (name.endsWith("CAST") ? " AS " + dialect.typeName(expr.type()) : "") + ")";
    }

    private String literal(Literal literal) {
        if (literal.value() == null) {
            return "NULL";
        }
        String shown = dialect.display(literal.type(), literal.value());
        return literal.type().isNumber() || literal.type().kind() == Kind.BOOLEAN ? shown : Messages.value(shown);
    }

    private String infix(String symbol, Expr expr, List<String> names) {
        return expr.children().stream()
                .map(child ->
                        expr instanceof Logic && !(child instanceof Logic) ? of(child, names) : operand(child, names))
                .collect(Collectors.joining(" " + symbol + " "));
    }

    private String operand(Expr expr, List<String> names) {
        boolean bare =
                !isInfix(expr) && (expr.children().isEmpty() || expr instanceof Call || expr instanceof Coalesce);
        return bare ? of(expr, names) : "(" + of(expr, names) + ")";
    }

    private static boolean isInfix(Expr expr) {
        return expr instanceof Call call
                && call.arguments().size() == 2
                && !Character.isLetter(call.function().name().charAt(0));
    }
}
