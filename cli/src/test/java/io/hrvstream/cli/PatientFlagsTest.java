package io.hrvstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.cli.internal.output.StandardOutput;
import io.hrvstream.cli.internal.patients.Records;
import io.hrvstream.clients.internal.console.Conventions;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.schemas.Encoding;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PatientFlagsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set p --bootstrap-servers typed:1 --kafka-property a.a=1 --kafka-property a.b=2",
        "--bootstrap-servers typed:1 --kafka-property a.a=1 --kafka-property a.b=2 set p",
        "--bootstrap-servers typed:1 set p --kafka-property a.a=1 --kafka-property a.b=2"
      })
  void sharedFlagsStandAnywhereAndWinOverTheFile(String line) throws IOException {
    CommandLine parsed =
        parse(
            line,
            "bootstrap-servers: file:1\ntopic-prefix: x-\nencoding: json\nkafka-property: [a.c=3]");
    PatientCommand command = parsed.getCommand();
    KafkaConnection kafka = command.kafka.connection();

    assertThat(kafka.bootstrapServers()).isEqualTo("typed:1");
    assertThat(kafka.properties()).containsOnlyKeys("a.a", "a.b", "a.c");
    assertThat(kafka.nameOf(Topic.PATIENTS)).isEqualTo("x-patients");
    assertThat(command.encoding).isEqualTo(Encoding.JSON);
  }

  @Test
  void theZoneOfRecordingsInASettingsFileIsNoPatientsZone() throws IOException {
    PatientEdits.Set set =
        parse("set p", "time-zone: Asia/Tokyo").getSubcommands().get("set").getCommand();

    assertThat(set.options.edit("p").applyTo(Records.register().get("p")).zone()).isNull();
  }

  @Test
  void aSettingsFileCannotConfirmAnErasure() throws IOException {
    Path file = Files.writeString(folder.resolve("c.yaml"), "yes: true");

    assertThat(Invocation.of("patient erase p --config", file).err()).contains("Add --yes");
  }

  private CommandLine parse(String line, String yaml) throws IOException {
    Path file = Files.writeString(folder.resolve("c.yaml"), yaml);
    Terminal terminal = new Terminal(System.err, false);
    StandardOutput output = new StandardOutput(OutputStream.nullOutputStream(), terminal);
    CommandLine root = Conventions.applyTo(new CommandLine(new Hrvstream(terminal, output)));
    root.parseArgs(
        ("patient " + line + " --config").replace(' ', '\n').concat("\n" + file).split("\n"));
    CommandLine patient = root.getSubcommands().get("patient");
    patient.<PatientCommand>getCommand().configure();
    return patient;
  }
}
