package io.hrvstream.dashboard.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.hrvstream.web.internal.Refusal;
import io.hrvstream.web.internal.Reply;
import java.io.IOException;
import java.time.Instant;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** The dashboard's answers: a value as JSON, or one of the page's files. */
final class Replies {
  private static final Pattern PAGE_FILE = Pattern.compile("/page/[\\w-]+\\.\\w+");
  private static final String OWN = "/io/hrvstream/dashboard";
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .registerModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addSerializer(SpecificRecord.class, new AvroFields()));

  private static final class AvroFields extends JsonSerializer<SpecificRecord> {
    @Override
    public void serialize(SpecificRecord record, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeStartObject();
      for (Schema.Field field : record.getSchema().getFields()) {
        provider.defaultSerializeField(field.name(), record.get(field.pos()), json);
      }
      json.writeEndObject();
    }
  }

  private Replies() {}

  static Reply json(Object value) {
    return Reply.json(200, value, JSON);
  }

  static Reply file(String path) {
    if (PAGE_FILE.matcher(path).matches()) {
      return Reply.resource(OWN + path);
    }
    return switch (path) {
      case "/lib/uPlot.esm.js", "/lib/uPlot.min.css" ->
          Reply.resource(CHARTS + path.substring("/lib/".length()));
      default -> throw Refusal.notFound();
    };
  }
}
