package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.internal.Erasure;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The newest results of every patient, within fixed limits. It is safe for several threads. */
final class LatestResults {
  static final int MOST_WINDOWS_EACH = 20_160;
  static final int MOST_DAYS_EACH = 31;

  private static final int MOST_VERDICTS = 10_000;
  private static final int HASH_BITS = 24;
  private static final long SILENT_MILLIS = Duration.ofDays(1).toMillis();
  private static final String USUAL_PROFILE = "standard";

  private final Limits limits;
  private final boolean profileIsChosen;

  /** The patient heard of longest ago comes first. */
  private final Map<String, Patient> patients = new LinkedHashMap<>();

  private final Entries entries = new Entries();
  private final Map<WindowQuality, WindowQuality> verdicts = new HashMap<>();

  private final BitSet droppedHashes = new BitSet();
  private @Nullable String profile;
  private int sharedAmong = 1;
  private int openAlerts;
  private long alertsDropped;

  record Counts(
      @Nullable String profile,
      int patients,
      long patientsDropped,
      int openAlerts,
      long alertsDropped) {}

  LatestResults(Limits limits, @Nullable String profile) {
    this.limits = limits;
    this.profile = profile;
    profileIsChosen = profile != null;
  }

  /** Tells whether a profile is the one shown. Unless chosen, that is standard or the first. */
  synchronized boolean shows(String name) {
    if (!profileIsChosen
        && !name.equals(profile)
        && (profile == null || name.equals(USUAL_PROFILE))) {
      profile = name;
      patients.values().forEach(patient -> patient.windows = new WindowLog());
    }
    return name.equals(profile);
  }

  /** Takes a patient's entry. An enrolled patient is listed even without results. */
  synchronized void put(String id, Entry entry) {
    entries.put(id, entry);
    Patient patient = patients.get(id);
    if (patient != null) {
      patient.entry = entry;
      if (!entry.isEnrolled() && !patient.hasResults()) {
        patients.remove(id);
      }
    } else if (entry.isEnrolled()) {
      // As one who was never heard of, they take the place of nobody.
      admit(id, Instant.EPOCH, false);
    }
  }

  /**
   * Notes erasures, and lets go of all that is held of the patients of the new ones, whom it
   * returns.
   */
  synchronized Set<String> erase(List<Erasure> erasures) {
    Set<String> gone = new HashSet<>();
    for (Erasure erasure : erasures) {
      String id = erasure.patientId();
      if (erasure.isInForce()) {
        entries.put(id, Entry.NONE);
      }
      if (entries.note(erasure)) {
        Patient patient = patients.remove(id);
        openAlerts -= patient == null ? 0 : patient.open.size();
        gone.add(id);
      }
    }
    return gone;
  }

  synchronized @Nullable Erasure erasureOf(@Nullable String id) {
    return entries.erasureOf(id);
  }

  synchronized Entry entryOf(String id) {
    return entries.of(id);
  }

  /**
   * Takes a window, and returns about what share of its beats lie after the patient's other
   * windows.
   */
  synchronized double put(WindowResult window, Instant arrival) {
    Patient patient = admit(window.getPatientId(), arrival, false);
    if (patient == null) {
      return 0;
    }
    WindowLog log = patient.windows;
    long start = window.getWindowStart().toEpochMilli();
    long end = window.getWindowEnd().toEpochMilli();
    long known = log.size() == 0 ? start : Math.max(start, log.endMillis(log.size() - 1));
    // While a new wearer's windows fill up, each gains more than its share of the time.
    double gained =
        log.size() == 0 ? 1 : 1 - log.beats(log.size() - 1) / Math.max(1.0, window.getBeats());
    WindowQuality verdict =
        new WindowQuality(
            window.getQuality(), List.copyOf(window.getReasons()), window.getSettingsId());
    if (verdicts.size() < MOST_VERDICTS) {
      verdicts.putIfAbsent(verdict, verdict);
    }
    log.put(window, verdicts.getOrDefault(verdict, verdict), windowsEach());
    patient.noteWindow(end, arrival.toEpochMilli());
    return end > known ? Math.max(gained, (end - known) / (double) (end - start)) : 0;
  }

