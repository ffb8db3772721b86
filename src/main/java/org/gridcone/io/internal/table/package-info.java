/** Finds a table in a text file or a workbook, whatever its separator, headings and units. */
@NullMarked
package org.gridcone.io.internal.table;

import org.jspecify.annotations.NullMarked;
