/** The immutable circuit, phase by phase: a tree of blocks, with its legs, sites and limits. */
@NullMarked
package org.gridcone.phases.internal.model;

import org.jspecify.annotations.NullMarked;
