package mosek.fusion;

/** Makes domains. */
public final class Domain {
    private Domain() {}

    public static LinearDomain unbounded() {
        return new LinearDomain(LinearDomain.Kind.FREE, 0);
    }

    public static LinearDomain equalsTo(double bound) {
        return new LinearDomain(LinearDomain.Kind.EQUAL, bound);
    }

    public static LinearDomain greaterThan(double bound) {
        return new LinearDomain(LinearDomain.Kind.AT_LEAST, bound);
    }

    public static ConeDomain inQCone() {
        return ConeDomain.QUADRATIC;
    }

    public static ConeDomain inRotatedQCone() {
        return ConeDomain.ROTATED;
    }

    public static ConeDomain inPExpCone() {
        return ConeDomain.EXPONENTIAL;
    }

    public static ConeDomain inSVecPSDCone() {
        return ConeDomain.SEMIDEFINITE;
    }
}
