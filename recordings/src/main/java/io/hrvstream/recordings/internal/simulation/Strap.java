package io.hrvstream.recordings.internal.simulation;

import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.schemas.Beats;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A chest strap behind a phone. It loses beats in bursts and has no sequence numbers, and the phone
 * stamps each event with the whole second in which its last beat arrived.
 *
 * <p>The figures are those of 34,349 losses of a Polar H7 in MMASH: Rossi et al. 2020, on
 * PhysioNet.
 */
final class Strap implements Device {
  private static final long SECOND_MICROS = 1_000_000;
  private static final double RUN_MICROS = 26e6;
  private static final double LOSS_MICROS = 7.2e6;
  private static final double LONG_LOSS_SHARE = 0.083;

  /** The mean time by which a long loss exceeds the usual one. */
  private static final double LONG_LOSS_EXTRA_MICROS = 8.2e6;

  private final Wearer wearer;
  private final String deviceId;
  private final Patch electrodes;
  private final SplittableRandom random;
  private final Consumer<Fault> faults;

  /** The strap sends once a second, this long after each of the phone's seconds begins. */
  private final long packetMicros;

  private final Batches batches;
  private long nextLossMicros;
  private long lastBeatMicros;

  /** Takes electrodes that give one interval in each event. */
  Strap(Patch electrodes, SplittableRandom random, int beatsPerEvent, Consumer<Fault> faults) {
    this.electrodes = electrodes;
    this.random = random;
    this.faults = faults;
    wearer = electrodes.wearer();
    deviceId = DeviceKind.STRAP.deviceId(wearer.patientId());
    packetMicros = random.nextLong(SECOND_MICROS);
    nextLossMicros = electrodes.lastBeatMicros() + Math.round(random.nextDouble() * RUN_MICROS);
    batches = new Batches(this::received, beatsPerEvent, random.nextDouble());
  }

  @Override
  public DueEvent nextEvent() {
    List<Interval> batch = batches.next();
    lastBeatMicros = batch.get(batch.size() - 1).endMicros();
    long arrival = lastBeatMicros + Math.floorMod(packetMicros - lastBeatMicros, SECOND_MICROS);
    return new DueEvent(
        arrival - wearer.clockOffsetMicros(),
        new Beats(
            wearer.patientId(),
            arrival - packetMicros,
            Batches.rrMicros(batch),
            Beats.NO_SEQUENCE,
            deviceId,
            "",
            Sensor.ECG.code(),
            new boolean[0]));
  }

  @Override
  public long lastBeatMicros() {
    return lastBeatMicros;
  }

  /** Returns the next interval that reaches the phone. */
  private Interval received() {
    Interval interval = Interval.of(electrodes.nextEvent());
    if (interval.endMicros() <= nextLossMicros) {
      return interval;
    }
    boolean isLong = random.nextDouble() < LONG_LOSS_SHARE;
    double loss = LOSS_MICROS + (isLong ? Draws.exponential(random, LONG_LOSS_EXTRA_MICROS) : 0);
    long lostFrom = interval.startMicros();
    long back = Math.max(nextLossMicros, lostFrom) + Math.round(loss);
    while (interval.endMicros() <= back) {
      interval = Interval.of(electrodes.nextEvent());
    }
    faults.accept(new Fault(Fault.Kind.DROPOUT, lostFrom, interval.startMicros()));
    nextLossMicros = Math.max(back, interval.startMicros()) + Math.round(RUN_MICROS);
    return interval;
  }
}
