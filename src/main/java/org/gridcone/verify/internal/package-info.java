/** What the verifier knows of a feeder before any answer, which the entry point needs too. It is not part of the API. */
@NullMarked
package org.gridcone.verify.internal;

import org.jspecify.annotations.NullMarked;
