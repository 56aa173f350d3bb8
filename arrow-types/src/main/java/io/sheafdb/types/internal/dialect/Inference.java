package io.sheafdb.types.internal.dialect;

import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;
import java.util.Map;

/**
 * The rules of a dialect whose statements are checked as a whole, by unification, before they are bound. The checker
 * decides which types may meet and what each expression and parameter is. The dialect's operators then see only values
 * that passed, and the binder converts between them as CAST does.
 */
public interface Inference {
    /** Where every parameter starts. */
    TypeClass root();

    /** Of a type that the dialect owns, the type of NULL included. */
    TypeClass classOf(SqlType type);

    /** Of a number as {@link Dialect#numberLiteral} gets it. */
    TypeClass classOfNumber(String text);

    /** The forms of each function and aggregate by its name, and of each operator by its symbol. */
    Map<String, List<TypeScheme>> schemes();

    /** A number literal in the type that it was unified with, or as it is if that type does not hold it. */
    Expr fit(Literal number, SqlType type);

    /** A value, computed in whatever type its operands had, in the type that is reported for its class. */
    Expr conform(Expr value, TypeClass inferred);

    /**
     * Converts what {@link Dialect#parameterValue} gave to the parameter's type, which is an array for a list. Where
     * that type, or its member, is the type of NULL, the value keeps its own.
     */
    Literal argument(Literal value, Attribute parameter);
}
