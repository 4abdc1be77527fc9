package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.analysis.series.internal.Durations;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.WindowResult;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Raises and clears alerts. It keeps nothing of a patient: each method takes their packed state,
 * empty at first, and returns the new one, which is the same array if nothing has changed.
 */
final class AlertEngine {
  /** What arrives later than this after it happened is historical. */
  private static final long FRESH_MILLIS = 15 * 60_000;

  private static final String NEW_SENSOR =
      "The beats now come from a kind of sensor that has no baseline yet.";

  private final RuleBook book;
  private final List<Rule> silenceRules;
  private final String firstProfile;
  private final Map<String, WindowGrid> grids = new HashMap<>();
  private final long longestStrideMillis;

  AlertEngine(AlertRules rules, List<Profile> profiles) {
    RuleBook.check(rules.settings(), profiles);
    book = new RuleBook(rules.settings());
    silenceRules = book.all().stream().filter(rule -> rule.watch() == null).toList();
    firstProfile = profiles.get(0).name();
    grids.put(firstProfile, profiles.get(0).grid());
    for (Profile profile : profiles) {
      if (book.all().stream().anyMatch(rule -> watches(rule, profile.name()))) {
        grids.put(profile.name(), profile.grid());
      }
    }
    longestStrideMillis =
        grids.values().stream()
            .mapToLong(grid -> (grid.lengthMicros() + grid.stepMicros()) / 1000)
            .reduce(0, Math::max);
  }

  /** Tells whether the windows of a profile can matter. */
  boolean watches(Profile profile) {
    return grids.containsKey(profile.name());
  }

  /** Judges a watched window as it closes. Each comes once, in the order of their ends. */
  byte[] closed(
      byte[] state,
      WindowResult result,
      IntervalSeries beats,
      long arrivalMillis,
      Consumer<Alert> out) {
    PatientAlerts patient = new PatientAlerts(state);
    Observed window = Observed.of(result, beats);
    judge(patient, patient.live, window, arrivalMillis - window.endMillis() > FRESH_MILLIS, out);
    return patient.pack();
  }

  /** Judges a window that an upload brings for the first time, behind the live ones. */
  byte[] late(byte[] state, WindowResult result, IntervalSeries beats, Consumer<Alert> out) {
    PatientAlerts patient = new PatientAlerts(state);
    Observed window = Observed.of(result, beats);
    long stride = window.endMillis() - patient.uploadMillis;
    if (stride < 0 || stride > longestStrideMillis) {
      endUpload(patient, result.getPatientId(), out);
    }
    patient.uploadMillis = window.endMillis();
    judge(patient, patient.upload, window, true, out);
    return patient.pack();
  }

  /** Clears what the upload has left open. */
  byte[] uploadEnded(byte[] state, String patientId, Consumer<Alert> out) {
    if (state.length == 0) {
      return state;
    }
    PatientAlerts patient = new PatientAlerts(state);
    endUpload(patient, patientId, out);
    return patient.pack();
  }

  /** Returns the silence after which the signal counts as lost, or {@code Long.MAX_VALUE}. */
  long signalLimitMillis(String patientId) {
    Rule rule = silenceRule(patientId);
    return rule == null ? Long.MAX_VALUE : rule.forMillis();
  }

  /** Raises the loss of signal, unless it is raised already. */
  byte[] signalLost(
      byte[] state,
      String patientId,
      long lastBeatMicros,
      long lastArrivalMillis,
      Consumer<Alert> out) {
    PatientAlerts patient = new PatientAlerts(state);
    endOrphans(patient, patientId, book.of(patientId), out);
    Rule rule = silenceRule(patientId);
    if (rule != null && patient.live.find(rule) == null) {
      long onset = Math.floorDiv(lastBeatMicros, 1000);
      patient.lossRepeat = onset == patient.lossMillis ? patient.lossRepeat + 1 : 0;
      patient.lossMillis = onset;
      Episode episode = new Episode(rule, onset);
      episode.repeat = patient.lossRepeat;
      episode.judgedMillis = onset + rule.forMillis();
      patient.live.episodes.add(episode);
      String finding =
          "No beats have come for " + Durations.format(Duration.ofMillis(rule.forMillis()));
      Alert alert =
          episode.turn(patientId, raising(rule, finding), lastArrivalMillis - onset > FRESH_MILLIS);
      alert.setThreshold((double) rule.forMillis() / 1000);
      alert.setValue(alert.getThreshold());
      out.accept(alert);
    }
    return patient.pack();
  }

