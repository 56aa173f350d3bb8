package io.sheafdb.planner.internal.syntax;

import io.sheafdb.types.internal.error.SqlState;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The tables that tell about the database itself. */
public enum CatalogTable {
    SCHEMATA,
    TABLES,
    VIEWS,
    COLUMNS,
    TABLE_CONSTRAINTS,
    KEY_COLUMN_USAGE,
    /** Written as a call, and not part of the schema. */
    FUNCTIONS;

    public static final String SCHEMA = "information_schema";

    String lowerCase() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Takes one's name as a source of FROM; null if none stands here. */
    static @Nullable FromItem parse(Tokens tokens) {
        Place place = tokens.place();
        if (tokens.accept("FUNCTIONS", "(")) {
            tokens.expect(")");
            return FUNCTIONS.at(place);
        }
        if (!tokens.peek().isName()
                || !tokens.peek().text().equalsIgnoreCase(SCHEMA)
                || !tokens.peek(1).is(".")) {
            return null;
        }
        tokens.next();
        tokens.next();
        Name name = tokens.label("a table name");
        List<String> known = Arrays.stream(values())
                .filter(table -> table != FUNCTIONS)
                .map(CatalogTable::lowerCase)
                .toList();
        if (!known.contains(name.lowerCase())) {
            throw name.place()
                    .error(
                            SqlState.UNDEFINED_TABLE,
                            SCHEMA + " has no table " + name.quoted() + ". It has " + String.join(", ", known) + ".");
        }
        return valueOf(name.text().toUpperCase(Locale.ROOT)).at(place);
    }

    private FromItem at(Place place) {
        FromItem rows = new FromItem.Derived(new Query.Listing(this, place), place);
        return new FromItem.Aliased(rows, new Name(lowerCase(), place), List.of(), place);
    }
}
