package org.lifefit.core.optim;

import java.util.Arrays;

/** Arithmetic on short vectors. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** a + factor·b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        addTo(sum, factor, b);
        return sum;
    }

    public static void addTo(double[] sum, double factor, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * b[i];
        }
    }

    public static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }

    /** outer · inner · outerᵀ, for a symmetric inner matrix. */
    public static double[][] sandwich(double[][] outer, double[][] inner) {
        double[][] product = new double[outer.length][];
        for (int i = 0; i < product.length; i++) {
            product[i] = times(outer, times(inner, outer[i]));
        }
        return product;
    }

    public static double distance(double[] a, double[] b) {
        double[] apart = plus(a, -1, b);
        return Math.sqrt(dot(apart, apart));
    }

    /** The size of the largest element. */
    public static double largest(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public static double[] filled(int length, double value) {
        double[] filled = new double[length];
        Arrays.fill(filled, value);
        return filled;
    }
}
