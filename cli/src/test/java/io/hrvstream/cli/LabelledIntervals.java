package io.hrvstream.cli;

import io.hrvstream.recordings.internal.wfdb.Annotation;
import io.hrvstream.recordings.internal.wfdb.AnnotationFile;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The intervals of a PhysioNet record, by their ends from its first beat on. One that does not lie
 * between two beats labelled as normal is NaN.
 */
record LabelledIntervals(NavigableMap<Long, Double> millis) {
  static LabelledIntervals of(Path file) throws Exception {
    AnnotationFile labels = AnnotationFile.read(file);
    List<Annotation> beats = labels.annotations().stream().filter(Annotation::isBeat).toList();
    NavigableMap<Long, Double> millis = new TreeMap<>();
    for (int i = 1; i < beats.size(); i++) {
      double rr = (double) (labels.micros(beats.get(i)) - labels.micros(beats.get(i - 1))) / 1000;
      boolean normal =
          beats.get(i).symbol() == 'N' && beats.get(i - 1).symbol() == 'N' && rr < 3000;
      millis.put(
          labels.micros(beats.get(i)) - labels.micros(beats.get(0)), normal ? rr : Double.NaN);
    }
    return new LabelledIntervals(millis);
  }

  double rmssdMillis(long fromMicros, long toMicros) {
    List<Double> rr = List.copyOf(millis.subMap(fromMicros, toMicros).values());
    return Math.sqrt(
        IntStream.range(1, rr.size())
            .mapToDouble(i -> Math.pow(rr.get(i) - rr.get(i - 1), 2))
            .filter(Double::isFinite)
            .average()
            .orElseThrow());
  }
}
