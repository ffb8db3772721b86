/** The interior-point method on the tree of blocks, in O(n) an iteration. */
@NullMarked
package org.gridcone.phases.internal.newton;

import org.jspecify.annotations.NullMarked;
