package io.hrvstream.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.cli.internal.output.RecordPrinter.Format;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Alert;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AlertLabelsTest {
  private static final Map<String, String> LABELS = Map.of("ward", "3", "team", "north");

  @Test
  void areTheLastColumnOfCsv() {
    assertThat(printed(Format.CSV, LABELS))
        .contains(",cleared_because,labels\n")
        .endsWith(",\"team=north; ward=3\"\n");
    assertThat(printed(Format.CSV, Map.of())).endsWith(",\n");
  }

  @Test
  void areTextInATableAndAnObjectInJson() {
    assertThat(printed(Format.TABLE, LABELS)).contains("  team=north; ward=3  ");
    assertThat(printed(Format.TABLE, Map.of("a", "\033[2J"))).doesNotContain("\033");
    assertThat(printed(Format.JSONL, Map.of("a", "b"))).contains("\"labels\":{\"a\":\"b\"}");
  }

  private static String printed(Format format, Map<String, String> labels) {
    Alert alert = new Alert();
    alert.setTime(Instant.EPOCH);
    alert.setLabels(labels);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StandardOutput output = new StandardOutput(out, new Terminal(System.err, false));
    RecordPrinter printer = new RecordPrinter(format, Topic.ALERTS, List.of(), output);
    printer.print(alert);
    printer.finish();
    return out.toString(UTF_8);
  }
}
