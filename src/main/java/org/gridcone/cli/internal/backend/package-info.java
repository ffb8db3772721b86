/** The commands about solvers: backends, conformance, bench, export and conic. */
@NullMarked
package org.gridcone.cli.internal.backend;

import org.jspecify.annotations.NullMarked;
