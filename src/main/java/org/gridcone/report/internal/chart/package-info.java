/** Charts with two axes, as SVG. */
@NullMarked
package org.gridcone.report.internal.chart;

import org.jspecify.annotations.NullMarked;
