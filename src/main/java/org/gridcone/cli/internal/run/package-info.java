/** The commands that run over time: simulate, sweep and reproduce. */
@NullMarked
package org.gridcone.cli.internal.run;

import org.jspecify.annotations.NullMarked;
