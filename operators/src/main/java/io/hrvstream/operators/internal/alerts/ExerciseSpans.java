package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** When a patient's beats were marked as exercise. */
final class ExerciseSpans {
  /** The last such beat of each span, by the first. */
  private final NavigableMap<Long, Long> spans = new TreeMap<>();

  void add(long firstMillis, long lastMillis) {
    Map.Entry<Long, Long> before = spans.floorEntry(firstMillis);
    long first = before != null && before.getValue() >= firstMillis ? before.getKey() : firstMillis;
    Map<Long, Long> joined = spans.subMap(first, true, lastMillis, true);
    long last = joined.values().stream().reduce(lastMillis, Math::max);
    joined.clear();
    spans.put(first, last);
  }

  /** Returns the latest time of exercise before another, or {@link Times#NEVER}. */
  long lastBefore(long millis) {
    Map.Entry<Long, Long> span = spans.lowerEntry(millis);
    return span == null ? Times.NEVER : Math.min(span.getValue(), millis);
  }

  /** Drops the spans that can make no difference from a time on. */
  void dropUntil(long millis) {
    Long needed = spans.floorKey(millis);
    if (needed != null) {
      spans.headMap(needed).clear();
    }
  }

  void write(ByteWriter out) {
    out.unsigned(spans.size());
    spans.forEach((first, last) -> out.signed(first).unsigned(last - first));
  }

  void read(ByteReader in) {
    for (int left = in.count(); left > 0; left--) {
      long first = in.signed();
      spans.put(first, first + in.unsigned());
    }
  }
}
