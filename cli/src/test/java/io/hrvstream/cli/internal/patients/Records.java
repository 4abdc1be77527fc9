package io.hrvstream.cli.internal.patients;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.clients.internal.kafka.EntryChange;
import io.hrvstream.operators.AlertRules;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryDecoder;
import io.hrvstream.schemas.internal.EntryPosition;
import java.util.List;

/** Makes entries and registers without a broker. */
public final class Records {
  public static final LimitCheck BUILT_IN = new LimitCheck(AlertRules.defaults());

  private Records() {}

  /** Takes the fields after the id as JSON, with apostrophes for its quotes. */
  public static Enrolment entry(String id, String fields) {
    String json = "{'patient_id': '" + id + (fields.isEmpty() ? "'" : "', ") + fields + "}";
    return new EntryDecoder(null, "t")
        .decode(id.getBytes(UTF_8), json.replace('\'', '"').getBytes(UTF_8));
  }

  public static PatientRegister register(Enrolment... entries) {
    return register(List.of(entries));
  }

  public static PatientRegister register(List<Enrolment> entries) {
    PatientRegister register = new PatientRegister(BUILT_IN);
    int offset = 0;
    for (Enrolment entry : entries) {
      register.add(
          new EntryChange(entry.patientId(), new EntryPosition(0, offset++, 0), entry, null));
    }
    return register;
  }
}
