package io.hrvstream.services.internal.gateway;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hrvstream.schemas.RejectionReason;
import io.hrvstream.schemas.internal.EventLimits;
import io.hrvstream.web.internal.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a body of Bluetooth packets into beat events. Each packet with intervals becomes an event
 * of its own, which depends on no other packet. So a packet that is sent again, in whatever request
 * and to whichever gateway, gives the same event, and the job knows it for a repeat.
 */
final class PacketBodies {
  /** A packet takes six. This bounds the memory of the tree. */
  private static final long MOST_TOKENS = 20L * Upload.MOST_ITEMS;

  private static final List<String> SHARED_FIELDS =
      List.of("patient_id", "device_id", "sensor", "activity");

  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxTokenCount(MOST_TOKENS)
                          .maxNestingDepth(EventLimits.MAX_JSON_DEPTH)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private PacketBodies() {}

  /** Checks each packet. Refuses a body that has another form, or too many packets. */
  static Upload read(byte[] body, @Nullable String onlyFor) {
    JsonNode root = parse(body);
    JsonNode packets = root.path("packets");
    if (!root.path("patient_id").isTextual() || !packets.isArray()) {
      throw new Refusal(
          400, "The body needs patient_id as text, and packets as an array of time and data.");
    }
    if (packets.size() > Upload.MOST_ITEMS) {
      throw Upload.tooMany();
    }
    Upload upload = new Upload(onlyFor);
    if (!upload.isAllowed(root.path("patient_id").asText())) {
      upload.rejectAsAnothers(0);
      return upload;
    }
    ObjectNode shared = JSON.createObjectNode();
    SHARED_FIELDS.forEach(name -> shared.set(name, bounded(root.get(name))));
    for (int i = 0; i < packets.size(); i++) {
      add(i, packets.get(i), shared, upload);
    }
    return upload;
  }

  /**
   * Every event repeats these values, so one that is far too long is cut. It stays as invalid as it
   * was, for the decoder to say why.
   */
  private static @Nullable JsonNode bounded(@Nullable JsonNode value) {
    if (value != null && value.isContainerNode()) {
      return JSON.createArrayNode();
    }
    int most = EventLimits.MAX_ID_LENGTH + 1;
    return value != null && value.asText().length() > most
        ? JSON.getNodeFactory().textNode(value.asText().substring(0, most))
        : value;
  }

  private static JsonNode parse(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (StreamConstraintsException e) {
      throw new Refusal(
          413,
          "The JSON holds too many values, or is nested too deep. Send at most %s packets."
              .formatted(Upload.MOST_ITEMS));
    } catch (IOException e) {
      throw new Refusal(400, "The JSON is broken or repeats a field. Send one object in UTF-8.");
    }
  }

  private static void add(int index, JsonNode packet, ObjectNode shared, Upload upload) {
    if (!packet.hasNonNull("time") || !packet.hasNonNull("data")) {
      upload.reject(index, RejectionReason.MISSING_FIELD, "Every packet needs time and data.");
      return;
    }
    HeartRateMeasurement measured;
    try {
      measured = HeartRateMeasurement.parse(bytes(packet.path("data")));
    } catch (IllegalArgumentException e) {
      upload.reject(index, RejectionReason.MALFORMED, String.valueOf(e.getMessage()));
      return;
    }
    if (measured.rrMillis().isEmpty()) {
      return;
    }
    ObjectNode event = shared.deepCopy();
    event.set("time", packet.get("time"));
    measured.rrMillis().forEach(event.putArray("rr_ms")::add);
    // Contact vouches for nothing, so no interval is ever marked as valid.
    if (measured.contactLost()) {
      ArrayNode valid = event.putArray("valid");
      measured.rrMillis().forEach(interval -> valid.add(false));
    }
    try {
      upload.add(index, JSON.writeValueAsBytes(event));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] bytes(JsonNode data) {
    String hex = data.asText();
    if (!data.isTextual()
        || hex.length() % 2 != 0
        || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException(
          "data is not hex; write two digits for each byte, like \"164855036003\".");
    }
    return HexFormat.of().parseHex(hex);
  }
}
