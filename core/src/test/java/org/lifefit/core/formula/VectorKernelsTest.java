package org.lifefit.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lifefit.core.model.Tolerance.mixed;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The build runs this twice: on the machine's widest vectors, and on 128 bits, which is what ARM's NEON has. */
class VectorKernelsTest {
    private static final Kernels VECTOR = Kernels.vector().orElseThrow();
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int CHUNKS = 20;

    private final SplittableRandom random = new SplittableRandom(18);

    @BeforeAll
    static void hasTheLanesThatTheBuildAskedFor() {
        assertThat(VectorKernels.STEP).isEqualTo(Integer.getInteger("lifefit.lanes", VectorKernels.STEP));
    }

    @Test
    void exponentialIsWithinAnUlp() {
        check(Primitive.EXP, 0, () -> random.nextDouble(-704, 660), StrictMath::exp, 1);
        check(Primitive.EXP, 0, () -> random.nextGaussian() * magnitude(-40, 1), StrictMath::exp, 1);
    }

    @Test
    void logIsWithinAnUlp() {
        check(Primitive.LOG, 0, () -> magnitude(-706, 709.7), StrictMath::log, 1);
        check(Primitive.LOG, 0, () -> random.nextDouble(0.3, 3), StrictMath::log, 1);
        check(Primitive.LOG, 0, () -> 1 + random.nextDouble(-1, 1) * magnitude(-36, 0), StrictMath::log, 1);
    }

    @Test
    void edgesFollowTheConventions() {
        double top = StrictMath.exp(660);
        double[] powers = {0, -0.0, -705, -1e100, -INFINITY, 660.1, 1e100, INFINITY};
        assertThat(call(VECTOR, Primitive.EXP, powers)[0]).containsExactly(1, 1, 0, 0, 0, top, top, top);
        double[][] logs =
                call(VECTOR, Primitive.LOG, new double[] {1, 0, -0.0, -3, -INFINITY, 9e-308, 4.9e-324, INFINITY});
        assertThat(logs[0]).containsExactly(0, -1e100, -1e100, -1e100, -1e100, -1e100, -1e100, INFINITY);
        assertThat(logs[1]).containsExactly(1, 0, 0, 0, 0, 0, 0, 0);
        check(Primitive.LOG, 0, () -> random.nextBoolean() ? Double.MAX_VALUE : 1e-307, StrictMath::log, 1);
        double[][] soft = call(VECTOR, Primitive.LOG1P_EXP, filled(INFINITY));
        assertThat(new double[] {soft[0][0], soft[1][0], soft[2][0]}).containsExactly(INFINITY, 0, 1);
    }

    @Test
    void everyNanStaysOne() {
        for (long bits : new long[] {0x7ff8000000000000L, 0xfff8000000000000L, -1L, 0x7ff8000000000401L}) {
            double[] nan = filled(Double.longBitsToDouble(bits));
            for (Primitive primitive : Primitive.values()) {
                double[] second = primitive == Primitive.LOG1M_EXP_EXP ? nan : filled(0.7);
                assertThat(call(VECTOR, primitive, nan, second, filled(2), filled(1))[0][0])
                        .as("%s", primitive)
                        .isNaN();
            }
        }
    }

    @Test
    void softplusKeepsItsDigitsAtBothEnds() {
        DoubleSupplier x = () -> random.nextDouble(-1, 1) * magnitude(-3, 6.5);
        check(Primitive.LOG1P_EXP, 0, x, z -> StrictMath.log1p(StrictMath.exp(z)), 3);
        check(Primitive.LOG1P_EXP, 1, x, z -> StrictMath.log1p(StrictMath.exp(-z)), 3);
        check(Primitive.LOG1P_EXP, 2, x, z -> 1 / (1 + StrictMath.exp(-z)), 4);
        check(Primitive.LOG1P_EXP, 3, x, z -> -1 / (1 + StrictMath.exp(z)), 4);
    }

