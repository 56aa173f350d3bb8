/** What the planner needs to know about tables, views and files. The engine supplies it. */
@NullMarked
package io.sheafdb.planner.internal.catalog;

import org.jspecify.annotations.NullMarked;
