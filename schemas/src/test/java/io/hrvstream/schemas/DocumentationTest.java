package io.hrvstream.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocumentationTest {
  private static final Map<String, String> OWN_PAGES =
      Map.of(
          "Alert",
          "alerts.md",
          "AlertAction",
          "alerts.md",
          "DailySummary",
          "daily.md",
          "NightlySummary",
          "nights.md",
          "PatientEntry",
          "patients.md");

  static List<Schema> schemas() throws IOException {
    List<Schema> schemas = new ArrayList<>(Publication.current());
    schemas.add(WindowBand.getClassSchema());
    return schemas;
  }

  @ParameterizedTest(name = "schema {index}")
  @MethodSource("schemas")
  void everyFieldIsDescribedInItsSchemaAndInTheManual(Schema schema) throws IOException {
    String manual =
        Files.readString(Path.of("../docs", OWN_PAGES.getOrDefault(schema.getName(), "events.md")));

    assertThat(schema.getDoc()).isNotBlank();
    for (Schema.Field field : schema.getFields()) {
      assertThat(field.doc()).as(field.name()).isNotBlank();
      assertThat(manual).contains("`" + field.name() + "`");
    }
  }

  @Test
  void everyIndexInTheManualIsAField() throws IOException {
    String table = manual().split("\\| Index \\| Meaning \\|\n.*\n")[1].split("\n\n")[0];

    assertThat(table.lines().map(row -> row.split("`")[1]))
        .hasSizeGreaterThan(30)
        .isSubsetOf(
            WindowResult.getClassSchema().getFields().stream().map(Schema.Field::name).toList());
  }

  @Test
  void everyRejectionReasonIsInTheManual() throws IOException {
    String manual = manual();

    for (RejectionReason reason : RejectionReason.values()) {
      assertThat(manual).contains("| `" + reason.code() + "` |");
    }
  }

  @Test
  void theManualsExampleIsAValidEvent() throws Exception {
    String example =
        manual().lines().filter(line -> line.startsWith("{")).findFirst().orElseThrow();

    assertThat(new BeatDecoder().decode(Samples.utf8(example)).rrMicros())
        .containsExactly(812_500, 798_800, 805_700);
  }

  private static String manual() throws IOException {
    return Files.readString(Path.of("../docs/events.md"));
  }
}
