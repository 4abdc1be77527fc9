package io.hrvstream.operators.internal.daily;

import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.StoredForm;
import io.hrvstream.schemas.NightlySummary;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** One patient's nights, and their stored form: those that can still change, and the history. */
final class Nights {
  static final StoredForm FORM = new StoredForm("nights", 1);

  private static final long DAY_MICROS = 86_400_000_000L;
  private static final long NEVER = Integer.MIN_VALUE;

  /** By epoch day. */
  private final NavigableMap<Long, Night> open = new TreeMap<>();

  private final NightHours hours;
  private final byte[] packed;
  private GoodNights history = new GoodNights();

  /** A night that is final must not begin again at revision 0. */
  private long lastFinalDay = NEVER;

  private ZoneId zone;

  /** The nights before {@link #zoneFromDay} are in this zone. */
  private ZoneId earlierZone;

  private long zoneFromDay = NEVER;

  /** Unpacks a state, which is begun in the given zone if it is empty. */
  Nights(byte[] state, NightHours hours, ZoneId firstZone) {
    this.hours = hours;
    packed = state;
    zone = firstZone;
    earlierZone = firstZone;
    ByteReader in = new ByteReader(state);
    if (in.hasMore()) {
      FORM.readVersion(in);
      lastFinalDay = in.signed();
      zone = ZoneId.of(in.text());
      zoneFromDay = in.count() == 0 ? NEVER : in.signed();
      earlierZone = zoneFromDay == NEVER ? zone : ZoneId.of(in.text());
      history = new GoodNights(in);
    }
    while (in.hasMore()) {
      Night night = new Night(in, zone);
      open.put(night.span.date().toEpochDay(), night);
    }
  }

  /** Returns the array that was unpacked if nothing has changed, or there never was a night. */
  byte[] pack() {
    if (open.isEmpty() && lastFinalDay == NEVER) {
      return packed;
    }
    ByteWriter out = FORM.writer(packed.length + 128).signed(lastFinalDay);
    out.text(zone.getId()).unsigned(zoneFromDay == NEVER ? 0 : 1);
    if (zoneFromDay != NEVER) {
      out.signed(zoneFromDay).text(earlierZone.getId());
    }
    history.write(out);
    open.values().forEach(night -> night.write(out, zone));
    byte[] bytes = out.toArray();
    return Arrays.equals(bytes, packed) ? packed : bytes;
  }

  /**
   * Takes the patient's zone as of a time. A new one holds from the first night that has not begun
   * in it, so that each date has one night.
   */
  void moveTo(ZoneId present, long micros) {
    if (!present.equals(zone)) {
      long day = Math.floorDiv(micros, DAY_MICROS) - 1;
      earlierZone = day + 1 < zoneFromDay ? earlierZone : zone;
      zone = present;
      while (NightSpan.of(LocalDate.ofEpochDay(day), zone, hours).fromMicros() < micros) {
        day++;
      }
      zoneFromDay = day;
    }
  }

  /** Notes a segment's news. One that is settled is added to its night. */
  void take(long startMicros, Sums segment, boolean settled) {
    long today = Math.floorDiv(startMicros, DAY_MICROS);
    for (long day = Math.max(today - 2, lastFinalDay + 1); day <= today + 2; day++) {
      Night night = open.get(day);
      NightSpan span =
          night != null
              ? night.span
              : NightSpan.of(
                  LocalDate.ofEpochDay(day), day < zoneFromDay ? earlierZone : zone, hours);
      if (span.takes(startMicros, segment)) {
        night = open.computeIfAbsent(day, key -> new Night(span));
        night.hasNews = true;
        if (settled) {
          night.add(startMicros, segment);
        }
      }
    }
  }

  boolean hasHistory() {
    return !history.all().isEmpty();
  }

  /** Tells whether {@link #publish} may have anything to do. */
  boolean isDue(long closedUntilMicros, long finalMicros, boolean silent) {
    return open.values().stream()
        .anyMatch(
            night ->
                night.span.lastMicros() <= finalMicros
                    || (night.hasNews && (silent || night.hasEndedBy(closedUntilMicros))));
  }

  /**
   * Gives each night that has ended and whose record would differ from its last, and those that are
   * under way if the patient is silent. Returns the good nights as they now stand.
   *
   * @param unsettled the sums of the segments that may yet change, by their start
   * @param finalMicros nights that end by then can no longer change, and join the history
   */
  GoodNights publish(
      String patientId,
      Map<Long, Sums> unsettled,
      long closedUntilMicros,
      long finalMicros,
      boolean silent,
      Consumer<NightlySummary> summaries) {
    GoodNights known = new GoodNights(history);
    for (Night night : List.copyOf(open.values())) {
      Night whole = night.copy();
      unsettled.forEach(whole::add);
      long day = night.span.date().toEpochDay();
      boolean isFinal = night.span.lastMicros() <= finalMicros && day == open.firstKey();
      if (!(silent || isFinal || night.wasPublished() || whole.hasEndedBy(closedUntilMicros))) {
        break;
      }
      night.hasNews = false;
      if (!whole.stretch().isEmpty() || night.wasPublished()) {
        NightlySummary summary = NightFigures.of(patientId, night.span, whole.stretch());
        known.add(summary);
        NightFigures.compare(summary, known);
        if (night.revise(summary)) {
          summaries.accept(summary);
        }
      }
      if (isFinal) {
        open.remove(day);
        lastFinalDay = day;
        history = new GoodNights(known);
        history.dropUnreachableFrom(night.span.date());
      }
    }
    return known;
  }
}
