package io.hrvstream.operators.internal.patient;

import io.hrvstream.operators.internal.Wildcard;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryPosition;
import io.hrvstream.schemas.internal.PatientStatus;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A patient's entry as the job keeps it. It is read with each event, so what few events need stays
 * packed.
 *
 * @param position that of its record, so that reading the topic again changes nothing
 * @param status null after a tombstone, and for a patient who never had an entry
 * @param sinceMillis since when the status has been this one
 * @param erasedMillis when the patient was last erased. That holds for older beats in any status
 * @param limits for each rule, its name and then its keys and values, joined by {@link #APART}
 * @param details the zone, the devices and the labels
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record KnownEntry(
    EntryPosition position,
    @Nullable PatientStatus status,
    long sinceMillis,
    long pausedUntilMillis,
    long erasedMillis,
    List<String> limits,
    byte[] details) {
  /** No text of an entry holds it. */
  public static final String APART = "\0";

  private static final long NEVER = Long.MIN_VALUE;
  private static final byte[] NO_DETAILS = details("", List.of(), Map.of());

  public static final KnownEntry NONE =
      new KnownEntry(
          new EntryPosition(-1, -1, NEVER), null, NEVER, NEVER, NEVER, List.of(), NO_DETAILS);

  /** Takes an entry, or null for a tombstone. */
  public static KnownEntry of(
      EntryPosition position, @Nullable Enrolment entry, long arrivalMillis) {
    if (entry == null) {
      return new KnownEntry(position, null, arrivalMillis, NEVER, NEVER, List.of(), NO_DETAILS);
    }
    List<String> limits = new ArrayList<>();
    entry
        .alerts()
        .forEach(
            (rule, settings) -> {
              StringBuilder text = new StringBuilder(rule);
              settings.forEach(
                  (key, value) -> text.append(APART).append(key).append(APART).append(value));
              limits.add(text.toString());
            });
    long pausedUntil =
        entry.pausedUntil() == null ? Long.MAX_VALUE : entry.pausedUntil().toEpochMilli();
    return new KnownEntry(
        position,
        entry.status(),
        arrivalMillis,
        entry.status() == PatientStatus.PAUSED ? pausedUntil : NEVER,
        entry.status() == PatientStatus.ERASED ? arrivalMillis : NEVER,
        List.copyOf(limits),
        details(entry.zone() == null ? "" : entry.zone().getId(), entry.devices(), entry.labels()));
  }

  public static KnownEntry read(ByteReader in) {
    int code = in.count();
    if (code == 0) {
      return NONE;
    }
    EntryPosition position = new EntryPosition(in.count(), in.unsigned(), in.signed());
    long since = in.signed();
    long pausedUntil = in.signed();
    long erased = in.signed();
    PatientStatus status = code == 1 ? null : PatientStatus.ALL.get(code - 2);
    return new KnownEntry(position, status, since, pausedUntil, erased, texts(in), in.block());
  }

  public void write(ByteWriter out) {
    if (!exists()) {
      out.unsigned(0);
      return;
    }
    out.unsigned(status == null ? 1 : 2 + PatientStatus.ALL.indexOf(status));
    out.unsigned(position.partition()).unsigned(position.offset()).signed(position.millis());
    out.signed(sinceMillis).signed(pausedUntilMillis).signed(erasedMillis).unsigned(limits.size());
    limits.forEach(out::text);
    out.block(details);
  }

  /** Returns this entry with what it keeps of the one that it replaces. */
  KnownEntry after(KnownEntry before) {
    boolean goesOn =
        status == before.status
            && before.exists()
            && (status != PatientStatus.PAUSED || before.isPausedAt(sinceMillis));
    return new KnownEntry(
        position,
        status,
        goesOn ? before.sinceMillis : sinceMillis,
        pausedUntilMillis,
        Math.max(erasedMillis, before.erasedMillis),
        limits,
        details);
  }

  /** Tells whether any record of the patient's was read, be it a tombstone. */
  public boolean exists() {
    return position.partition() >= 0;
  }

  /** Tells whether the patient is in the programme, so that their silence stays a concern. */
  public boolean isEnrolled() {
    return status == PatientStatus.ACTIVE || status == PatientStatus.PAUSED;
  }

  /** A pause does not reach back, so a job that lags still raises what came before it. */
  public boolean isPausedAt(long arrivalMillis) {
    return sinceMillis <= arrivalMillis && arrivalMillis < pausedUntilMillis;
  }

  /** Tells whether nothing may be kept or published of a record that arrived at a time. */
  public boolean erases(long arrivalMillis) {
    return status == PatientStatus.ERASED || arrivalMillis <= erasedMillis;
  }

  /** Returns since when beats are expected: the enrolment, or the end of a pause. */
  public long expectedMillis() {
    return isEnrolled() ? Math.max(sinceMillis, pausedUntilMillis) : NEVER;
  }

  public ZoneId zoneOr(ZoneId otherwise) {
    String id = new ByteReader(details).text();
    return id.isEmpty() ? otherwise : ZoneId.of(id);
  }

  /** Returns a device's place among the preferred ones. All others share the last. */
  int rankOf(String device) {
    ByteReader in = new ByteReader(details);
    in.text();
    List<String> patterns = texts(in);
    int rank = 0;
    while (rank < patterns.size() && !new Wildcard(patterns.get(rank)).matches(device)) {
      rank++;
    }
    return rank;
  }

  /** Tells whether the preferred devices include one that a given device is not. */
  boolean namesOtherThan(String device) {
    ByteReader in = new ByteReader(details);
    in.text();
    return texts(in).stream().anyMatch(pattern -> !new Wildcard(pattern).matches(device));
  }

  public Map<String, String> labels() {
    ByteReader in = new ByteReader(details);
    in.text();
    texts(in);
    Map<String, String> labels = new LinkedHashMap<>();
    while (in.hasMore()) {
      labels.put(in.text(), in.text());
    }
    return Collections.unmodifiableMap(labels);
  }

  private static byte[] details(String zone, List<String> devices, Map<String, String> labels) {
    ByteWriter out = new ByteWriter(64).text(zone).unsigned(devices.size());
    devices.forEach(out::text);
    labels.forEach((name, value) -> out.text(name).text(value));
    return out.toArray();
  }

  private static List<String> texts(ByteReader in) {
    String[] texts = new String[in.count()];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = in.text();
    }
    return List.of(texts);
  }
}
