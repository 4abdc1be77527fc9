package io.hrvstream.dashboard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Records who signed in, opened which patient and did what, as lines of JSON. It holds no beats,
 * results, notes or tokens. Thread-safe.
 */
public final class AuditLog {
  /** Records nothing. */
  public static final AuditLog NONE = new AuditLog(null, warning -> {});

  /** An open page asks again every few seconds. */
  private static final Duration SAME_VISIT = Duration.ofMinutes(5);

  private static final int MOST_VISITS = 10_000;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final @Nullable Path file;
  private final Consumer<String> warnings;
  private final Map<List<String>, Instant> visits = new LinkedHashMap<>();
  private boolean failing;

  private AuditLog(@Nullable Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  /** Appends to a file, which it makes for its owner alone if it is missing. */
  public static AuditLog to(Path file, Consumer<String> warnings) throws IOException {
    append(file, "");
    return new AuditLog(file, warnings);
  }

  /** Records a sign-in, a sign-out, or without a user a sign-in that was refused. */
  synchronized void signed(@Nullable User user, String event) {
    if (user != null || isNewVisit("", event)) {
      write(user, event, null, null);
    }
  }

  synchronized void opened(User user, String patientId) {
    if (isNewVisit(user.name(), patientId)) {
      write(user, "open_patient", patientId, null);
    }
  }

  synchronized void acted(User user, String action, String patientId, String alertId) {
    write(user, action, patientId, alertId);
  }

  private boolean isNewVisit(String name, String what) {
    Instant now = Instant.now();
    List<String> visit = List.of(name, what);
    if (visits.getOrDefault(visit, Instant.MIN).isAfter(now.minus(SAME_VISIT))) {
      return false;
    }
    visits.remove(visit);
    visits.put(visit, now);
    if (visits.size() > MOST_VISITS) {
      visits.remove(visits.keySet().iterator().next());
    }
    return true;
  }

  /** A full disk must not keep a nurse from a patient, so a failure is only told. */
  private void write(
      @Nullable User user, String event, @Nullable String patientId, @Nullable String alertId) {
    if (file == null) {
      return;
    }
    ObjectNode line = JSON.createObjectNode();
    line.put("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString());
    line.put("user", user == null ? null : user.name());
    line.put("event", event).put("patient_id", patientId).put("alert_id", alertId);
    try {
      append(file, line + "\n");
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        warnings.accept(
            "Warning: the audit log %s cannot be written, so it misses what people do."
                .formatted(file));
      }
      failing = true;
    }
  }

  /** Opens the file each time, so that it can be rotated by moving it away. */
  private static void append(Path file, String text) throws IOException {
    if (!Files.exists(file)
        && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    Files.write(file, text.getBytes(UTF_8), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
