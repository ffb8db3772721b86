/** A study's arithmetic: lists of rates, their decimals, and the fingerprint of a plan. */
@NullMarked
package org.gridcone.study.internal;

import org.jspecify.annotations.NullMarked;
