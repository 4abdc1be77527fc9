package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.alerts.Published.Standing;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.StoredForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One patient's state, unpacked for the length of one step. */
final class PatientAlerts {
  /** {@link FirstReleaseAlerts} reads version 1. */
  static final StoredForm FORM = new StoredForm("alerts", 2);

  private static final byte[] BLANK = new PatientAlerts("", List.of(), new byte[0]).write();

  final List<RuleInUse> rules;
  final List<Published> published = new ArrayList<>();
  final EarlierRun earlierRun = new EarlierRun();
  final ExerciseSpans exercise = new ExerciseSpans();
  final Baseline ecgBaseline = new Baseline();
  private final Baseline opticalBaseline = new Baseline();

  /**
   * In the order of the rules, by a key that changes whenever the evidence would mean something
   * else.
   */
  private final Map<Integer, Evidence> evidence = new LinkedHashMap<>();

  /** No evidence is kept up to this time. */
  long droppedMillis = Times.NEVER;

  /** The last beat under a wrong clock, while such beats stand in for the timeline's. */
  long unplacedMillis = Times.NEVER;

  /** Up to this time, the windows of such beats stand in for those that the timeline closes. */
  long placedAgainMillis = Times.NEVER;

  private final byte[] packed;

  /** Takes the patient's rules, with graver ones before milder. */
  PatientAlerts(String patientId, List<RuleInUse> rules, byte[] packed) {
    this.rules = rules;
    this.packed = packed;
    int graverKey = 0;
    for (RuleInUse use : rules) {
      Rule.Watch watch = use.rule().watch();
      if (watch != null) {
        graverKey = use.rule().isOnSlowHeart() ? 31 * graverKey + use.fingerprint() : graverKey;
        int key = use.rule().isOnSlowHeart() ? graverKey : use.fingerprint();
        while (evidence.containsKey(key)) {
          key++;
        }
        evidence.put(key, new Evidence(use, watch));
      }
    }
    Map<Integer, Evidence> unread = new HashMap<>(evidence);
    ByteReader in = new ByteReader(packed);
    if (in.hasMore() && FORM.readVersion(in) == 1) {
      FirstReleaseAlerts.read(in, patientId, this);
    } else if (in.hasMore()) {
      read(in, unread);
    }
    unread.values().forEach(each -> carryOver(each, Times.OPEN));
  }

  Collection<Evidence> evidence() {
    return evidence.values();
  }

  boolean isUnplaced() {
    return unplacedMillis != Times.NEVER;
  }

  /** The pulse at a wrist varies otherwise than the heart, so each kind of sensor has its own. */
  Baseline baselineFor(Observed window) {
    return window.isOptical() ? opticalBaseline : ecgBaseline;
  }

  /**
   * Drops the evidence after a time to which the patient's has gone back. Open alerts stay open.
   */
  void rewind(long millis) {
    droppedMillis = Math.min(droppedMillis, millis);
    boolean concernsAlerts =
        evidence().stream()
            .anyMatch(
                each ->
                    published.stream()
                        .anyMatch(
                            alert ->
                                alert.isOf(each.rule.rule())
                                    && (alert.isOpen() ? alert.lastMillis : alert.endMillis)
                                        > millis));
    if (concernsAlerts) {
      evidence.replaceAll((key, old) -> new Evidence(old.rule, old.watch));
      evidence().forEach(each -> carryOver(each, millis));
    } else {
      evidence().forEach(each -> each.windows.set(millis + 1, Times.OPEN, null));
    }
  }

  /**
   * Has new evidence go on with its rule's open alerts, as if they had last held no later than a
   * time.
   */
  void carryOver(Evidence fresh, long latestMillis) {
    for (Published alert : published) {
      if (alert.isOf(fresh.rule.rule()) && alert.standing != Standing.WITHDRAWN) {
        carryOver(alert, fresh, latestMillis);
      }
    }
  }

  static void carryOver(Published alert, Evidence fresh, long latestMillis) {
    if (alert.isOpen()) {
      alert.firstMillis = Math.min(alert.firstMillis, latestMillis);
      alert.lastMillis = Math.min(alert.lastMillis, latestMillis);
      boolean doubted = alert.limits != 0 && alert.limits != fresh.rule.limits();
      alert.limits = fresh.rule.limits();
      fresh.note(
          new Mark(
              alert.onsetMillis,
              Math.min(alert.raisedMillis, alert.lastMillis),
              alert.lastMillis,
              doubted));
    } else {
      alert.standing = alert.endMillis > latestMillis ? Standing.WITHDRAWN : Standing.SETTLED;
    }
  }

  private void read(ByteReader in, Map<Integer, Evidence> unread) {
    published.addAll(Published.readAll(in));
    earlierRun.read(in);
    exercise.read(in);
    ecgBaseline.read(in);
    if (in.count() == 1) {
      opticalBaseline.read(in);
    }
    droppedMillis = Times.read(in);
    unplacedMillis = Times.read(in);
    placedAgainMillis = Times.read(in);
    while (in.hasMore()) {
      Evidence known = unread.remove((int) in.signed());
      byte[] bytes = in.block();
      if (known != null) {
        known.unpack(bytes);
      }
    }
  }

  /** Returns the array that was unpacked if nothing has changed. */
  byte[] pack() {
    byte[] bytes = write();
    return Arrays.equals(bytes, packed.length == 0 ? BLANK : packed) ? packed : bytes;
  }

  private byte[] write() {
    ByteWriter out = FORM.writer(packed.length + 64);
    Published.writeAll(out, published);
    earlierRun.write(out);
    exercise.write(out);
    ecgBaseline.write(out);
    out.unsigned(opticalBaseline.isEmpty() ? 0 : 1);
    if (!opticalBaseline.isEmpty()) {
      opticalBaseline.write(out);
    }
    Times.write(out, droppedMillis, unplacedMillis, placedAgainMillis);
    evidence.forEach(
        (key, each) -> {
          if (!each.isEmpty()) {
            out.signed(key).block(each.pack());
          }
        });
    return out.toArray();
  }
}
