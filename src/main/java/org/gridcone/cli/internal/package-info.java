/** The list of commands. Each room below this one has commands that belong together, and knows only {@code common}. */
@NullMarked
package org.gridcone.cli.internal;

import org.jspecify.annotations.NullMarked;
