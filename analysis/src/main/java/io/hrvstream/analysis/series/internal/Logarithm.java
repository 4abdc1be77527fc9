package io.hrvstream.analysis.series.internal;

/**
 * The natural logarithm, to within four units in the last place. It gives the same bits on every
 * machine, which {@link Math#log} does not promise, without the native call of {@link
 * StrictMath#log}.
 *
 * <p>With x = 2^k m and s = (m - 1) / (m + 1), ln x = k ln 2 + 2 (s + s³/3 + s⁵/5 + …).
 */
public final class Logarithm {
  private static final double LN_2 = StrictMath.log(2);
  private static final long ROOT_OF_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final int FRACTION_BITS = 52;

  private Logarithm() {}

  public static double of(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    // This puts m between the roots of 1/2 and of 2, where ten terms are enough.
    long k = (bits - ROOT_OF_HALF_BITS) >> FRACTION_BITS;
    double m = Double.longBitsToDouble(bits - (k << FRACTION_BITS));
    double s = (m - 1) / (m + 1);
    double s2 = s * s;
    double s4 = s2 * s2;
    double odd = 2.0 / 3 + s4 * (2.0 / 7 + s4 * (2.0 / 11 + s4 * (2.0 / 15 + s4 * (2.0 / 19))));
    double even = 2.0 / 5 + s4 * (2.0 / 9 + s4 * (2.0 / 13 + s4 * (2.0 / 17 + s4 * (2.0 / 21))));
    return (double) k * LN_2 + (2 * s + s * (s2 * odd + s4 * even));
  }
}
