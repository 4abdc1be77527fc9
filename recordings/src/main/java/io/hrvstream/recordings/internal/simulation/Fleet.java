package io.hrvstream.recordings.internal.simulation;

import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.analysis.series.Validity;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.internal.EventLimits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A simulated fleet: an endless stream of beat events in the order in which they are due.
 *
 * <p>A wearer's beats depend on the seed and the wearer's number alone, not on the size of the
 * fleet or of its events. Memory is constant per wearer. Not thread-safe.
 */
public final class Fleet implements Iterator<DueEvent> {
  private final Oscillation low;
  private final Oscillation high;
  private final long wearerSeeds;
  private final int patients;
  private final long startMicros;
  private final int beatsPerEvent;
  private final List<DeviceKind> devices;
  private final PriorityQueue<Waiting> queue;

  /** Gives the wearers these devices in turn. */
  Fleet(long seed, int patients, Instant start, int beatsPerEvent, List<DeviceKind> devices) {
    if (patients < 1) {
      throw new IllegalArgumentException("A fleet needs at least 1 patient, not " + patients + ".");
    }
    if (beatsPerEvent < 1 || beatsPerEvent > EventLimits.MAX_INTERVALS) {
      throw new IllegalArgumentException(
          "Beats per event must be 1 to "
              + EventLimits.MAX_INTERVALS
              + ", not "
              + beatsPerEvent
              + ".");
    }
    SplittableRandom random = new SplittableRandom(seed);
    low = new Oscillation(0.1, random);
    high = new Oscillation(0.25, random);
    wearerSeeds = random.nextLong();
    this.patients = patients;
    this.devices = devices;
    this.beatsPerEvent = beatsPerEvent;
    startMicros = micros(start);
    queue = new PriorityQueue<>(patients);
    for (int index = 0; index < patients; index++) {
      queue.add(new Waiting(index, device(index, artefact -> {})));
    }
  }

  /**
   * Returns wearers {@code sim-000001} and onwards, whose beats begin at {@code start}. Each has an
   * ECG with a few artefacts, and the events name neither sensor nor device.
   */
  public static Fleet of(long seed, int patients, Instant start, int beatsPerEvent) {
    return new Fleet(seed, patients, start, beatsPerEvent, List.of(DeviceKind.UNNAMED));
  }

  /**
   * Returns the same hearts as {@link #of}, under an ECG patch, a chest strap behind a phone, and a
   * watch, in turn.
   */
  public static Fleet mixed(long seed, int patients, Instant start, int beatsPerEvent) {
    List<DeviceKind> devices = List.of(DeviceKind.PATCH, DeviceKind.STRAP, DeviceKind.WATCH);
    return new Fleet(seed, patients, start, beatsPerEvent, devices);
  }

  /** Is always true. To end at a given time, stop at the first event that is due after it. */
  @Override
  public boolean hasNext() {
    return true;
  }

  @Override
  public DueEvent next() {
    Waiting first = queue.remove();
    DueEvent event = first.event;
    first.advance();
    queue.add(first);
    return event;
  }

  /**
   * Returns the truth behind one wearer's events that are due up to {@code until}. It runs that
   * wearer afresh, so it can be called at any time.
   *
   * @param index from 0, which is {@code sim-000001}
   */
  public Truth truth(int index, Instant until) {
    List<Fault> artefacts = new ArrayList<>();
    Device device = device(Objects.checkIndex(index, patients), artefacts::add);
    long first = patch(index, 1, artefact -> {}).lastBeatMicros();
    IntervalSeries measured = measured(device, micros(until));
    long last = measured.size() == 0 ? first : measured.endMicros(measured.size() - 1);
    artefacts.removeIf(artefact -> artefact.startMicros() >= last);
    artefacts.sort(Comparator.comparingLong(Fault::startMicros));

    SplittableRandom random = random(index);
    Wearer wearer = Wearer.draw(patientId(index), random);
    Heart heart = new Heart(wearer, low, high, random);
    IntervalSeries.Builder clean = IntervalSeries.builder(1024);
    for (long time = first; time < last; ) {
      long rr = heart.nextIntervalMicros();
      time += rr;
      clean.add(time, rr, false, Activity.UNKNOWN);
    }
    return new Truth(wearer, clean.build(), measured, List.copyOf(artefacts));
  }

