package io.hrvstream.benchmarks.job;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.series.Activity;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.jobs.internal.graph.HrvJob;
import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.schemas.BeatDecoder;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.InvalidEventException;
import io.hrvstream.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.streaming.api.functions.windowing.ProcessWindowFunction;
import org.apache.flink.streaming.api.windowing.assigners.SlidingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The two jobs that ours is measured beside. Neither writes anything, which favours them. */
final class Baselines {
  private Baselines() {}

  /** Only counts each patient's beats: what the plumbing alone costs. */
  static void count(StreamExecutionEnvironment env, String broker) {
    events(env, broker, WatermarkStrategy.noWatermarks())
        .process(new Count())
        .sinkTo(new DiscardingSink<>());
  }

  /** Runs the standard chain on Flink's own sliding windows. */
  static void slidingWindows(StreamExecutionEnvironment env, String broker) {
    WatermarkStrategy<Beats> watermarks =
        WatermarkStrategy.<Beats>forBoundedOutOfOrderness(TimeRules.defaults().reorderAllowance())
            .withTimestampAssigner((beats, stamp) -> beats.timeMicros() / 1000);
    events(env, broker, watermarks)
        .window(SlidingEventTimeWindows.of(Duration.ofMinutes(5), Duration.ofMinutes(1)))
        .process(new Analyze())
        .sinkTo(new DiscardingSink<>());
  }

  private static KeyedStream<Beats, String> events(
      StreamExecutionEnvironment env, String broker, WatermarkStrategy<Beats> watermarks) {
    env.getConfig().enableObjectReuse();
    KafkaSource<Beats> source =
        KafkaSource.<Beats>builder()
            .setBootstrapServers(broker)
            .setTopics(Topics.BEATS)
            .setValueOnlyDeserializer(new Decode())
            .build();
    return env.fromSource(source, watermarks, "beats")
        .map(new Tally())
        .keyBy(Beats::patientId, Types.STRING);
  }

  private static final class Decode extends AbstractDeserializationSchema<Beats> {
    private static final long serialVersionUID = 1;
    private transient @Nullable BeatDecoder decoder;

    @Override
    public Beats deserialize(byte[] payload) throws IOException {
      decoder = Objects.requireNonNullElseGet(decoder, BeatDecoder::new);
      try {
        return decoder.decode(payload);
      } catch (InvalidEventException e) {
        throw new IOException(e);
      }
    }
  }

  private static final class Tally extends RichMapFunction<Beats, Beats> {
    private static final long serialVersionUID = 1;
    private transient LongCounter events;

    @Override
    public void open(OpenContext context) {
      events = getRuntimeContext().getLongCounter(HrvJob.EVENTS_READ);
    }

    @Override
    public Beats map(Beats beats) {
      events.add(1L);
      return beats;
    }
  }

  private static final class Count extends KeyedProcessFunction<String, Beats, Long> {
    private static final long serialVersionUID = 1;
    private transient ValueState<Long> count;

    @Override
    public void open(OpenContext context) {
      count = getRuntimeContext().getState(new ValueStateDescriptor<>("count", Types.LONG));
    }

    @Override
    public void processElement(
        Beats beats, KeyedProcessFunction<String, Beats, Long>.Context context, Collector<Long> out)
        throws IOException {
      count.update(Objects.requireNonNullElse(count.value(), 0L) + beats.rrMicros().length);
    }
  }

  private static final class Analyze
      extends ProcessWindowFunction<Beats, String, String, TimeWindow> {
    private static final long serialVersionUID = 1;
    private transient WindowAnalyzer analyzer;

    @Override
    public void open(OpenContext context) {
      analyzer = new WindowAnalyzer(Profile.named("standard"));
    }

    @Override
    public void process(
        String patient,
        ProcessWindowFunction<Beats, String, String, TimeWindow>.Context context,
        Iterable<Beats> events,
        Collector<String> out) {
      List<Beats> ordered = new ArrayList<>();
      events.forEach(ordered::add);
      ordered.sort(Comparator.comparingLong(Beats::timeMicros));
      IntervalSeries.Builder series = IntervalSeries.builder(400);
      for (Beats beats : ordered) {
        long end = beats.startMicros();
        for (long rr : beats.rrMicros()) {
          end += rr;
          series.add(end, rr, false, Activity.UNKNOWN);
        }
      }
      long start = 1000 * context.window().getStart();
      long end = 1000 * context.window().getEnd();
      out.collect(analyzer.analyze(patient, series.build(), start, end, 0).getQuality());
    }
  }
}
