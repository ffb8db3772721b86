package org.gridcone.conic;

import java.util.Locale;

/** How 2×2 blocks, {@link ConeType#PSD_REAL} and {@link ConeType#PSD_HERMITIAN}, reach a backend. */
public enum BlockForm {
    /** As they are if the backend declares their type, else as second-order cones, else as {@link ConeType#PSD}. */
    AUTO,
    /** As they are if the backend declares their type, else as {@link ConeType#PSD}. */
    PSD,
    /** As second-order cones, which are rotated if the backend takes those. */
    SOC;

    /** The name in lower case. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
