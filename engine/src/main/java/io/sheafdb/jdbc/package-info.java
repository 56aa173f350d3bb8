/** The JDBC driver. Programs reach it through {@link java.sql.DriverManager} and the {@code java.sql} interfaces. */
@NullMarked
package io.sheafdb.jdbc;

import org.jspecify.annotations.NullMarked;
