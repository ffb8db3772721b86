/** Holds today's code to what each release offered and stored. {@code ci/record-release.sh} writes the records. */
package org.gridcone.release;
