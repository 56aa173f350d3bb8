package io.sheafdb.planner.internal.catalog;

import io.sheafdb.types.internal.type.Attribute;
import io.sheafdb.types.internal.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A writable table with one more column, the last, that gives each row's position. UPDATE, DELETE and ALTER name rows by
 * it. A position holds only within one statement.
 */
public record NumberedTable(Table table) implements Table {
    public static final Attribute POSITION = new Attribute("position", Types.BIGINT, false);

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public List<Attribute> attributes() {
        return Stream.concat(table.attributes().stream(), Stream.of(POSITION)).toList();
    }

    @Override
    public Statistics statistics() {
        Statistics known = table.statistics();
        List<Statistics.ColumnStatistics> columns = new ArrayList<>(known.columns());
        columns.add(new Statistics.ColumnStatistics(Math.max(1, known.rows()), 0, Double.NaN, Double.NaN));
        return new Statistics(known.rows(), columns);
    }
}
