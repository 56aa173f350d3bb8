package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.bind.Scope.Entry;
import io.sheafdb.planner.internal.plan.JoinKind;
import io.sheafdb.planner.internal.plan.Plan;
import io.sheafdb.planner.internal.syntax.Expression;
import io.sheafdb.planner.internal.syntax.FromItem;
import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.Place;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Coalesce;
import io.sheafdb.types.internal.expr.Compare;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Exprs;
import io.sheafdb.types.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;

/** Binds one join whose sides are bound. */
final class JoinBinder {
    private final FromItem.Joined join;
    private final BoundFrom left;
    private final BoundFrom right;
    private final Environment environment;
    private final Syntax syntax;
    private final Typing typing;

    JoinBinder(FromItem.Joined join, BoundFrom left, BoundFrom right, Environment environment) {
        this.join = join;
        this.left = left;
        this.right = right;
        this.environment = environment;
        this.syntax = environment.syntax();
        this.typing = environment.typing();
    }

    BoundFrom bind() {
        return bind(new Correlation(null));
    }

    /** @param correlation what the right side captures, if it is lateral */
    BoundFrom bind(Correlation correlation) {
        JoinKind kind = join.kind();
        List<Name> tables = tables();
        int offset = left.scope().width();
        int width = offset + right.scope().width();
        List<Entry> entries = entries(kind.keepsUnmatchedRight(), kind.keepsUnmatchedLeft());
        List<Expr> conditions = new ArrayList<>();
        Expression on = join.on();
        if (on != null) {
            Scope pairs = new Scope(entries(false, false), tables, width);
            conditions.add(new ExpressionBinder(environment, pairs, "ON").condition(on, "ON"));
        }
        List<Entry> merged = new ArrayList<>();
        UniqueNames names = new UniqueNames(syntax);
        for (Name name : join.natural() ? sharedNames() : join.using()) {
            names.addColumn(name.text(), name.place(), "List it once.");
            Entry first = find(left.scope(), name, "left");
            Entry second = find(right.scope(), name, "right");
            boolean nearest = join.asOf() && conditions.size() == join.using().size() - 1;
            conditions.add(typing.compare(
                    nearest ? Compare.Op.GREATER_OR_EQUAL : Compare.Op.EQUAL,
                    first.value(),
                    second.moved(offset, false).value(),
                    name.place()));
            int firstIndex = left.scope().entries().indexOf(first);
            int secondIndex =
                    left.scope().entries().size() + right.scope().entries().indexOf(second);
            Expr value = merge(
                    entries.get(firstIndex).value(), entries.get(secondIndex).value(), name.place());
            merged.add(new Entry(null, first.name(), value, true));
            entries.set(firstIndex, entries.get(firstIndex).hidden());
            entries.set(secondIndex, entries.get(secondIndex).hidden());
        }
        entries.addAll(0, merged);
        Plan plan = plan(Exprs.and(conditions), correlation);
        return new BoundFrom(plan, kind.producesRight() ? new Scope(entries, tables, width) : left.scope());
    }

    private Plan plan(Expr condition, Correlation correlation) {
        if (join.asOf()) {
            return new AsOfJoin(left.plan(), right.plan(), typing, join.place())
                    .plan(condition, join.kind() == JoinKind.LEFT);
        }
        return correlation.captured().isEmpty()
                ? new Plan.Join(join.kind(), left.plan(), right.plan(), condition, false)
                : LateralJoin.plan(join.kind(), left.plan(), right.plan(), condition, correlation);
    }

    private List<Entry> entries(boolean padsLeft, boolean padsRight) {
        List<Entry> entries = new ArrayList<>();
        left.scope().entries().forEach(entry -> entries.add(padsLeft ? entry.moved(0, true) : entry));
        right.scope()
                .entries()
                .forEach(entry -> entries.add(entry.moved(left.scope().width(), padsRight)));
        return entries;
    }

    private List<Name> tables() {
        List<Name> tables = new ArrayList<>(left.scope().tables());
        for (Name table : right.scope().tables()) {
            if (tables.stream().anyMatch(other -> syntax.sameName(other.text(), table.text()))) {
                throw table.place()
                        .error(
                                SqlState.DUPLICATE_ALIAS,
                                "FROM has two tables named " + table.quoted() + ". Give one another name with AS.");
            }
            tables.add(table);
        }
        return tables;
    }

    private List<Name> sharedNames() {
        return left.scope().columnsOf(null, syntax).stream()
                .filter(entry -> !entry.holdsUndeclaredFields(environment.dialect()))
                .map(entry -> new Name(entry.name(), join.place()))
                .filter(name -> right.scope().find(null, name, syntax) != null)
                .toList();
    }

    private Entry find(Scope scope, Name name, String side) {
        Entry entry = scope.find(null, name, syntax);
        if (entry == null) {
            throw ColumnResolver.noSuchColumn(
                    name,
                    " on the " + side + " side of the join",
                    scope.columnsOf(null, syntax).stream().map(Entry::name).toList());
        }
        return entry;
    }

    /** The one column that USING makes of two. */
    private Expr merge(Expr first, Expr second, Place place) {
        SqlType type = typing.commonColumnType(List.of(first, second), "USING", place);
        return switch (join.kind()) {
            case FULL -> new Coalesce(List.of(typing.coerce(first, type, place), typing.coerce(second, type, place)));
            case RIGHT -> typing.coerce(second, type, place);
            default -> typing.coerce(first, type, place);
        };
    }
}
