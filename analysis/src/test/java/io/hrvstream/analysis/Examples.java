package io.hrvstream.analysis;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.DoubleStream;

/** Series whose right results are known. */
public final class Examples {
  private Examples() {}

  public static String referenceFile(String name) {
    return resource("/reference/" + name);
  }

  public static String resource(String path) {
    try (InputStream in = Examples.class.getResourceAsStream(path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[] referenceMillis() {
    return referenceFile("series.txt").lines().mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns intervals that follow a sine in time, and so hold amplitude²/2 at its frequency. */
  public static double[] sine(double meanMillis, double amplitude, double hz, double seconds) {
    DoubleStream.Builder intervals = DoubleStream.builder();
    double time = 0;
    while (time < seconds) {
      double rr = meanMillis + amplitude * Math.sin(2 * Math.PI * hz * (time + meanMillis / 1000));
      intervals.add(rr);
      time += rr / 1000;
    }
    return intervals.build().toArray();
  }

  /** Joins stretches of intervals by gaps of one length. */
  public static IntervalSeries withGaps(double gapSeconds, double[]... stretches) {
    IntervalSeries.Builder builder = IntervalSeries.builder(0);
    long end = 0;
    for (double[] stretch : stretches) {
      for (int i = 0; i < stretch.length; i++) {
        long rr = Math.round(stretch[i] * 1000);
        end += rr;
        builder.add(end, rr, i == 0, Activity.UNKNOWN);
      }
      end += Math.round(gapSeconds * 1e6);
    }
    return builder.build();
  }

  /** Returns intervals from a sensor. A negative one follows a gap of 5 s. */
  public static IntervalSeries from(Sensor sensor, double... millis) {
    IntervalSeries.Builder builder = IntervalSeries.builder(0).from(new Source(sensor, null));
    long end = 0;
    for (double each : millis) {
      long rr = Math.round(Math.abs(each) * 1000);
      end += rr + (each < 0 ? 5_000_000 : 0);
      builder.add(end, rr, each < 0, Activity.UNKNOWN);
    }
    return builder.build();
  }
}
