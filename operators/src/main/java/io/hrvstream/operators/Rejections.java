package io.hrvstream.operators;

import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.timeline.Outcome;
import io.hrvstream.operators.internal.timeline.Timeline;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.RejectionReason;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Writes the records of the rejected topic. */
final class Rejections {
  static final OutputTag<RejectedEvent> TAG =
      new OutputTag<>("rejected", new AvroTypeInfo<>(RejectedEvent.class));

  /** A record too large for the broker would fail the job for ever. This fits as Base64 too. */
  private static final int MOST_PAYLOAD_BYTES = 512 * 1024;

  private static final int MOST_KEY_BYTES = 1024;

  private Rejections() {}

  static RejectedEvent of(
      ArrivedRecord record, RejectionReason reason, @Nullable String patientId, String detail) {
    byte[] payload = record.payload();
    return new RejectedEvent(
        reason.code(),
        detail,
        patientId,
        record.topic(),
        record.partition(),
        record.offset(),
        Instant.ofEpochMilli(record.arrivalMillis()),
        cut(record.key(), MOST_KEY_BYTES),
        cut(payload, MOST_PAYLOAD_BYTES),
        payload == null ? 0 : payload.length);
  }

  /** Explains the beats that a timeline refused, and says how many of the others it took. */
  static RejectedEvent of(DecodedEvent event, Outcome outcome) {
    RejectionReason reason;
    String cause;
    if (outcome.overLimit() > 0) {
      reason = RejectionReason.STATE_LIMIT;
      cause =
          "would give the patient more than %d beats or %d devices in ten minutes; check the device"
              .formatted(Timeline.MOST_BEATS_IN_TEN_MINUTES, Timeline.MOST_DEVICES_IN_TEN_MINUTES);
    } else if (outcome.tooLate() > 0) {
      reason = RejectionReason.TOO_LATE;
      cause =
          "are further behind the patient's newest beat than the late limit; use them with run"
              + " --from and a longer --late-limit, on fresh state";
    } else if (outcome.inFinalHole() > 0) {
      reason = RejectionReason.FINAL_HOLE;
      cause =
          "fall in or beside a hole that was taken as final after 15 minutes, and may be repeats. If this device uploads late, take it out of --never-late; if the patient has a second one, name both in their entry";
    } else {
      reason = RejectionReason.OVERLAP;
      cause =
          "fall in time that other beats already cover; look for a second device or a clock that"
              + " was set back";
    }
    String detail =
        "%d of %d intervals %s. %d were used and %d were repeats."
            .formatted(
                outcome.refused(),
                event.beats().rrMicros().length,
                cause,
                outcome.used(),
                outcome.repeated());
    return of(event.origin(), reason, event.beats().patientId(), detail);
  }

  private static @Nullable ByteBuffer cut(byte @Nullable [] bytes, int most) {
    return bytes == null
        ? null
        : ByteBuffer.wrap(bytes.length <= most ? bytes : Arrays.copyOf(bytes, most));
  }
}
