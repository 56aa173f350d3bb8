package io.sheafdb.planner.internal.infer;

import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.types.internal.dialect.TypeClass;
import io.sheafdb.types.internal.type.Attribute;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * What the checker found in one statement. Its nullability is advice for users, and no promise about the data.
 *
 * @param values the class of each expression, by identity; for a number literal, that of what it was unified with
 * @param columns of the query whose rows are returned or stored, if there is one
 * @param parameters each with its reported type, which is an array for a list
 */
public record Findings(
        IdentityHashMap<Expression, TypeClass> values, List<Column> columns, List<Attribute> parameters) {
    public static final Findings NONE = new Findings(new IdentityHashMap<>(), List.of(), List.of());

    public record Column(TypeClass type, boolean nullable) {}
}
