package org.gridcone.feeder.internal;

import java.util.List;
import org.gridcone.feeder.CurrentLimit;

/**
 * A full set of limits for {@link Feeder#withLimits}.
 *
 * @param minVoltage referred, for each bus; likewise {@code maxVoltage}
 * @param ratings in the order of their lines
 */
public record Limits(List<Double> minVoltage, List<Double> maxVoltage, List<CurrentLimit> ratings) {}
