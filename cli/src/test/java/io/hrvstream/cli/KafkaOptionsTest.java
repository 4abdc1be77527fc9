package io.hrvstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.cli.internal.output.StandardOutput;
import io.hrvstream.clients.internal.console.Conventions;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.kafka.Topic;
import io.hrvstream.clients.internal.kafka.TopicNames;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class KafkaOptionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileAsWindowsSavesIt(String charset) throws Exception {
    String text =
        "\uFEFFbootstrap.servers = k:1\r\n# C:\\\r\nacks=all\r\nclient.rack=Zü\\\r\n  rich \r\n";
    Path file = Files.writeString(folder.resolve("k"), text, Charset.forName(charset));

    assertThat(connection("--kafka-config=" + file))
        .isEqualTo(new KafkaConnection("k:1", Map.of("client.rack", "Zürich"), TopicNames.USUAL));
  }

  @Test
  void flagsWinOverYamlAndYamlOverThePropertiesFile() throws Exception {
    Path file = Files.writeString(folder.resolve("k"), "a.a=file\na.b=file\na.c=file");
    Path yaml =
        Files.writeString(
            folder.resolve("y"),
            "kafka-config: " + file + "\nkafka-property:\n  a.b: x=1,y\n  a.c: yaml");

    assertThat(connection("--config=" + yaml, "--kafka-property=a.c=flag").properties())
        .isEqualTo(Map.of("a.a", "file", "a.b", "x=1,y", "a.c", "flag"));
  }

  @Test
  void topicsAreNamedByThePrefixThenByTheFileThenByTheFlag() throws Exception {
    Path yaml =
        Files.writeString(
            folder.resolve("y"), "topic-prefix: acme.\ntopics:\n  beats: acme.rr.v1\n  daily: d");

    TopicNames names = connection("--config=" + yaml, "--topics=daily=days").topics();

    assertThat(Topic.USUAL)
        .map(names::of)
        .containsExactly("acme.rr.v1", "acme.windows", "acme.rejected", "acme.alerts", "days");
    assertThat(names.find("acme.rr.v1")).isEqualTo(names.find("beats")).isEqualTo(Topic.BEATS);
  }

  @Test
  void aWrongTopicInTheFileIsNamedWithItsLine() throws Exception {
    Path yaml = Files.writeString(folder.resolve("y"), "step: 1m\ntopics:\n  beat: rr");

    assertThat(Invocation.of("run --config", yaml).err()).contains("line 2", "no key 'beat'");
  }

  @Test
  void fillsInSecretsAndHidesThem() throws Exception {
    Path file = Files.writeString(folder.resolve("s"), "hunter$2\r\n");
    String filled = Secrets.resolve("--url", "a?key=${file:" + file + "}&b=${env:PATH}");

    assertThat(filled).isEqualTo("a?key=hunter$2&b=" + System.getenv("PATH"));
    assertThat(Secrets.hide(filled)).isEqualTo("a?key=[hidden]&b=[hidden]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run --kafka-property isolation.level=read_uncommitted | aborted transactions
          tail --kafka-property value.deserializer=x | encodes its records itself
          run --kafka-property transactional.id=x | --job-name
          run --kafka-property acks=1 | could be lost
          run --kafka-property security.protocol=TLS | SASL_SSL
          run --kafka-property s3cr3t0 | takes KEY=VALUE
          run --kafka-propery ssl.key.password=s3cr3t1 | Did you mean
          run --kafka-property ssl.key.password s3cr3t2 | [hidden]
          run --verbose --kafka-property sasl.jaas.config=s3cr3t3; | Write it as
          run --kafka-property ssl.key.password=${env:HRVSTREAM_UNSET} | HRVSTREAM_UNSET
          run --kafka-property ssl.key.password=${file:absent} | absent does not exist
          run --kafka-property ssl.key.password=${file:absent | not closed
          run --kafka-config absent | absent does not exist
          broker --scram-user s3cr3t4 | NAME=PASSWORD
          broker --broker-property log.dirs=x | --data-dir
          """)
  void refusesWithTheReasonAndWithoutTheSecret(String line, String reason) {
    Invocation refused = Invocation.of(line);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(reason).doesNotContain("s3cr3t");
  }

  @Test
  void namesABrokenLineWithoutQuotingIt() throws Exception {
    Path file = Files.writeString(folder.resolve("k"), "sasl.jaas.config=M required\n s3cr3t5;");

    assertThat(Invocation.of("run --kafka-config", file).err())
        .contains("line 2")
        .doesNotContain("s3cr3t");
  }

  private static KafkaConnection connection(String... flags) {
    CommandLine root =
        Conventions.applyTo(
            new CommandLine(
                new Hrvstream(
                    new Terminal(System.err, false),
                    new StandardOutput(System.out, new Terminal(System.err, false)))));
    String[] words = new String[flags.length + 1];
    words[0] = "tail";
    System.arraycopy(flags, 0, words, 1, flags.length);
    root.parseArgs(words);
    TailCommand tail = root.getSubcommands().get("tail").getCommand();
    tail.config.apply();
    return tail.kafka.connection();
  }
}
