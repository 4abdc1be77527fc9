package io.hrvstream.operators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.operators.ArrivedRecord;
import io.hrvstream.operators.internal.patient.KnownEntry;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.RejectionReason;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.EntryPosition;
import io.hrvstream.schemas.internal.PatientStatus;
import java.io.IOException;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class PatientInputSerializerTest {
  @Test
  void eventsComeBackWholeFromOneStream() throws IOException {
    List<PatientInput> events =
        List.of(
            new PatientInput.Refusal(
                "p",
                false,
                new ArrivedRecord("t", 1, 2, 3, true, null, new byte[1]),
                RejectionReason.MALFORMED,
                "Broken."),
            new PatientInput.Entry(
                "p",
                KnownEntry.of(
                    new EntryPosition(0, 5, 9), Enrolment.of("p", PatientStatus.PAUSED), 9)),
            new DecodedEvent(
                new Beats(
                    "Zoë 心",
                    -5,
                    new long[] {1, 812_500, 1L << 36},
                    4711,
                    "watch",
                    "sleep",
                    "ppg",
                    new boolean[] {true, false, true}),
                new ArrivedRecord("t", 7, 1L << 40, 99, true, new byte[0], new byte[] {0, -1})),
            new DecodedEvent(
                new Beats("p", 1L << 51, new long[] {800_000}, Beats.NO_SEQUENCE, "", ""),
                new ArrivedRecord("hrv-beats", -1, -1, -1, false, null, null)));
    PatientInputSerializer serializer = new PatientInputSerializer();
    DataOutputSerializer out = new DataOutputSerializer(16);
    for (PatientInput event : events) {
      serializer.serialize(event, out);
    }

    DataInputDeserializer in = new DataInputDeserializer(out.getCopyOfBuffer());
    for (PatientInput event : events) {
      assertThat(serializer.deserialize(in)).usingRecursiveComparison().isEqualTo(event);
    }
    assertThat(in.available()).isZero();
  }

  @Test
  void readsAnEventThatVersionOneLeftInFlightAndRefusesANewerOne() {
    ByteWriter old = new ByteWriter(64).unsigned(1).unsigned(800_000);
    old.text("p").signed(5).signed(-1).text("").text("rest");
    old.text("t").signed(0).signed(42).signed(99).unsigned(1).unsigned(0).unsigned(0);
    PatientInputSerializer serializer = new PatientInputSerializer();

    assertThat(((DecodedEvent) serializer.unpack(new ByteReader(old.toArray()))).beats())
        .isEqualTo(new Beats("p", 5, new long[] {800_000}, -1, "", "rest"));
    assertThatThrownBy(() -> serializer.unpack(new ByteReader(new byte[] {0, 3})))
        .hasMessageContaining("version 3");
  }
}
