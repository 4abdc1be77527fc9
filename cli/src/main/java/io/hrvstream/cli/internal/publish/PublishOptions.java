package io.hrvstream.cli.internal.publish;

import io.hrvstream.cli.internal.process.StopSignal;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.KafkaTopics;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.options.KafkaOptions;
import io.hrvstream.clients.internal.options.RegistryOptions;
import io.hrvstream.recordings.internal.simulation.DueEvent;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.WireFormat;
import io.hrvstream.schemas.internal.EventLimits;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that publish beats, and the publishing itself. */
public final class PublishOptions {
  public static final int USUAL_BEATS_PER_EVENT = 10;

  @Mixin KafkaOptions kafka;
  @Mixin RegistryOptions registry;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR|max",
      converter = Speed.Converter.class,
      description = "How many times faster than real time. Default: 1.")
  public @Nullable Speed speed;

  @Option(
      names = "--encoding",
      paramLabel = "avro|json|confluent",
      description = "How events are written. Default: avro.")
  Encoding encoding = Encoding.AVRO;

  @Option(
      names = "--beats-per-event",
      paramLabel = "N",
      description = "Intervals in each event. Default: ${DEFAULT-VALUE}.")
  int beatsPerEvent = USUAL_BEATS_PER_EVENT;

  public Speed speedOr(Speed usual) {
    return speed == null ? usual : speed;
  }

  public int beatsPerEvent() {
    if (beatsPerEvent < 1 || beatsPerEvent > EventLimits.MAX_INTERVALS) {
      throw CommandFailure.badInput(
          "--beats-per-event must be from 1 to %d.".formatted(EventLimits.MAX_INTERVALS));
    }
    return beatsPerEvent;
  }

  /** Publishes until the events end or the user stops it, and tells whether they ended. */
  public boolean publish(
      Iterator<DueEvent> events, long originMicros, Speed pace, Terminal terminal)
      throws InterruptedException {
    WireFormat format = registry.format(encoding, List.of());
    if (registry.url != null && encoding != Encoding.CONFLUENT) {
      throw CommandFailure.badInput(
          "--schema-registry is not used by this encoding. Add --encoding confluent, or leave it out.");
    }
    registry.reachable();
    KafkaConnection connection = kafka.connection();
    try (KafkaTopics topics = new KafkaTopics(connection)) {
      if (!topics.createMissing(List.of(Topic.BEATS)).isEmpty()) {
        terminal.note("Created " + connection.nameOf(Topic.BEATS) + ".");
      }
    }
    try (BeatPublisher publisher = new BeatPublisher(connection, format)) {
      StopSignal stop = StopSignal.install();
      boolean ended =
          new Playback(events, originMicros, pace).publishAll(publisher, stop, terminal);
      terminal.note(
          "Published %,d beats in %,d events.".formatted(publisher.beats(), publisher.events()));
      return ended;
    }
  }
}
