/** The searches behind hosting capacity. They only propose: the verifier or the judge of limits confirms each figure. */
@NullMarked
package org.gridcone.hosting.internal;

import org.jspecify.annotations.NullMarked;
