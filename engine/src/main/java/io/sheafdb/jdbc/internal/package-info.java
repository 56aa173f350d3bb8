/**
 * JDBC on top of the embedded API. The abstract classes hold what is refused or merely forwarded, and the final ones
 * what Sheaf does.
 */
@NullMarked
package io.sheafdb.jdbc.internal;

import org.jspecify.annotations.NullMarked;
