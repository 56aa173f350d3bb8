package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.planner.internal.syntax.TypeName;
import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.Coercion;
import io.sheafdb.types.internal.dialect.Dialect;
import io.sheafdb.types.internal.dialect.Dialects;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Literal;
import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Asks a dialect about a place in the text, so that its refusals and its kernels' errors can name that place. */
record Typing(Dialect dialect, Locator locator) {
    /** Runs a request to the dialect, library or catalog. It must bind nothing, or errors would get two places. */
    static <T> T at(Place place, Supplier<T> request) {

        try {
            return request.get();
        } catch (SheafException e) {
            throw place.locate("", e);
        }
    }

    Expr build(Place place, Supplier<Expr> request) {
        return locator.locate(at(place, request), "", place);
    }

    SqlType type(TypeName name) {
        if (name.members().isEmpty()) {
            return at(name.place(), () -> dialect.type(name.name(), name.arguments()));
        }
        List<Attribute> members = new ArrayList<>();
        for (TypeName.Member member : name.members()) {
            members.add(new Attribute(
                    member.name(), type(member.type()), member.type().nullable()));
        }
        return at(name.place(), () -> dialect.nestedType(name.name(), members));
    }

    SqlType castTarget(TypeName name) {
        return name.members().isEmpty()
                ? at(name.place(), () -> dialect.castTarget(name.name(), name.arguments()))
                : type(name);
    }

    /** A cast that stands in the text, as opposed to one that the binder needs. */
    Expr writtenCast(Expr value, SqlType target, boolean markedNullable, Coercion coercion, Place place) {
        return build(place, () -> dialect.writtenCast(value, target, markedNullable, coercion));
    }

    Expr operator(String symbol, List<Expr> operands, Place place) {
        return build(place, () -> dialect.operator(symbol, operands));
    }

    void checkKey(SqlType type, String construct, Place place) {
        try {
            dialect.checkKey(dialect.settle(type), construct);
        } catch (SheafException e) {
            throw place.locate("", e);
        }
    }

    Expr cast(Expr value, SqlType target, Coercion coercion, Place place) {
        return build(place, () -> dialect.cast(value, target, coercion));
    }

    Expr coerce(Expr value, SqlType target, Place place) {
        // Where there is a checker, it has already decided which types may meet.
        return cast(value, target, dialect.inference() == null ? Coercion.IMPLICIT : Coercion.EXPLICIT, place);
    }

    /** The value with a type that a column can have. */
    Expr settle(Expr value, Place place) {
        return coerce(value, dialect.settle(value.type()), place);
    }

    /** The value in a type of this dialect. */
    Expr adopt(Expr value, Place place) {
        return dialect.owns(value.type()) ? value : build(place, () -> Dialects.adopt(value, dialect));
    }

    /** Asks the standard dialect instead. */
    Typing shared() {
        return new Typing(Dialects.named(Dialects.DEFAULT), locator);
    }

    /** The value in a type of the standard dialect, whose rules hold for what all dialects share. */
    Expr standard(Expr value, Place place) {
        return build(place, () -> Dialects.adopt(value, Dialects.named(Dialects.DEFAULT)));
    }

    /** A number of rows or places, as a BIGINT. It means the same in all dialects, whatever they allow between integers. */
    Expr count(Expr value, String construct, Place place) {
        if (value instanceof Literal literal
                && (literal.value() == null
                        || (value.type().kind() == Kind.INTEGER && literal.value() instanceof Long))) {
            return new Literal(Types.BIGINT, literal.value());
        }
        Dialect standard = Dialects.named(Dialects.DEFAULT);
        Expr number = standard(value, place);
        if (number.type().kind() != Kind.INTEGER && !standard.canCast(number.type(), Types.BIGINT, Coercion.IMPLICIT)) {
            throw place.error(
                    SqlState.TYPE_MISMATCH,
                    construct + " needs an integer here, not " + dialect.typeName(value.type()) + ". Use CAST.");
        }
        return build(place, () -> standard.cast(number, Types.BIGINT, Coercion.EXPLICIT));
    }

    SqlType commonType(List<Expr> values, String construct, Place place) {
        return at(place, () -> dialect.commonType(values, construct));
    }

    SqlType commonColumnType(List<Expr> values, String construct, Place place) {
        return dialect.settle(commonType(values, construct, place));
    }

    Expr compare(Compare.Op op, Expr left, Expr right, Place place) {
        return build(place, () -> dialect.compare(op, left, right));
    }

    Expr condition(Expr value, String construct, Place place) {
        return build(place, () -> dialect.condition(value, construct));
    }
}