    /** Just above the series, 1 − e^−h magnifies the exponential's error ten times. */
    @Test
    void logOfTheCdfKeepsItsDigitsAtBothEnds() {
        double[] h = draw(() -> magnitude(-12, 6.5));
        double[][] results = call(
                VECTOR,
                Primitive.LOG1M_EXP_EXP,
                Arrays.stream(h).map(StrictMath::log).toArray(),
                h);
        for (int i = 0; i < h.length; i++) {
            double log = h[i] < 1 ? StrictMath.log(-StrictMath.expm1(-h[i])) : StrictMath.log1p(-StrictMath.exp(-h[i]));
            double slope = h[i] / StrictMath.expm1(h[i]);
            assertWithinUlps(results[0][i], log, 4, h[i]);
            assertWithinUlps(results[1][i], slope, 12, h[i]);
        }
    }

    /** The partial in q is a difference of terms some 1/q³ times its size, on either path. */
    @ParameterizedTest
    @CsvFileSource(resources = "ratios.csv")
    void tailsMatchMpmath(Primitive tail, String arguments, String expected) {
        double[][] in = numbers(arguments).mapToObj(VectorKernelsTest::filled).toArray(double[][]::new);
        double[] wanted = numbers(expected).toArray();
        double[][] results = byColumn(tail, in);
        for (int j = 0; j < wanted.length; j++) {
            double share = tail == Primitive.GAMMA_TAIL && j == 2 ? 1e-12 : 2e-14;
            assertThat(results[j][0]).as("result %d", j).isCloseTo(wanted[j], mixed(wanted[j], share));
        }
    }

    /** The second partial in q cancels as the first does, by another 1/q. */
    @ParameterizedTest
    @CsvFileSource(resources = "ratios.csv")
    void curvaturesOfTailsMatchMpmath(Primitive tail, String arguments, String firsts, String expected) {
        double[][] in = numbers(arguments).mapToObj(VectorKernelsTest::filled).toArray(double[][]::new);
        double[][] sided = Arrays.copyOf(in, in.length + 1);
        sided[in.length] = call(VECTOR, tail, in)[tail.results - 1];
        double[] wanted = numbers(expected).toArray();
        double[][] results = call(
                VECTOR, tail == Primitive.GAMMA_TAIL ? Primitive.GAMMA_CURVATURE : Primitive.BETA_CURVATURE, sided);
        for (int j = 0; j < wanted.length; j++) {
            double share = tail == Primitive.GAMMA_TAIL && j > 0 ? 1e-11 : 1e-13;
            assertThat(results[j][0]).as("result %d", j).isCloseTo(wanted[j], mixed(wanted[j], share));
        }
    }

    @Test
    void curvatureOfARowDoesNotDependOnTheRowsBefore() {
        double[] z = draw(() -> 5 * random.nextGaussian());
        double[] a = draw(() -> random.nextInt(8) == 0 ? 0.4 : 7.5);
        double[] sides = call(VECTOR, Primitive.BETA_TAIL, z, a, filled(2.2))[4];
        double[][] mixed = call(VECTOR, Primitive.BETA_CURVATURE, z, a, filled(2.2), sides);
        for (int i = 0; i < z.length; i++) {
            double[] alone = new double[mixed.length];
            TailCurvature.beta(0, 1, 1, sides[i], alone);
            TailCurvature.beta(z[i], a[i], 2.2, sides[i], alone);
            int row = i;
            assertThat(Arrays.stream(mixed).mapToDouble(column -> column[row]).toArray())
                    .containsExactly(alone);
        }
    }

