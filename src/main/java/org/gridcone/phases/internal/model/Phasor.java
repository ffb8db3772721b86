package org.gridcone.phases.internal.model;

/** A voltage or current, as a complex affine function of one block's state and its parent's voltages. */
public final class Phasor {
    private final int block;
    private final int[] at;
    private final double[] coefficients;
    private final double constantRe;
    private final double constantIm;

    Phasor(int block, int[] at, double[] coefficients, double constantRe, double constantIm) {
        this.block = block;
        this.at = at;
        this.coefficients = coefficients;
        this.constantRe = constantRe;
        this.constantIm = constantIm;
    }

    Phasor withTerms(int otherBlock, int[] otherAt, double[] otherCoefficients) {
        return new Phasor(otherBlock, otherAt, otherCoefficients, constantRe, constantIm);
    }

    public int block() {
        return block;
    }

    public int terms() {
        return at.length;
    }

    /** Where in a state a term's complex variable starts. */
    public int at(int term) {
        return at[term];
    }

    public double coefficientRe(int term) {
        return coefficients[2 * term];
    }

    public double coefficientIm(int term) {
        return coefficients[2 * term + 1];
    }

    public double re(double[] state) {
        return constantRe + changeRe(state);
    }

    public double im(double[] state) {
        return constantIm + changeIm(state);
    }

    public double magnitude(double[] state) {
        double re = re(state);
        double im = im(state);
        return Math.sqrt(re * re + im * im);
    }

    /** What a step in the state adds to the real part. */
    public double changeRe(double[] step) {
        double sum = 0;
        for (int t = 0; t < at.length; t++) {
            sum += coefficients[2 * t] * step[at[t]] - coefficients[2 * t + 1] * step[at[t] + 1];
        }
        return sum;
    }

    /** What a step in the state adds to the imaginary part. */
    public double changeIm(double[] step) {
        double sum = 0;
        for (int t = 0; t < at.length; t++) {
            sum += coefficients[2 * t] * step[at[t] + 1] + coefficients[2 * t + 1] * step[at[t]];
        }
        return sum;
    }

    /** Adds the gradient of {@code weightRe · re + weightIm · im}, moved along by {@code shift}. */
    public void addGradient(double weightRe, double weightIm, double[] gradient, int shift) {
        for (int t = 0; t < at.length; t++) {
            gradient[at[t] + shift] += weightRe * coefficients[2 * t] + weightIm * coefficients[2 * t + 1];
            gradient[at[t] + shift + 1] += weightIm * coefficients[2 * t] - weightRe * coefficients[2 * t + 1];
        }
    }
}
