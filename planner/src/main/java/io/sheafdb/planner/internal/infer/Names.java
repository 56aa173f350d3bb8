package io.sheafdb.planner.internal.infer;

import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.types.internal.dialect.Syntax;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What names mean at a place, by the binder's rules. A name that means nothing, or two things, is left for the binder
 * to report.
 *
 * @param outputs the select list, where its names may be used
 * @param definitions the columns of the WITH queries in reach, the nearest first
 */
record Names(
        Syntax syntax,
        List<Field> fields,
        List<Field> outputs,
        List<Definition> definitions,
        @Nullable Names outer) {
    record Definition(String name, List<Field> fields) {}

    static Names root(Syntax syntax) {
        return new Names(syntax, List.of(), List.of(), List.of(), null);
    }

    /** Inside a query with this FROM clause. */
    Names over(List<Field> row) {
        return new Names(syntax, row, List.of(), definitions, withOutputs(List.of()));
    }

    Names withOutputs(List<Field> selected) {
        return new Names(syntax, fields, selected, definitions, outer);
    }

    Names defining(String name, List<Field> columns) {
        List<Definition> all = new ArrayList<>(definitions);
        all.add(0, new Definition(name, columns));
        return new Names(syntax, fields, outputs, all, outer);
    }

    List<Field> columnsOf(@Nullable Name table) {
        return fields.stream()
                .filter(field -> table == null
                        ? field.visible()
                        : field.table() != null && syntax.sameName(field.table(), table.text()))
                .toList();
    }

    List<Field> called(String name, List<Field> candidates) {
        return candidates.stream()
                .filter(field -> syntax.sameName(field.name(), name))
                .toList();
    }

    @Nullable
    Field find(List<Name> parts) {
        String name = parts.get(parts.size() - 1).text();
        List<Field> found = called(name, columnsOf(parts.size() > 1 ? parts.get(parts.size() - 2) : null));
        if (found.isEmpty() && parts.size() == 1) {
            found = called(name, outputs);
        }
        if (found.isEmpty() && outer != null) {
            return outer.find(parts);
        }
        return found.size() == 1 ? found.get(0) : null;
    }
}
