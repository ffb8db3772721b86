/** The one interface through which runs, studies and commands use either model: balanced, or phase by phase. */
@NullMarked
package org.gridcone.internal;

import org.jspecify.annotations.NullMarked;
