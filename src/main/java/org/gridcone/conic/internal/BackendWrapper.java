package org.gridcone.conic.internal;

import java.util.Map;
import java.util.Set;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.ConeType;

/** Another backend in all but how it solves. */
public interface BackendWrapper extends Backend {
    Backend backend();

    @Override
    default String name() {
        return backend().name();
    }

    @Override
    default Availability availability() {
        return backend().availability();
    }

    @Override
    default Set<ConeType> cones() {
        return backend().cones();
    }

    @Override
    default void checkOptions(Map<String, String> options) {
        backend().checkOptions(options);
    }
}
