/** A self-contained HTML page with its tables and figures. All text is escaped here. */
@NullMarked
package org.gridcone.report.internal.page;

import org.jspecify.annotations.NullMarked;
