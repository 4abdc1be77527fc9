package io.hrvstream.cli.internal.output;

import io.hrvstream.clients.internal.console.Terminal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A column of a table for people. Rows are printed as they come, so its width is fixed. */
record Column(String field, int width, int decimals, boolean alignedRight) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int TIME_WIDTH = 20;

  static Column text(String field, int width) {
    return new Column(field, Math.max(width, field.length()), 0, false);
  }

  static Column time(String field) {
    return text(field, TIME_WIDTH);
  }

  static Column number(String field, int width, int decimals) {
    return new Column(field, Math.max(width, field.length()), decimals, true);
  }

  String heading() {
    return pad(field);
  }

  /** A value too wide for the column is printed whole, as a cut id could name another patient. */
  String cell(@Nullable Object value) {
    return pad(Terminal.printable(show(value)));
  }

  private String show(@Nullable Object value) {
    if (value instanceof Double number) {
      return String.format(Locale.ROOT, "%." + decimals + "f", number);
    }
    if (value instanceof Instant time) {
      return TIME.format(time);
    }
    if (value instanceof Map<?, ?> map) {
      return map.isEmpty() ? "-" : PackedCells.pack(map);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(this::show).collect(Collectors.joining(" "));
    }
    return value == null ? "-" : value.toString();
  }

  private String pad(String text) {
    String space = " ".repeat(Math.max(0, width - text.length()));
    return alignedRight ? space + text : text + space;
  }
}
