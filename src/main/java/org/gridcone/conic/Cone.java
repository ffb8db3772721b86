package org.gridcone.conic;

/**
 * A run of neighbouring rows whose slacks lie in one cone.
 *
 * @param type the kind of cone
 * @param size the number of rows, which must suit the type
 */
public record Cone(ConeType type, int size) {
    public Cone {
        type.checkSize(size);
    }

    /**
     * The number of rows of the matrix, for a cone of matrices.
     *
     * @throws IllegalStateException for any other cone
     */
    public int order() {
        return switch (type) {
            case PSD -> ConeType.order(size);
            case PSD_REAL, PSD_HERMITIAN -> 2;
            default -> throw new IllegalStateException("a cone of type " + type + " holds no matrix");
        };
    }
}
