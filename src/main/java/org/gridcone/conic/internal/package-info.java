/**
 * Gets a checked answer to a problem of any scale. {@link org.gridcone.conic.internal.Judge} alone decides what stands,
 * on the problem's own data. Scaling, retrying and polishing only propose answers to it.
 */
@NullMarked
package org.gridcone.conic.internal;

import org.jspecify.annotations.NullMarked;
