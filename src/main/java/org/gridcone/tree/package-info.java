/**
 * A pure-Java primal-dual solver whose Newton step is two sweeps of the tree. docs/explanation/tree-solver.md derives it.
 */
@NullMarked
package org.gridcone.tree;

import org.jspecify.annotations.NullMarked;
