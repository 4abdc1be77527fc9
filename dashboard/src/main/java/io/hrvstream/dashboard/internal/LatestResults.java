package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.internal.Erasure;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The newest results of every patient, within fixed limits. It is safe for several threads. */
final class LatestResults {
  static final int MOST_WINDOWS_EACH = 20_160;
  static final int MOST_DAYS_EACH = 31;

  private static final int MOST_CLEARED_EACH = 500;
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
  private final Deque<Clearing> clearings = new ArrayDeque<>();
  private final BitSet droppedHashes = new BitSet();
  private @Nullable String profile;
  private int sharedAmong = 1;
  private int openAlerts;
  private long alertsDropped;

  private record Clearing(Patient patient, String alertId) {}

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

  /** Notes erasures, and lets go of all that is held of the patients of the new ones. */
  synchronized void erase(List<Erasure> erasures) {
    Set<String> gone = new HashSet<>();
    for (Erasure erasure : erasures) {
      String id = erasure.patientId();
      if (erasure.isInForce()) {
        entries.put(id, Entry.NONE);
      }
      if (entries.note(erasure)) {
        Patient patient = patients.remove(id);
        openAlerts -= patient == null ? 0 : patient.open.size();
        // A patient who was let go for want of room may still have clearings.
        if ((patient != null && !patient.cleared.isEmpty()) || !droppedHashes.isEmpty()) {
          gone.add(id);
        }
      }
    }
    if (!gone.isEmpty()) {
      clearings.removeIf(clearing -> gone.contains(clearing.patient().id));
    }
  }

  synchronized @Nullable Erasure erasureOf(@Nullable String id) {
    return entries.erasureOf(id);
  }

  synchronized Entry entryOf(String id) {
    return entries.of(id);
  }

  /** Takes a window, and returns the share of it that lies after the patient's others. */
  synchronized double put(WindowResult window, Instant arrival) {
    Patient patient = admit(window.getPatientId(), arrival, false);
    if (patient == null) {
      return 0;
    }
    WindowLog log = patient.windows;
    long start = window.getWindowStart().toEpochMilli();
    long end = window.getWindowEnd().toEpochMilli();
    long known = log.size() == 0 ? start : Math.max(start, log.endMillis(log.size() - 1));
    WindowQuality verdict =
        new WindowQuality(window.getQuality(), List.copyOf(window.getReasons()));
    if (verdicts.size() < MOST_VERDICTS) {
      verdicts.putIfAbsent(verdict, verdict);
    }
    log.put(window, verdicts.getOrDefault(verdict, verdict), windowsEach());
    patient.noteWindow(end, arrival.toEpochMilli());
    return end > known ? (end - known) / (double) (end - start) : 0;
  }

  synchronized void put(DailySummary day, Instant arrival) {
    Patient patient = admit(day.getPatientId(), arrival, false);
    if (patient != null) {
      patient.put(day, daysEach());
    }
  }

  synchronized void put(Alert alert, Instant arrival) {
    boolean raises = alert.getState().equals("raised");
    Patient patient = admit(alert.getPatientId(), arrival, raises);
    String id = alert.getAlertId();
    if (patient == null) {
      alertsDropped += raises ? 1 : 0;
    } else if (!correct(patient, alert)) {
      Optional<Alert> raised =
          patient.open.stream().filter(open -> open.getAlertId().equals(id)).findAny();
      if (!raises) {
        clear(patient, raised, alert);
      } else if (raised.isEmpty() && openAlerts < limits.alerts()) {
        patient.open.add(alert);
        openAlerts++;
      } else if (raised.isEmpty()) {
        alertsDropped++;
      }
    }
  }

  /** Tells whether an alert's episode is cleared already. A later clearing corrects its times. */
  private static boolean correct(Patient patient, Alert alert) {
    for (int i = 0; i < patient.cleared.size(); i++) {
      AlertEpisode episode = patient.cleared.get(i);
      if (episode.alertId().equals(alert.getAlertId())) {
        patient.cleared.set(
            i, alert.getState().equals("raised") ? episode : episode.clearedBy(alert));
        return true;
      }
    }
    return false;
  }

  private void clear(Patient patient, Optional<Alert> raised, Alert clearing) {
    if (raised.isPresent()) {
      patient.open.remove(raised.get());
      openAlerts--;
    }
    AlertEpisode episode =
        raised
            .map(alert -> AlertEpisode.raisedBy(alert).clearedBy(clearing))
            .orElseGet(() -> AlertEpisode.knownOnlyFrom(clearing));
    patient.cleared.add(episode);
    if (patient.cleared.size() > MOST_CLEARED_EACH) {
      patient.cleared.remove(0);
    }
    clearings.add(new Clearing(patient, episode.alertId()));
    if (clearings.size() > limits.alerts()) {
      Clearing oldest = clearings.remove();
      oldest.patient().cleared.removeIf(old -> old.alertId().equals(oldest.alertId()));
    }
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
        // Its clearings may still refer to it.
        eldest.windows = new WindowLog();
        eldest.days.clear();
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

  synchronized FleetView view(FleetQuery query) {
    return FleetView.of(patients.values(), entries, query);
  }

  synchronized Past past(String id) {
    Patient patient = patients.get(id);
    return patient == null ? Past.NONE : patient.past();
  }
}
