package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.AlertAction;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.Erasure;
import io.hrvstream.schemas.internal.PatientStatus;
import io.hrvstream.web.internal.WebServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Serves the page and its JSON routes from the results that it is handed. */
public final class Dashboard implements AutoCloseable {
  private final LatestResults fleet;
  private final Worklist worklist;
  private final AlertActions actions;
  private final PatientPages patients;
  private final Traffic traffic = new Traffic();
  private final WebServer server;

  /**
   * Starts to listen.
   *
   * @param profile whose windows to show, or null for standard, failing that the first to come
   * @throws IllegalArgumentException if the shared token is weak, or anyone is let in off loopback
   */
  public Dashboard(
      InetSocketAddress address,
      Team team,
      @Nullable String profile,
      @Nullable History history,
      Limits limits)
      throws IOException {
    AccessControl access = new AccessControl(address.getAddress(), team);
    fleet = new LatestResults(limits, profile);
    worklist = new Worklist(limits, fleet::entryOf);
    actions = new AlertActions(worklist, team.audit());
    patients = new PatientPages(fleet, worklist, history, team.audit());
    Supplier<Traffic.Status> status =
        () -> traffic.status(fleet.counts(), worklist.dropped(), history != null);
    server =
        WebServer.start(
            WebServer.Settings.small(address),
            new Routes(access, new Sessions(access, team), status, patients, worklist, actions));
  }

  /** Returns the page's address. For a wildcard, that is the one on loopback. */
  public String address() {
    return server.address();
  }

  /** Takes a result or an action, with the time at which it reached Kafka. */
  public void accept(SpecificRecord record, Instant arrival) {
    Schema.Field patientId = record.getSchema().getField("patient_id");
    Erasure erasure = fleet.erasureOf((String) record.get(patientId.pos()));
    if (erasure != null && erasure.covers(record, arrival.toEpochMilli())) {
      return;
    }
    if (record instanceof RejectedEvent rejected) {
      traffic.rejection(rejected.getReason(), arrival);
      return;
    }
    if (record instanceof AlertAction action) {
      worklist.put(action);
      return;
    }
    traffic.result(arrival);
    if (record instanceof WindowResult) {
      traffic.committed(arrival);
    }
    if (record instanceof WindowResult window && fleet.shows(window.getProfile())) {
      traffic.window(window, fleet.put(window, arrival), arrival);
    } else if (record instanceof Alert alert) {
      boolean repeats = alert.getState().equals("raised") && worklist.knows(alert.getAlertId());
      if (!repeats && fleet.put(alert, arrival)) {
        worklist.put(alert, arrival);
      }
    } else if (record instanceof DailySummary day) {
      fleet.put(day, arrival);
    } else if (record instanceof NightlySummary night) {
      fleet.put(night, arrival);
    }
  }

  /**
   * Takes the entry that stands for a patient, or null for none. An erased one only removes the
   * last: the results go by {@link #erase}.
   */
  public void enrol(String patientId, @Nullable Enrolment entry) {
    fleet.put(
        patientId,
        entry == null || entry.status() == PatientStatus.ERASED ? Entry.NONE : Entry.of(entry));
  }

  /**
   * Removes all that is held of some patients, and from now on skips the records that their
   * erasures cover. Call it on the thread that hands over the results.
   */
  public void erase(List<Erasure> erasures) {
    Set<String> gone = fleet.erase(erasures);
    if (!gone.isEmpty()) {
      worklist.erase(gone);
    }
  }

  /**
   * Notes that every entry has been handed over, or that Kafka withholds them. Until the first
   * call, nothing is served from PostgreSQL, which may hold rows of erased patients.
   */
  public void entriesRead(boolean denied) {
    traffic.entriesDenied(denied);
    patients.entriesRead();
  }

  /** Says where people's actions go. Until then they are refused. */
  public void writeActionsTo(ActionSink sink) {
    actions.writeTo(sink);
  }

  /** Notes whether Kafka withholds the actions, so that every alert looks new. */
  public void actionsDenied(boolean denied) {
    traffic.actionsDenied(denied);
  }

  /** Notes a record of the alerts topic that could not be read, of which the page then warns. */
  public void alertUnreadable() {
    traffic.alertUnreadable();
  }

  /**
   * Notes that Kafka has just answered. Without this every few seconds, the data count as stale.
   */
  public void kafkaAnswered(boolean catchingUp) {
    traffic.answered(catchingUp);
  }

  /** Notes that the topic has older windows than those handed over. */
  public void olderWindowsSkipped() {
    patients.olderWindowsSkipped();
  }

  @Override
  public void close() {
    server.close();
    patients.close();
  }
}
