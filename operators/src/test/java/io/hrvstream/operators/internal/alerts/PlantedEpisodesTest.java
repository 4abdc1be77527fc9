package io.hrvstream.operators.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.operators.Heart;
import io.hrvstream.operators.HrvSettings;
import io.hrvstream.operators.MonitoredPatient;
import io.hrvstream.operators.Trace;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.Beats;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants episodes in simulated beats, and delivers those in every way that a fleet does. */
class PlantedEpisodesTest {
  private static final HrvSettings SETTINGS = HrvSettings.of(List.of(Profile.named("standard")));
  private static final List<Integer> BATCHES = List.of(1, 3, 10, 30, 100, 500);
  private static final int PARTITIONS = 8;

  private final List<Planted> planted = new ArrayList<>();
  private final MonitoredPatient patient = new MonitoredPatient(SETTINGS);

  private record Planted(String rule, long onsetMillis) {}

  private record Sent(Beats event, long arrivalMillis) {}

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachEndsAsOneEpisodeAndAnyOtherIsSuperseded(long seed) {
    Random random = new Random(31 * seed * seed + seed);
    Heart heart = plant(random);
    List<Sent> sent = disorder(batches(heart, random), random);
    boolean keyed = random.nextInt(3) > 0;

    for (Sent each : keyed ? sent : readByPartition(sent, random)) {
      patient.send(each.event, each.arrivalMillis, keyed);
      if (random.nextInt(sent.size()) < 3) {
        patient.restart(SETTINGS);
      }
    }
    patient.fallSilent();

    assertAsPlanted(heart);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anUploadInEitherDirectionRaisesEachOnce(long seed) {
    Random random = new Random(17 * seed * seed - seed);
    Heart heart = plant(random);
    List<Beats> events = batches(heart, random);
    if (seed % 2 == 0) {
      Collections.reverse(events);
    }

    patient.send(events, heart.nowMillis() + random.nextInt(3_600_000));
    patient.fallSilent();

    assertAsPlanted(heart);
    assertThat(patient.alerts())
        .filteredOn(alert -> alert.getState().equals("raised"))
        .hasSameSizeAs(planted);
  }

  private Heart plant(Random random) {
    double bpm = 62 + random.nextInt(25);
    Heart heart =
        new Heart(random.nextLong(), Trace.START + 1000L * random.nextInt(60_000))
            .vouched()
            .numbered(random.nextBoolean())
            .beat(bpm, 8);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      String rule =
          List.of(
                  "low_heart_rate",
                  "very_low_heart_rate",
                  "rapid_heart_rate",
                  "pause",
                  "high_heart_rate")
              .get(random.nextInt(5));
      planted.add(new Planted(rule, heart.nowMillis()));
      switch (rule) {
        case "low_heart_rate" -> heart.beat(32 + random.nextInt(4), 13 + random.nextInt(12));
        case "very_low_heart_rate" -> heart.beat(15 + random.nextInt(12), 1 + random.nextInt(12));
        case "rapid_heart_rate" -> heart.beat(170 + random.nextInt(50), 0.5 + random.nextDouble());
        case "pause" -> heart.intervals(5100 + random.nextInt(15_000));
        default -> heart.ramp(bpm, 135, 1).beat(135, 13 + random.nextInt(8)).ramp(135, bpm, 1);
      }
      heart.beat(bpm, 16 + random.nextInt(8));
    }
    return heart;
  }

  private static List<Beats> batches(Heart heart, Random random) {
    int usual = BATCHES.get(random.nextInt(BATCHES.size()));
    return heart.events(
        () -> random.nextInt(50) == 0 ? BATCHES.get(random.nextInt(BATCHES.size())) : usual);
  }

  /** Delays some events and some stretches, repeats some, and adds some with a stray stamp. */
  private static List<Sent> disorder(List<Beats> events, Random random) {
    List<Sent> sent = new ArrayList<>();
    long heldUntil = 0;
    long uploadMillis = 0;
    for (Beats event : events) {
      long now = event.timeMicros() / 1000;
      if (now > heldUntil && random.nextInt(events.size()) < 2) {
        heldUntil = now + random.nextInt(1_800_000);
        uploadMillis = heldUntil + random.nextInt(1_200_000);
      }
      long arrival =
          now <= heldUntil
              ? uploadMillis
              : now + (random.nextInt(20) == 0 ? random.nextInt(40_000) : 0);
      sent.add(new Sent(event, arrival));
      if (random.nextInt(20) == 0) {
        sent.add(new Sent(event, arrival + random.nextInt(random.nextBoolean() ? 5000 : 900_000)));
      }
      if (random.nextInt(events.size()) < 2
          && now > heldUntil
          && event != events.get(events.size() - 1)) {
        sent.add(
            new Sent(
                new Beats(
                    "p",
                    event.timeMicros() + (30 + random.nextInt(200)) * Trace.MINUTE,
                    new long[] {801_000, 823_000},
                    Beats.NO_SEQUENCE,
                    "",
                    ""),
                arrival));
      }
    }
    sent.sort(Comparator.comparingLong(Sent::arrivalMillis));
    return sent;
  }

  /** Spreads events over partitions, and reads a stretch of one partition at a time. */
  private static List<Sent> readByPartition(List<Sent> sent, Random random) {
    List<Deque<Sent>> partitions =
        Stream.<Deque<Sent>>generate(ArrayDeque::new).limit(PARTITIONS).toList();
    sent.forEach(each -> partitions.get(random.nextInt(PARTITIONS)).add(each));
    List<Sent> read = new ArrayList<>();
    while (read.size() < sent.size()) {
      Deque<Sent> partition = partitions.get(random.nextInt(PARTITIONS));
      for (int left = random.nextInt(200); left > 0 && !partition.isEmpty(); left--) {
        read.add(partition.remove());
      }
    }
    return read;
  }

  private void assertAsPlanted(Heart heart) {
    assertThat(patient.usedBeats).isEqualTo(heart.events(1).size());
    List<Alert> standing = standing(patient.alerts());
    assertThat(standing)
        .extracting(MonitoredPatient::turn)
        .isEqualTo(planted.stream().map(each -> each.rule + " recovered").toList());
    for (int i = 0; i < planted.size(); i++) {
      assertThat(standing.get(i).getOnset().toEpochMilli())
          .isCloseTo(planted.get(i).onsetMillis, within(300_000L));
    }
    assertThat(standing)
        .usingRecursiveFieldByFieldElementComparatorOnFields("rule", "onset", "time")
        .isEqualTo(standing(heart.analysed(SETTINGS)));
  }

  /** Returns the last record of each id, but for the superseded ones and for true silences. */
  private static List<Alert> standing(List<Alert> alerts) {
    Map<String, Alert> last = new HashMap<>();
    for (Alert alert : alerts) {
      assertThat(last.put(alert.getAlertId(), alert) == null)
          .as("the first record of an id, and no other, raises")
          .isEqualTo(alert.getState().equals("raised"));
    }
    return last.values().stream()
        .filter(
            alert ->
                !"superseded".equals(alert.getClearedBecause())
                    && !alert.getRule().equals("signal_lost"))
        .sorted(Comparator.comparing(Alert::getOnset))
        .toList();
  }
}