  private static IntervalSeries measured(Device device, long untilMicros) {
    IntervalSeries.Builder measured = IntervalSeries.builder(1024);
    DueEvent event = device.nextEvent();
    String deviceId = event.beats().deviceId();
    Sensor sensor = event.beats().sensor().equals(Sensor.PPG.code()) ? Sensor.PPG : Sensor.ECG;
    measured.from(new Source(sensor, deviceId.isEmpty() ? null : deviceId));
    for (long end = Long.MIN_VALUE; event.dueMicros() <= untilMicros; event = device.nextEvent()) {
      Beats beats = event.beats();
      long start = beats.startMicros() + device.lastBeatMicros() - beats.timeMicros();
      boolean afterGap = start != end;
      end = start;
      for (int i = 0; i < beats.rrMicros().length; i++) {
        end += beats.rrMicros()[i];
        measured.add(
            end, beats.rrMicros()[i], afterGap && i == 0, Activity.UNKNOWN, validity(beats, i));
      }
    }
    return measured.build();
  }

  private static Validity validity(Beats beats, int index) {
    if (beats.valid().length == 0) {
      return Validity.UNSTATED;
    }
    return beats.valid()[index] ? Validity.VALID : Validity.INVALID;
  }

  private Device device(int index, Consumer<Fault> artefacts) {
    // The device draws apart from the heart, which is thus the same under every device.
    SplittableRandom own = new SplittableRandom(~(wearerSeeds + index));
    return switch (kind(index)) {
      case UNNAMED, PATCH -> patch(index, beatsPerEvent, artefacts);
      case STRAP -> new Strap(patch(index, 1, artefacts), own, beatsPerEvent, artefacts);
      case WATCH -> {
        Patch pulse = patch(index, 1, artefacts);
        Wrist wrist = new Wrist(pulse, own, artefacts);
        yield new Watch(pulse.wearer(), new Batches(wrist, beatsPerEvent, own.nextDouble()));
      }
    };
  }

  private Patch patch(int index, int eventSize, Consumer<Fault> artefacts) {
    SplittableRandom random = random(index);
    Wearer wearer = Wearer.draw(patientId(index), random);
    Heart heart = new Heart(wearer, low, high, random);
    String deviceId = kind(index).deviceId(wearer.patientId());
    return new Patch(wearer, deviceId, heart, random, startMicros, eventSize, artefacts);
  }

  private DeviceKind kind(int index) {
    return devices.get(index % devices.size());
  }

  private SplittableRandom random(int index) {
    return new SplittableRandom(wearerSeeds + index);
  }

  private static String patientId(int index) {
    String number = Integer.toString(index + 1);
    return "sim-" + "0".repeat(Math.max(0, 6 - number.length())) + number;
  }

  private static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  /** A device with its next event. The due time is copied, to spare the queue a cache miss. */
  private static final class Waiting implements Comparable<Waiting> {
    private final int index;
    private final Device device;
    private DueEvent event;
    private long dueMicros;

    Waiting(int index, Device device) {
      this.index = index;
      this.device = device;
      event = device.nextEvent();
      dueMicros = event.dueMicros();
    }

    void advance() {
      event = device.nextEvent();
      dueMicros = event.dueMicros();
    }

    @Override
    public int compareTo(Waiting other) {
      return dueMicros != other.dueMicros
          ? Long.compare(dueMicros, other.dueMicros)
          : Integer.compare(index, other.index);
    }
  }
}
