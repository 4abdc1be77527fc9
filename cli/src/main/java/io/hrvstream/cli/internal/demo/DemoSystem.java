package io.hrvstream.cli.internal.demo;

import io.hrvstream.cli.internal.broker.EmbeddedBroker;
import io.hrvstream.cli.internal.consume.LiveDashboard;
import io.hrvstream.cli.internal.consume.TopicReader;
import io.hrvstream.cli.internal.flink.EmbeddedFlink;
import io.hrvstream.cli.internal.flink.FlinkSettings;
import io.hrvstream.cli.internal.flink.RunningJob;
import io.hrvstream.cli.internal.flink.StateDirectory;
import io.hrvstream.cli.internal.output.RecordPrinter;
import io.hrvstream.cli.internal.output.StandardOutput;
import io.hrvstream.cli.internal.process.ListenAddress;
import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.process.Loopback;
import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.cli.internal.publish.BeatPublisher;
import io.hrvstream.cli.internal.publish.FleetOptions;
import io.hrvstream.cli.internal.publish.Playback;
import io.hrvstream.cli.internal.publish.Speed;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicNames;
import io.hrvstream.clients.internal.options.JobSettings;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.Team;
import io.hrvstream.recordings.internal.simulation.DueEvent;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.schemas.internal.Enrolment;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.util.FileUtils;

/** A broker and a Flink that last for one demo, in a temporary folder. */
public final class DemoSystem {
  private final KafkaConnection kafka;
  private final EmbeddedFlink flink;
  private final StopSignal stop;
  private final Terminal terminal;

  /** What a demo does once both are up. */
  public interface Show {
    void on(DemoSystem system) throws IOException, InterruptedException;
  }

  private DemoSystem(
      KafkaConnection kafka, EmbeddedFlink flink, StopSignal stop, Terminal terminal) {
    this.kafka = kafka;
    this.flink = flink;
    this.stop = stop;
    this.terminal = terminal;
  }

  /** Starts, shows and stops. The folder is left only after a failure, for the sake of its log. */
  public static void run(FlinkSettings settings, TopicNames names, Terminal terminal, Show show)
      throws IOException, InterruptedException {
    StopSignal stop = StopSignal.install();
    Path folder = Files.createTempDirectory("hrvstream-demo-");
    Path log = LogFile.openIn(folder, terminal);
    boolean failed = true;
    terminal.progress("Starting Kafka and Flink");
    try (StateDirectory state = StateDirectory.open(folder.resolve("state"));
        EmbeddedBroker broker =
            EmbeddedBroker.start(folder, Loopback.freePort(0, "--port"), names);
        EmbeddedFlink flink = EmbeddedFlink.start(settings, state, log)) {
      terminal.note(
          "Kafka is at %s and Flink's web UI at %s. Their log is %s."
              .formatted(broker.connection().bootstrapServers(), flink.webAddress(), log));
      show.on(new DemoSystem(broker.connection(), flink, stop, terminal));
      failed = false;
    } catch (StandardOutput.ClosedByReader e) {
      failed = false;
      throw e;
    } finally {
      if (!failed || stop.isRequested()) {
        FileUtils.deleteDirectoryQuietly(folder.toFile());
      }
    }
  }

  public void enrol(List<Enrolment> entries) throws InterruptedException {
    DemoEntries.publish(kafka, entries);
  }

  /** Publishes in real time and prints the wanted records of a topic until stopped. */
  public void showLive(
      JobSettings.Builder settings,
      String profile,
      Iterator<DueEvent> events,
      Topic topic,
      Predicate<SpecificRecord> wanted,
      RecordPrinter printer)
      throws IOException, InterruptedException {
    RunningJob job = submit(settings);
    InetSocketAddress anyPort = ListenAddress.of(Loopback.HOST, 0, "--");
    Dashboard page = new Dashboard(anyPort, Team.ANYONE, profile, null, LiveDashboard.limits());
    try (LiveDashboard dashboard = new LiveDashboard(page, settings.build(), terminal);
        BeatPublisher publisher = new BeatPublisher(kafka, WireFormat.of(Encoding.AVRO));
        TopicReader reader = new TopicReader(kafka, topic, terminal)) {
      terminal.note("");
      terminal.note("    The dashboard is at " + dashboard.address());
      terminal.note("");
      Playback playback = new Playback(events, FleetOptions.micros(Instant.now()), Speed.REAL_TIME);
      while (!stop.isRequested()) {
        playback.publishDue(publisher);
        reader.poll(
            record -> {
              if (wanted.test(record)) {
                printer.print(record);
              }
            });
        printer.flush();
        terminal.progress(
            "Dashboard: %s  %,d beats sent, %,d events read.",
            dashboard.address(), publisher.beats(), job.poll().eventsRead());
      }
    }
  }

  /** Publishes everything, then prints every window that the job makes of it. */
  public void runToEnd(
      JobSettings.Builder settings, Iterator<DueEvent> events, RecordPrinter printer)
      throws IOException, InterruptedException {
    long published;
    try (BeatPublisher publisher = new BeatPublisher(kafka, WireFormat.of(Encoding.AVRO))) {
      requireComplete(new Playback(events, 0, Speed.MAX).publishAll(publisher, stop, terminal));
      published = publisher.events();
    }
    RunningJob job = submit(settings.untilEnd(true));
    try (TopicReader reader = new TopicReader(kafka, Topic.WINDOWS, terminal);
        KafkaTopics topics = new KafkaTopics(kafka)) {
      for (RunningJob.Status status = job.poll(); !status.flushed(); status = job.poll()) {
        requireComplete(!stop.isRequested());
        reader.poll(printer::print);
        printer.flush();
        terminal.progress("Flink has read %,d of %,d events", status.eventsRead(), published);
      }
      job.stopWithSavepoint();
      requireComplete(reader.readUpTo(topics.writtenEnds(Topic.WINDOWS), printer::print, stop));
      printer.finish();
      reportRejections(topics);
    }
  }

  /** The topic goes with the demo, so this is the only chance to hear of them. */
  private void reportRejections(KafkaTopics topics) throws InterruptedException {
    Map<String, Long> counts = new TreeMap<>();
    try (TopicReader reader = new TopicReader(kafka, Topic.REJECTED, terminal)) {
      reader.readUpTo(
          topics.writtenEnds(Topic.REJECTED),
          record -> counts.merge(((RejectedEvent) record).getReason(), 1L, Long::sum),
          stop);
    }
    counts.forEach(
        (reason, count) ->
            terminal.note("Warning: the job rejected %,d events as %s.".formatted(count, reason)));
  }

  private RunningJob submit(JobSettings.Builder settings) throws IOException {
    return flink.submit(settings.kafka(kafka).readsEntries(true).build(), terminal);
  }

  private static void requireComplete(boolean complete) {
    if (!complete) {
      throw CommandFailure.failed("Stopped before the end, so the output is incomplete.");
    }
  }
}
