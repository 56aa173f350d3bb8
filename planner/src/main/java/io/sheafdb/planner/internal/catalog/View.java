package io.sheafdb.planner.internal.catalog;

import io.sheafdb.types.internal.dialect.Dialect;
import java.util.List;

/**
 * A named query, bound anew at each use.
 *
 * @param columnNames replace the first names of the query's columns
 * @param dialect the one that the query was written in
 */
public record View(String name, List<String> columnNames, String sql, Dialect dialect) implements Relation {}
