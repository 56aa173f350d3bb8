package io.sheafdb.planner.internal.plan;

import io.sheafdb.planner.internal.catalog.Statistics;
import io.sheafdb.planner.internal.catalog.Table;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;

/** The rows that the last round of a {@link Plan.Recursive} produced. */
public final class WorkTable implements Table {
    private static final double TYPICAL_ROWS = 100;

    private final String name;
    private final List<Attribute> attributes;

    public WorkTable(String name, List<Attribute> attributes) {
        this.name = name;
        this.attributes = attributes.stream().map(Attribute::asNullable).toList();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Attribute> attributes() {
        return attributes;
    }

    @Override
    public Statistics statistics() {
        return Statistics.ofRows(TYPICAL_ROWS, attributes.size());
    }
}
