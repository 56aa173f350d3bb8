/** The {@code sheaf} command: its options, its shell and the ways it prints results. */
@NullMarked
package io.sheafdb.cli.internal;

import org.jspecify.annotations.NullMarked;
