package io.hrvstream.operators;

import io.hrvstream.operators.internal.PatientInput;
import io.hrvstream.operators.internal.PatientInputType;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.WindowResult;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/** Adds decoding, per-patient windows, their analysis, alerts, days and nights to any Flink job. */
public final class HrvWindows {
  private final SingleOutputStreamOperator<WindowResult> windows;
  private final DataStream<RejectedEvent> rejected;

  private HrvWindows(
      SingleOutputStreamOperator<WindowResult> windows, DataStream<RejectedEvent> rejected) {
    this.windows = windows;
    this.rejected = rejected;
  }

  /**
   * Adds the operators, once per job, as their uids are fixed.
   *
   * @param records beat events, with watermarks on their arrival time; these only detect silence
   */
  public static HrvWindows of(DataStream<ArrivedRecord> records, HrvSettings settings) {
    return of(records, settings, null);
  }

  /** Adds the same operators, which with a registry also read Confluent-framed Avro. */
  public static HrvWindows of(
      DataStream<ArrivedRecord> records, HrvSettings settings, @Nullable SchemaRegistry registry) {
    return add(records, settings, registry, null, null);
  }

  /**
   * Adds the same operators for a job that publishes its alerts and can read them back. Its
   * watermarks must move on while no record comes, because events that are not keyed by their
   * patient wait for them to be put in order.
   *
   * @param entries null if the records hold no entries. State that holds any is then refused
   */
  public static HrvWindows of(
      DataStream<ArrivedRecord> records,
      HrvSettings settings,
      @Nullable SchemaRegistry registry,
      EarlierAlerts earlier,
      @Nullable PatientEntries entries) {
    return add(records, settings, registry, earlier, entries);
  }

  private static HrvWindows add(
      DataStream<ArrivedRecord> records,
      HrvSettings settings,
      @Nullable SchemaRegistry registry,
      @Nullable EarlierAlerts earlier,
      @Nullable PatientEntries entries) {
    if (settings.onlyEnrolled() && entries == null) {
      throw new IllegalArgumentException("Without entries, no patient is enrolled.");
    }
    PatientWindows operator = new PatientWindows(settings, registry, earlier, entries);
    SingleOutputStreamOperator<PatientInput> events =
        records
            .process(
                new DecodeEvents(settings, registry, entries == null ? null : entries.topic()),
                new PatientInputType())
            .name("decode")
            .uid("hrv-decode");
    SingleOutputStreamOperator<WindowResult> windows =
        events
            .keyBy(PatientInput::patientId, Types.STRING)
            .transform("windows", new AvroTypeInfo<>(WindowResult.class), operator)
            .uid("hrv-windows");
    return new HrvWindows(
        windows, events.getSideOutput(Rejections.TAG).union(windows.getSideOutput(Rejections.TAG)));
  }

  /** Returns a record for each profile and window that holds a beat, and for each revision. */
  public DataStream<WindowResult> windows() {
    return windows;
  }

  /** Returns the start and end of each episode. After a restart they come again, under one id. */
  public DataStream<Alert> alerts() {
    return windows.getSideOutput(ResultStreams.ALERTS);
  }

  /** Returns a record for each patient and day, and for each revision. */
  public DataStream<DailySummary> days() {
    return windows.getSideOutput(ResultStreams.DAYS);
  }

  /** Returns a record for each patient and night, and for each revision. */
  public DataStream<NightlySummary> nights() {
    return windows.getSideOutput(ResultStreams.NIGHTS);
  }

  /** Returns each event that was not used in full and is no mere repeat. */
  public DataStream<RejectedEvent> rejected() {
    return rejected;
  }
}
