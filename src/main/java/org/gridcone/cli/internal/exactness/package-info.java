/** The exactness command, with its report and the cases that it saves. */
@NullMarked
package org.gridcone.cli.internal.exactness;

import org.jspecify.annotations.NullMarked;
