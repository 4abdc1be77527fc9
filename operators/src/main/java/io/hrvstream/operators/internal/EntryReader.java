package io.hrvstream.operators.internal;

import io.hrvstream.operators.AlertRules;
import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.internal.alerts.OwnLimits;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryDecoder;
import io.hrvstream.schemas.internal.EntryPosition;
import org.jspecify.annotations.Nullable;

/** Reads the records of the patients topic, and checks them against a job's rules. */
public final class EntryReader {
  private final EntryDecoder decoder;
  private final OwnLimits limits;

  public EntryReader(AlertRules rules, @Nullable SchemaRegistry registry, String topic) {
    decoder = new EntryDecoder(registry, topic);
    limits = new OwnLimits(rules);
  }

  /** Throws an {@link IllegalArgumentException} with a sentence on why a record is no entry. */
  public KnownEntry read(ArrivedRecord record) {
    Enrolment entry = decoder.decode(record.key(), record.payload());
    if (entry != null) {
      limits.check(entry);
    }
    long millis = record.arrivalMillis();
    return KnownEntry.of(
        new EntryPosition(record.partition(), record.offset(), millis),
        entry,
        record.brokerStamped() ? millis : Math.min(millis, System.currentTimeMillis()));
  }
}
