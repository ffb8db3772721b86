package org.gridcone.conic.internal;

/** A sum of products in twice the working precision, so that large terms may cancel, with the size of its terms. */
final class Sum {
    private double high;
    private double low;
    private double size;

    static Sum dot(double[] a, double[] b) {
        Sum sum = new Sum();
        for (int i = 0; i < a.length; i++) {
            sum.add(a[i], b[i]);
        }
        return sum;
    }

    Sum add(double a, double b) {
        double product = a * b;
        double total = high + product;
        double part = total - high;
        low += (high - (total - part)) + (product - part) + Math.fma(a, b, -product);
        high = total;
        size += Math.abs(product);
        return this;
    }

    double value() {
        return high + low;
    }

    /** The sum of the terms' absolute values. */
    double size() {
        return size;
    }

    /** The value as a share of the size, from −1 to 1. It is 0 if every term is. */
    double share() {
        return size == 0 ? 0 : value() / size;
    }
}
