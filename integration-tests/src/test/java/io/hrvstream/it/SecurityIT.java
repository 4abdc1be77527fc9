package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class SecurityIT extends ShellFixture {
  /** Every secret holds this, so that a part of one is found too. */
  private static final String MARK = "Zq7xK";

  private static final String STORE_PASSWORD = "store" + MARK;
  private static final String LOGIN =
      "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"ward\" password=\"%s\";";

  @Test
  void theJobWorksWithScramOverTlsAndTellsNoSecret() throws Exception {
    Broker broker = securedBroker();
    write(
        "client.properties",
        """
        security.protocol=SASL_SSL
        sasl.mechanism=SCRAM-SHA-512
        sasl.jaas.config=%s
        ssl.truststore.type=PEM
        ssl.truststore.location=broker.pem
        """
            .formatted(LOGIN.formatted("${file:password.secret}")));
    write(
        "job.yaml",
        """
        kafka-config: client.properties
        kafka-property: {sasl.mechanism: SCRAM-SHA-256}
        """);
    Path file = TestRecordings.made(shell.folder().resolve("p.txt"), 12);
    broker.hrvstream("replay --speed max --kafka-config client.properties", file).awaitExit(0);

    Launched run = broker.hrvstream("run --config job.yaml --web-port 0 --checkpoint-interval 1s");
    Launched tail = broker.hrvstream("tail --config job.yaml --format jsonl");
    List<String> analysed = shell.hrvstream("analyze --format jsonl", file).awaitExit(0).out();
    run.await("windows", () -> tail.out().size() >= 11);
    assertWebPagesTellNoSecret(run.awaitNote("(http://127\\.0\\.0\\.1:\\d+)").group(1));
    run.kill();
    assertFilesTellNoSecret(broker);
    broker.hrvstream("run --config job.yaml --web-port 0 --until-end").awaitExit(0);
    Launched all = broker.hrvstream("tail --config job.yaml --format jsonl --until-end");
    Windows.assertSame(all.awaitExit(0).out(), analysed);

    assertMistakesAreExplained(broker);
    assertFilesTellNoSecret(broker);
  }

  @Test
  void aBrokerWithoutTlsAndAStoppedOneAreExplained() throws Exception {
    Broker broker = shell.broker();
    assertSays(broker.hrvstream("tail --kafka-property security.protocol=SSL"), "not use TLS");
    broker.process().kill();
    assertSays(broker.hrvstream("run --web-port 0"), "No Kafka broker answers at 127.0.0.1");
  }

  private void assertMistakesAreExplained(Broker broker) throws Exception {
    String wrong = "sasl.jaas.config=" + LOGIN.formatted("wrong" + MARK);
    String flag = "--kafka-property";
    String but = " --kafka-config client.properties";
    assertSays(
        broker.hrvstream("run --web-port 0" + but, flag, wrong), "refused the login", "password");
    assertThat(broker.hrvstream("tail --verbose" + but, flag, wrong).awaitExit(1).err())
        .contains("SaslAuthenticationException");
    assertSays(broker.hrvstream("tail"), "expects TLS");
    assertSays(broker.hrvstream("tail" + but, flag, "security.protocol=SSL"), "needs a login");
    assertSays(
        broker.hrvstream("simulate --kafka-property security.protocol=SSL"),
        "TLS with Kafka",
        "ssl.truststore.location");
  }

  private static void assertSays(Launched command, String... words) throws Exception {
    List<String> lines = command.awaitExit(1).err().lines().toList();
    assertThat(lines).hasSizeLessThan(3).last().asString().startsWith("hrvstream:").contains(words);
  }

  private Broker securedBroker() throws Exception {
    write("store.secret", STORE_PASSWORD + "\n");
    write("password.secret", MARK + " \"quoted\" \\ $1 " + MARK + "\r\n");
    keytool("-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1");
    keytool("-exportcert -rfc -file broker.pem");
    return shell.broker(
        "--port 0 --scram-user ward=${file:password.secret}"
            + " --broker-property ssl.keystore.location=broker.p12"
            + " --broker-property ssl.keystore.password=${file:store.secret}");
  }

  private void keytool(String flags) throws Exception {
    Path tool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    String all = flags + " -alias broker -keystore broker.p12 -storepass:file store.secret";
    shell.start(Stream.concat(Stream.of(tool), Stream.of(all.split(" "))).toArray()).awaitExit(0);
  }

  private static void assertWebPagesTellNoSecret(String web) throws IOException {
    Matcher id = Pattern.compile("\"jid\":\"(\\w+)\"").matcher(get(web + "/jobs/overview"));
    assertThat(id.find()).isTrue();
    for (String page : List.of("", "/config", "/plan", "/exceptions", "/checkpoints/config")) {
      assertThat(get(web + "/jobs/" + id.group(1) + page)).doesNotContain(MARK);
    }
    for (String page : List.of("config", "environment", "log")) {
      assertThat(get(web + "/jobmanager/" + page)).isNotEmpty().doesNotContain(MARK);
    }
  }

  /** Reads all output, all logs, the job's state and the broker's records. */
  private void assertFilesTellNoSecret(Broker broker) throws Exception {
    shell.signal(broker.process(), "STOP"); // A running broker renames its files.
    List<Path> files;
    try (Stream<Path> all = Files.walk(shell.folder())) {
      files =
          all.filter(Files::isRegularFile)
              .filter(file -> !file.toString().matches(".*\\.(secret|index|timeindex)"))
              .toList();
    }
    assertThat(files).anyMatch(file -> file.endsWith("_metadata"));
    assertThat(files).filteredOn(file -> file.endsWith("hrvstream.0.log")).hasSize(2);
    for (Path file : files) {
      assertThat(Files.readString(file, ISO_8859_1).contains(MARK)).as("in %s", file).isFalse();
    }
    shell.signal(broker.process(), "CONT");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(shell.folder().resolve(name), text);
  }

  private static String get(String address) throws IOException {
    try (InputStream in = URI.create(address).toURL().openStream()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }
}