    @Test
    void tailsOfMixedRowsMatchThoseOfSingleRows() {
        for (int trial = 0; trial < 150; trial++) {
            int rows = Kernels.padded(1 + random.nextInt(trial % 10 == 0 ? Kernels.ROWS : 40));
            double spread = magnitude(-2, 7);
            double[] x = Arrays.copyOf(draw(() -> random.nextGaussian() * spread), rows);
            double q = magnitude(-5, 5) * (random.nextBoolean() ? 1 : -1);
            double[] w = Arrays.stream(x).map(v -> q * v > 600 ? 600 / q : v).toArray();
            assertLikeScalar(Primitive.GAMMA_TAIL, byColumn(Primitive.GAMMA_TAIL, w, filled(q)), w, filled(q));
            double[][] in = {x, filled(magnitude(-7, 7)), filled(magnitude(-7, 7))};
            assertLikeScalar(Primitive.BETA_TAIL, byColumn(Primitive.BETA_TAIL, in), in);
        }
    }

    @Test
    void tailsThatDoNotSuitAreDoneARowAtATime() {
        double[] x = draw(random::nextGaussian);
        double[] varying = filled(0.8);
        varying[Kernels.ROWS - 1] = 0.9;
        for (double[] shape : new double[][] {varying, filled(1e9)}) {
            for (Primitive tail : new Primitive[] {Primitive.GAMMA_TAIL, Primitive.BETA_TAIL}) {
                assertThat(Arrays.deepToString(call(VECTOR, tail, x, shape, filled(2))))
                        .isEqualTo(Arrays.deepToString(call(Kernels.scalar(), tail, x, shape, filled(2))));
            }
        }
    }

    private static void assertLikeScalar(Primitive tail, double[][] results, double[]... in) {
        double[][] scalar = call(Kernels.scalar(), tail, in);
        for (int j = 0; j < scalar.length; j++) {
            for (int i = 0; i < in[0].length; i++) {
                assertThat(results[j][i])
                        .as("%s result %d at %s, %s, %s", tail, j, in[0][i], in[1][0], in[in.length - 1][0])
                        .isCloseTo(scalar[j][i], mixed(scalar[j][i], 2e-12));
            }
        }
    }

    private void check(Primitive primitive, int result, DoubleSupplier argument, DoubleUnaryOperator exact, int ulps) {
        for (int chunk = 0; chunk < CHUNKS; chunk++) {
            double[] x = draw(argument);
            double[] found = call(VECTOR, primitive, x)[result];
            for (int i = 0; i < x.length; i++) {
                double wanted = exact.applyAsDouble(x[i]);
                assertWithinUlps(found[i], wanted, ulps, x[i]);
            }
        }
    }

    private static void assertWithinUlps(double found, double wanted, int ulps, double at) {
        assertThat(Math.abs(found - wanted) / Math.ulp(wanted))
                .as("ulps at %s", at)
                .isLessThanOrEqualTo(ulps);
    }

    private static double[][] call(Kernels kernels, Primitive primitive, double[]... in) {
        double[][] table = table(primitive, in);
        kernels.call(primitive, table, range(0, in.length), range(in.length, table.length), true, in[0].length);
        return Arrays.copyOfRange(table, in.length, table.length);
    }

    /** Fails if the rows would be left to the scalar code. */
    private static double[][] byColumn(Primitive tail, double[]... in) {
        double[][] table = table(tail, in);
        assertThat(VectorTails.call(tail, table, range(0, in.length), range(in.length, table.length), in[0].length))
                .isTrue();
        return Arrays.copyOfRange(table, in.length, table.length);
    }

    private static double[][] table(Primitive primitive, double[][] in) {
        double[][] table = new double[in.length + primitive.results][];
        Arrays.setAll(table, j -> j < in.length ? in[j] : new double[in[0].length]);
        return table;
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    private double magnitude(double lowestLog, double highestLog) {
        return StrictMath.exp(random.nextDouble(lowestLog, highestLog)) * random.nextDouble(0.999, 1);
    }

    private static double[] draw(DoubleSupplier value) {
        return DoubleStream.generate(value).limit(Kernels.ROWS).toArray();
    }

    private static double[] filled(double value) {
        return draw(() -> value);
    }

    private static DoubleStream numbers(String text) {
        return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble);
    }
}