  synchronized void put(DailySummary day, Instant arrival) {
    Patient patient = admit(day.getPatientId(), arrival, false);
    if (patient != null) {
      patient.put(day, daysEach());
    }
  }

  synchronized void put(NightlySummary night, Instant arrival) {
    Patient patient = admit(night.getPatientId(), arrival, false);
    if (patient != null) {
      patient.put(night, daysEach());
    }
  }

  /** Takes a new raising or a clearing. Returns false if there is no room for a raising. */
  synchronized boolean put(Alert alert, Instant arrival) {
    boolean raises = alert.getState().equals("raised");
    Patient patient = admit(alert.getPatientId(), arrival, raises);
    if (raises && (patient == null || openAlerts >= limits.alerts())) {
      alertsDropped++;
      return false;
    }
    if (patient != null) {
      patient.hadAlert = true;
      if (raises) {
        patient.open.add(alert);
        openAlerts++;
      } else if (patient.open.removeIf(open -> open.getAlertId().equals(alert.getAlertId()))) {
        openAlerts--;
      }
    }
    return true;
  }

  private @Nullable Patient admit(String id, Instant arrival, boolean urgent) {
    Patient patient = patients.remove(id);
    if (patient == null) {
      if (patients.size() >= limits.patients() && !makeRoom(arrival, urgent)) {
        noteDropped(id);
        return null;
      }
      patient = new Patient(id, entries.of(id));
    }
    patient.heardAtMillis = Math.max(patient.heardAtMillis, arrival.toEpochMilli());
    patients.put(patient.id, patient);
    if (patients.size() > sharedAmong) {
      shareAnew();
    }
    return patient;
  }

  /** Lets go of a patient without alerts: one long silent, or any for the sake of an alert. */
  private boolean makeRoom(Instant arrival, boolean urgent) {
    for (int tried = 0; tried < patients.size(); tried++) {
      Patient eldest = patients.values().iterator().next();
      if (!urgent && arrival.toEpochMilli() - eldest.heardAtMillis < SILENT_MILLIS) {
        return false;
      }
      patients.remove(eldest.id);
      if (eldest.open.isEmpty()) {
        noteDropped(eldest.id);
        return true;
      }
      patients.put(eldest.id, eldest);
    }
    return false;
  }

  private void noteDropped(String id) {
    long hash = 0;
    for (int at = 0; at < id.length(); at++) {
      hash = (hash ^ (hash >>> 29) ^ id.charAt(at)) * 0x9E3779B97F4A7C15L;
    }
    droppedHashes.set((int) (hash >>> (Long.SIZE - HASH_BITS)));
  }

  /**
   * Shrinks everyone's share, with room for the fleet to grow by a quarter before the next time.
   */
  private void shareAnew() {
    sharedAmong = Math.min(limits.patients(), patients.size() + patients.size() / 4);
    for (Patient patient : patients.values()) {
      patient.windows.keepNewest(windowsEach());
      patient.keepNewestDays(daysEach());
    }
  }

  private int windowsEach() {
    return Math.max(1, Math.min(MOST_WINDOWS_EACH, limits.windows() / sharedAmong));
  }

  private int daysEach() {
    return Math.max(1, Math.min(MOST_DAYS_EACH, limits.days() / sharedAmong));
  }

  synchronized @Nullable String profile() {
    return profile;
  }

  /** Dropped patients are estimated by linear counting, as their ids would have no bound. */
  synchronized Counts counts() {
    double slots = 1 << HASH_BITS;
    long dropped = Math.round(-slots * Math.log1p(-droppedHashes.cardinality() / (slots + 1)));
    return new Counts(profile, patients.size(), dropped, openAlerts, alertsDropped);
  }

  /** Lists also those of some further patients who are neither held nor erased. */
  synchronized FleetView view(FleetQuery query, List<String> storedIds) {
    Stream<Patient> stored =
        storedIds.stream()
            .filter(id -> !patients.containsKey(id) && entries.erasureOf(id) == null)
            .map(id -> new Patient(id, entries.of(id)));
    return FleetView.of(
        Stream.concat(patients.values().stream(), stored).iterator(), entries, query);
  }

  synchronized Past past(String id) {
    Patient patient = patients.get(id);
    return patient == null ? Past.NONE : patient.past();
  }
}
