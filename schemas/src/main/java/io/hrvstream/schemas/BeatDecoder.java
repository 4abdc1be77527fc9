package io.hrvstream.schemas;

import io.hrvstream.schemas.internal.EventLimits;
import io.hrvstream.schemas.internal.UnknownSchemaException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the value of a Kafka record into valid {@link Beats}. JSON and the two framings of Avro are
 * told apart by their first bytes. Not thread-safe: use one per thread.
 */
public final class BeatDecoder {
  private final BeatsBuilder event = new BeatsBuilder();
  private final JsonBeatParser json = new JsonBeatParser(event);
  private final AvroBeatParser avro = new AvroBeatParser(event);
  private final AvroFrames frames;

  /** Makes a decoder that rejects Confluent-framed Avro. */
  public BeatDecoder() {
    this(null);
  }

  /** Makes a decoder that looks up the schemas of Confluent-framed Avro, if it has a registry. */
  public BeatDecoder(@Nullable SchemaRegistry registry) {
    this(registry, Topics.BEATS);
  }

  /** Makes such a decoder for a topic of another name. Its subject is {@code TOPIC-value}. */
  public BeatDecoder(@Nullable SchemaRegistry registry, String topic) {
    frames = new AvroFrames(registry, topic);
  }

  /**
   * Decodes one record. Memory is bounded by {@link EventLimits}, whatever the bytes declare.
   *
   * @throws InvalidEventException for any fault of the input
   * @throws SchemaRegistryException if the registry is needed and stays down for half a minute
   */
  public Beats decode(byte @Nullable [] payload) throws InvalidEventException {
    event.reset();
    if (payload == null || payload.length == 0) {
      throw event.reject(
          RejectionReason.EMPTY, "The record has no value; send a beat event as JSON or Avro.");
    }
    if (payload.length > EventLimits.MAX_EVENT_BYTES) {
      throw event.reject(
          RejectionReason.TOO_LARGE,
          "The record is larger than " + EventLimits.MAX_EVENT_BYTES + " bytes; split the event.");
    }
    if (AvroFrames.isSingleObject(payload) || AvroFrames.isConfluent(payload)) {
      try {
        avro.parse(
            AvroFrames.body(payload), frames.writerSchema(payload, BeatEvent.getClassSchema()));
      } catch (UnknownSchemaException e) {
        throw event.reject(RejectionReason.UNKNOWN_SCHEMA, e.getMessage());
      }
    } else if (JsonBeatParser.recognises(payload)) {
      json.parse(payload);

    } else {
      throw event.reject(
          RejectionReason.UNKNOWN_ENCODING,
          "The record is neither a JSON object nor single-object or Confluent-framed Avro; send one of these.");
    }
    return event.build();
  }

  /**
   * Returns the hints of the event just decoded that could not be understood and were ignored: any
   * of {@code activity}, {@code sensor} and {@code valid}.
   */
  public List<String> ignoredHints() {
    return event.hints().ignored();
  }
}
