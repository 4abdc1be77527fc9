package io.hrvstream.services.internal.gateway;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hrvstream.web.internal.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a body that is one beat event, or a JSON array of them. */
final class EventBodies {
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  /** Without the detection, the parser always counts bytes. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  private EventBodies() {}

  /** Checks each event. Refuses an array that is broken or too long. */
  static Upload read(byte[] body, @Nullable String onlyFor) {
    return check(split(body), onlyFor);
  }

  static Upload check(List<byte[]> events, @Nullable String onlyFor) {
    Upload upload = new Upload(onlyFor);
    for (int i = 0; i < events.size(); i++) {
      upload.add(i, events.get(i));
    }
    return upload;
  }

  /** Returns each event's own bytes, so that the decoder sees what the device wrote. */
  static List<byte[]> split(byte[] body) {
    int mark = BYTE_ORDER_MARK.length;
    int start =
        body.length >= mark && Arrays.equals(body, 0, mark, BYTE_ORDER_MARK, 0, mark) ? mark : 0;
    while (start < body.length && " \t\r\n".indexOf(body[start]) >= 0) {
      start++;
    }
    return start < body.length && body[start] == '['
        ? elements(start == 0 ? body : Arrays.copyOfRange(body, start, body.length))
        : List.of(body);
  }

  private static List<byte[]> elements(byte[] array) {
    List<byte[]> elements = new ArrayList<>();
    try (JsonParser json = JSON.createParser(array)) {
      json.nextToken();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        if (elements.size() == Upload.MOST_ITEMS) {
          throw Upload.tooMany();
        }
        int from = (int) json.currentTokenLocation().getByteOffset();
        json.skipChildren().finishToken();
        elements.add(Arrays.copyOfRange(array, from, (int) json.currentLocation().getByteOffset()));
      }
      if (json.nextToken() != null) {
        throw new Refusal(400, "More content follows the JSON array. Send one array.");
      }
    } catch (IOException e) {
      // Jackson's own message quotes the input.
      throw new Refusal(
          400,
          "The JSON array is broken after %s whole events. Send one array in UTF-8."
              .formatted(elements.size()));
    }
    return elements;
  }
}
