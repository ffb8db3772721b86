/** The options, exit codes and text that commands share. */
@NullMarked
package org.gridcone.cli.internal.common;

import org.jspecify.annotations.NullMarked;
