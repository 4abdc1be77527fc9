package io.hrvstream.operators;

import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.PatientInput;
import io.hrvstream.operators.internal.patient.EventAccounts;
import io.hrvstream.operators.internal.patient.PatientOutput;
import io.hrvstream.operators.internal.timeline.Outcome;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.RejectionReason;
import io.hrvstream.schemas.WindowResult;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Sends each kind of record that the listeners emit to its stream, and counts it. */
record ResultStreams(Output<StreamRecord<WindowResult>> output, WindowMetrics metrics)
    implements PatientOutput, EventAccounts {
  static final OutputTag<Alert> ALERTS = new OutputTag<>("alerts", new AvroTypeInfo<>(Alert.class));
  static final OutputTag<DailySummary> DAYS =
      new OutputTag<>("days", new AvroTypeInfo<>(DailySummary.class));
  static final OutputTag<NightlySummary> NIGHTS =
      new OutputTag<>("nights", new AvroTypeInfo<>(NightlySummary.class));

  @Override
  public void emit(SpecificRecord record, long arrivalMillis) {
    if (record instanceof WindowResult window) {
      metrics.emitted(window, arrivalMillis);
      output.collect(new StreamRecord<>(window, arrivalMillis));
    } else if (record instanceof Alert alert) {
      metrics.alerted(alert);
      output.collect(ALERTS, new StreamRecord<>(alert, arrivalMillis));
    } else if (record instanceof DailySummary day) {
      output.collect(DAYS, new StreamRecord<>(day, arrivalMillis));
    } else if (record instanceof NightlySummary night) {
      output.collect(NIGHTS, new StreamRecord<>(night, arrivalMillis));
    } else if (record instanceof RejectedEvent rejected) {
      metrics.rejected(rejected);
      output.collect(Rejections.TAG, new StreamRecord<>(rejected, arrivalMillis));
    } else {
      throw new IllegalArgumentException("No stream takes a " + record.getSchema().getName() + ".");
    }
  }

  @Override
  public void settle(DecodedEvent event, Outcome outcome) {
    metrics.took(outcome);
    if (outcome.refused() > 0) {
      emit(Rejections.of(event, outcome), event.origin().arrivalMillis());
    }
  }

  @Override
  public void reject(DecodedEvent event, RejectionReason reason, String detail) {
    emit(
        Rejections.of(event.origin(), reason, event.beats().patientId(), detail),
        event.origin().arrivalMillis());
  }

  @Override
  public void dropErased() {
    metrics.droppedErased();
  }

  void refuse(PatientInput.Refusal refusal) {
    String patientId = refusal.named() ? refusal.patientId() : null;
    emit(
        Rejections.of(refusal.origin(), refusal.reason(), patientId, refusal.detail()),
        refusal.origin().arrivalMillis());
  }
}