  /** Clears the loss of signal, if it is raised. */
  byte[] signalBack(
      byte[] state, String patientId, long beatMicros, long arrivalMillis, Consumer<Alert> out) {
    if (state.length == 0) {
      return state;
    }
    PatientAlerts patient = new PatientAlerts(state);
    endOrphans(patient, patientId, book.of(patientId), out);
    Rule rule = silenceRule(patientId);
    Episode episode = rule == null ? null : patient.live.find(rule);
    if (episode != null) {
      long beatMillis = Math.floorDiv(beatMicros, 1000);
      patient.live.episodes.remove(episode);
      episode.judgedMillis = Math.max(episode.judgedMillis, beatMillis);
      out.accept(
          episode.turn(
              patientId, "Beats are coming again.", arrivalMillis - beatMillis > FRESH_MILLIS));
    }
    return patient.pack();
  }

  /** Clears all that is open. */
  void departed(byte[] state, String patientId, Consumer<Alert> out) {
    PatientAlerts patient = new PatientAlerts(state);
    endUpload(patient, patientId, out);
    patient.live.end(episode -> true, patientId, "The patient is no longer followed.", false, out);
  }

  private void judge(
      PatientAlerts patient,
      EpisodeTracker tracker,
      Observed window,
      boolean historical,
      Consumer<Alert> out) {
    String patientId = window.result().getPatientId();
    String profile = window.result().getProfile();
    WindowGrid grid = Objects.requireNonNull(grids.get(profile));
    List<Rule> rules = book.of(patientId);
    endOrphans(patient, patientId, rules, out);
    tracker.exerciseMillis = Math.max(tracker.exerciseMillis, window.exerciseMillis());
    boolean teaches = tracker == patient.live && tiles(grid, window);
    for (Rule rule : rules) {
      Rule.Watch watch = rule.watch();
      if (watch == null || !watches(rule, profile) || isUnder(patient, tracker, rule, window)) {
        continue;
      }
      Condition condition = watch.condition();
      boolean admitted = watch.admits(window, tracker.exerciseMillis);
      Baseline baseline = patient.baselineFor(window);
      boolean usesBaseline = admitted && condition instanceof Condition.HrvDrop;
      if (usesBaseline && !baseline.isReady()) {
        // A baseline that is learnt during a drop would take it for a recovery.
        tracker.end(episode -> episode.isOf(rule), patientId, NEW_SENSOR, historical, out);
      }
      Finding finding = admitted ? condition.judge(window, baseline) : null;
      Episode turning = tracker.count(rule, watch.clearMillis(), grid, window, finding);
      if (turning != null && finding != null) {
        if (turning.raised) {
          tracker.episodes.remove(turning);
        }
        out.accept(turn(turning, rule, condition, finding, patientId, historical));
      }
      if (teaches && usesBaseline) {
        baseline.learn(window, tracker.find(rule) != null);
      }
    }
  }

  private static Alert turn(
      Episode episode,
      Rule rule,
      Condition condition,
      Finding finding,
      String patientId,
      boolean historical) {
    String sentence = condition.describe(finding);
    Alert alert =
        episode.turn(
            patientId, episode.raised ? sentence + "." : raising(rule, sentence), historical);
    alert.setField(condition.field());
    alert.setValue(Finding.orNull(finding.value()));
    alert.setThreshold(Finding.orNull(finding.threshold()));
    alert.setBaseline(Finding.orNull(finding.baseline()));
    return alert;
  }

  private boolean watches(Rule rule, String profile) {
    Rule.Watch watch = rule.watch();
    return watch != null
        && profile.equals(watch.profile().isEmpty() ? firstProfile : watch.profile());
  }

  private @Nullable Rule silenceRule(String patientId) {
    for (Rule rule : silenceRules) {
      if (rule.names(patientId)) {
        return rule;
      }
    }
    return null;
  }

  /** Tells whether a live alert has been open across an uploaded window. */
  private static boolean isUnder(
      PatientAlerts patient, EpisodeTracker tracker, Rule rule, Observed window) {
    Episode live = tracker == patient.live ? null : patient.live.find(rule);
    return live != null && live.raised && live.onsetMillis <= window.startMillis();
  }

  /** Picks windows that share no beat. */
  private static boolean tiles(WindowGrid grid, Observed window) {
    long steps = (grid.lengthMicros() + grid.stepMicros() - 1) / grid.stepMicros();
    return 1000 * window.startMillis() % (steps * grid.stepMicros()) == 0;
  }

  private static String raising(Rule rule, String finding) {
    return (rule.note().isEmpty() ? "" : rule.note() + " ") + finding + ".";
  }

  private static void endUpload(PatientAlerts patient, String patientId, Consumer<Alert> out) {
    patient.upload.end(episode -> true, patientId, "The uploaded beats end here.", true, out);
    patient.upload.exerciseMillis = Observed.NEVER;
    patient.uploadMillis = Observed.NEVER;
  }

  private static void endOrphans(
      PatientAlerts patient, String patientId, List<Rule> rules, Consumer<Alert> out) {
    Predicate<Episode> orphan = episode -> rules.stream().noneMatch(episode::isOf);
    patient.live.end(orphan, patientId, "The rule no longer applies.", false, out);
    patient.upload.end(orphan, patientId, "The rule no longer applies.", true, out);
  }
}
