package io.hrvstream.operators.internal;

import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.StoredForm;
import io.hrvstream.schemas.Beats;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an event that travels or waits. Unaligned checkpoints hold them without a
 * serializer's snapshot, so each event carries its version: a zero and then the number. Version 1
 * began with the count of intervals, which is never 0, and had neither sensor nor verdicts.
 */
public final class PackedEvents {
  private static final StoredForm FORM = new StoredForm("events in flight", 2);
  private static final boolean[] NO_VERDICTS = {};

  private PackedEvents() {}

  public static ByteWriter pack(DecodedEvent event) {
    Beats beats = event.beats();
    ArrivedRecord origin = event.origin();
    ByteWriter out = new ByteWriter(160 + 12 * beats.rrMicros().length);
    out.unsigned(0).unsigned(FORM.version()).unsigned(beats.rrMicros().length);
    for (long rr : beats.rrMicros()) {
      out.unsigned(rr);
    }
    out.text(beats.patientId()).signed(beats.timeMicros()).signed(beats.sequence());
    out.text(beats.deviceId()).text(beats.activity());
    out.text(beats.sensor()).unsigned(beats.valid().length);
    for (boolean valid : beats.valid()) {
      out.unsigned(valid ? 1 : 0);
    }
    out.text(origin.topic()).signed(origin.partition()).signed(origin.offset());
    out.signed(origin.arrivalMillis()).unsigned(origin.brokerStamped() ? 1 : 0);
    writeOptional(out, origin.key());
    writeOptional(out, origin.payload());
    return out.unsigned(event.rejected() ? 1 : 0);
  }

  public static DecodedEvent unpack(ByteReader in) {
    int count = in.count();
    boolean firstVersion = count != 0;
    if (!firstVersion) {
      FORM.readVersion(in);
      count = in.count();
    }
    long[] rr = new long[count];
    for (int i = 0; i < rr.length; i++) {
      rr[i] = in.unsigned();
    }
    return new DecodedEvent(
        new Beats(
            in.text(),
            in.signed(),
            rr,
            in.signed(),
            in.text(),
            in.text(),
            firstVersion ? "" : in.text(),
            firstVersion ? NO_VERDICTS : readVerdicts(in)),
        new ArrivedRecord(
            in.text(),
            (int) in.signed(),
            in.signed(),
            in.signed(),
            in.count() == 1,
            readOptional(in),
            readOptional(in)),
        !firstVersion && in.count() == 1);
  }

  private static boolean[] readVerdicts(ByteReader in) {
    int count = in.count();
    boolean[] valid = count == 0 ? NO_VERDICTS : new boolean[count];
    for (int i = 0; i < count; i++) {
      valid[i] = in.count() == 1;
    }
    return valid;
  }

  private static void writeOptional(ByteWriter out, byte @Nullable [] bytes) {
    if (bytes == null) {
      out.unsigned(0);
    } else {
      out.unsigned(1).block(bytes);
    }
  }

  private static byte @Nullable [] readOptional(ByteReader in) {
    return in.count() == 0 ? null : in.block();
  }
}
