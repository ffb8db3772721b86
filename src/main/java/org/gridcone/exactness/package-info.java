/** Whether a feeder's relaxation is exact: by proof, over seeded random demands, and as its generation grows. */
@NullMarked
package org.gridcone.exactness;

import org.jspecify.annotations.NullMarked;
