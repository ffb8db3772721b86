/** What every network format shares: its interface, and the draft that its reader fills. */
@NullMarked
package org.gridcone.io.internal.network;

import org.jspecify.annotations.NullMarked;
