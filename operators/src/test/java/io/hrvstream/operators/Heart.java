package io.hrvstream.operators;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.LogWindows;
import io.hrvstream.operators.internal.RecordingResults;
import io.hrvstream.operators.internal.patient.RecordedBeats;
import io.hrvstream.operators.internal.timeline.EventBeats;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;

/** A heart whose rate a test scripts, and the events that its device would send. */
public final class Heart {
  private final Random random;
  private final List<Long> ends = new ArrayList<>();
  private final List<Long> intervals = new ArrayList<>();
  private final List<String> activities = new ArrayList<>();
  private final List<Boolean> afterGap = new ArrayList<>();
  private long nowMicros;
  private boolean gap;
  private String activity = "";
  private String patient = "p";
  private String device = "";
  private String sensor = "";
  private boolean numbered = true;
  private boolean vouched;

  public Heart(long seed, long startMicros) {
    random = new Random(seed);
    nowMicros = startMicros;
  }

  /** Returns one that has beaten normally for some minutes. */
  public static Heart calmFor(double minutes) {
    return new Heart(1, Trace.START).beat(72, minutes);
  }

  public Heart beat(double bpm, double minutes) {
    return ramp(bpm, bpm, minutes);
  }

  public Heart ramp(double fromBpm, double toBpm, double minutes) {
    long start = nowMicros;
    double micros = minutes * Trace.MINUTE;
    while (nowMicros - start < micros) {
      double bpm = fromBpm + (toBpm - fromBpm) * (nowMicros - start) / micros;
      double swing =
          (bpm > 110 ? 0.3 : 1)
              * (0.025 * Math.sin(nowMicros * 1.5e-6)
                  + 0.015 * Math.sin(nowMicros * 0.6e-6)
                  + 0.006 * random.nextGaussian());
      intervals(Math.round(60_000 / bpm * (1 + swing)));
    }
    return this;
  }

  public Heart intervals(long... millis) {
    for (long each : millis) {
      nowMicros += 1000 * each;
      ends.add(nowMicros);
      intervals.add(1000 * each);
      activities.add(activity);
      afterGap.add(gap);
      gap = false;
    }
    return this;
  }

  /** Lets time pass in which the device is off. */
  public Heart unseen(double minutes) {
    nowMicros += Math.round(minutes * Trace.MINUTE);
    gap = true;
    return this;
  }

  /** Marks the beats that are added from now on. */
  public Heart doing(String value) {
    activity = value;
    return this;
  }

  public Heart patient(String value) {
    patient = value;
    return this;
  }

  public Heart device(String value) {
    device = value;
    return this;
  }

  public Heart sensor(String value) {
    sensor = value;
    return this;
  }

  public Heart numbered(boolean value) {
    numbered = value;
    return this;
  }

  public Heart vouched() {
    vouched = true;
    return this;
  }

  public long nowMillis() {
    return nowMicros / 1000;
  }

  public List<Beats> events(int batch) {
    return events(() -> batch);
  }

  public List<Beats> events(IntSupplier batches) {
    List<Beats> events = new ArrayList<>();
    long lost = 0;
    int first = 0;
    while (first < ends.size()) {
      int most = first + batches.getAsInt();
      int next = first + 1;
      while (next < Math.min(most, ends.size())
          && !afterGap.get(next)
          && activities.get(next).equals(activities.get(first))) {
        next++;
      }
      lost += afterGap.get(first) ? 100 : 0;
      boolean[] valid = new boolean[vouched ? next - first : 0];
      Arrays.fill(valid, true);
      long[] rr = intervals.subList(first, next).stream().mapToLong(Long::longValue).toArray();
      events.add(
          new Beats(
              patient,
              ends.get(next - 1),
              rr,
              numbered ? first + lost : Beats.NO_SEQUENCE,
              device,
              activities.get(first),
              sensor,
              valid));
      first = next;
    }
    return events;
  }

  /** Returns what {@code analyze --alerts} gives for these beats. */
  public List<Alert> analysed(HrvSettings settings) {
    return RecordingResults.alerts(settings, patient, recorded());
  }

  /** Returns these beats as {@code analyze} reads them. */
  public RecordedBeats recorded() {
    List<Beats> events = events(50);
    BeatLog log = new BeatLog(ends.size());
    events.forEach(event -> log.addAll(EventBeats.of(event), 0, event.rrMicros().length));
    return new RecordedBeats(LogWindows.whole(log), events);
  }
}
