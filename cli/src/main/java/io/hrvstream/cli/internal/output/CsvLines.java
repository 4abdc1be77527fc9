package io.hrvstream.cli.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Writes every field of a record as RFC 4180 CSV that a spreadsheet can open safely. */
public final class CsvLines {
  /** Semicolons too, as they separate cells in spreadsheets of many countries. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]");

  private CsvLines() {}

  static String header(Schema schema) {
    return schema.getFields().stream().map(Schema.Field::name).collect(Collectors.joining(","));
  }

  static String row(IndexedRecord record) {
    StringBuilder row = new StringBuilder(1024);
    for (Schema.Field field : record.getSchema().getFields()) {
      row.append(field.pos() == 0 ? "" : ",").append(cell(field.schema(), record.get(field.pos())));
    }
    return row.toString();
  }

  public static String cells(@Nullable Object... values) {
    return Arrays.stream(values).map(CsvLines::cell).collect(Collectors.joining(","));
  }

  /** A list of records has no flat form, so its cell holds JSON. */
  private static String cell(Schema schema, @Nullable Object value) {
    if (value instanceof Collection<?> items
        && schema.getType() == Schema.Type.ARRAY
        && schema.getElementType().getType() == Schema.Type.RECORD) {
      return cell(items.stream().map(CsvLines::json).collect(Collectors.joining(",", "[", "]")));
    }
    return cell(value);
  }

  private static String json(Object record) {
    byte[] json = new RecordEncoder(Encoding.JSON).encode((SpecificRecord) record);
    return Terminal.escapedAsJson(new String(json, StandardCharsets.UTF_8));
  }

  private static String cell(@Nullable Object value) {
    String text = plain(value);
    if (value instanceof Number || value instanceof Instant || text.isEmpty()) {
      return text;
    }
    // Base64 has no brackets or quotes, so it can call nothing, and a prefix would corrupt it.
    if (!(value instanceof ByteBuffer)) {
      text = SpreadsheetText.guarded(text);
    }
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static String plain(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      // The shortest digits that read back the same, several times as fast as the JDK's.
      String digits = NumberOutput.toString(number, true);
      return digits.indexOf('E') < 0 ? digits : new BigDecimal(digits).toPlainString();
    }
    if (value instanceof Instant || value instanceof Number) {
      return value.toString();
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(CsvLines::plain).collect(Collectors.joining(" "));
    }
    if (value instanceof Map<?, ?> map) {
      return PackedCells.pack(map);
    }
    if (value instanceof ByteBuffer bytes) {
      return StandardCharsets.US_ASCII
          .decode(Base64.getEncoder().encode(bytes.duplicate()))
          .toString();
    }
    return value == null ? "" : Terminal.printable(value.toString());
  }
}
