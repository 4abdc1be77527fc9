package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;

/** The installed Mosquitto on loopback, with a login, and with sessions that outlive a restart. */
record Mosquitto(Shell shell, Launched process, int port) {
  static final String PASSWORD = "p@ss:word";

  private static final String PROGRAM = "/usr/sbin/mosquitto";

  /** Starts it, or skips the test. */
  static Mosquitto start(Shell shell) throws Exception {
    shell.require(
        "test -x " + PROGRAM + " && command -v mosquitto_pub",
        "Install Mosquitto: on Debian, the packages mosquitto and mosquitto-clients.");
    int port = Shell.freePort();
    shell.start("mosquitto_passwd", "-c", "-b", "passwords", "hub", PASSWORD).awaitExit(0);
    Files.writeString(
        shell.folder().resolve("mosquitto.conf"),
        """
        listener %d 127.0.0.1
        user %s
        password_file passwords
        persistence true
        max_queued_messages 0
        """
            .formatted(port, System.getProperty("user.name")));
    return launch(shell, port);
  }

  private static Mosquitto launch(Shell shell, int port) throws Exception {
    Launched process = shell.start(PROGRAM, "-c", "mosquitto.conf");
    process.awaitNote("running");
    return new Mosquitto(shell, process, port);
  }

  Mosquitto restart() throws Exception {
    process.stop();
    return launch(shell, port);
  }

  String url(String password) {
    return "mqtt://hub:%s@127.0.0.1:%d".formatted(password, port);
  }

  /** Publishes with QoS 1, and waits until Mosquitto has every message. */
  void publish(String topic, List<String> messages) throws Exception {
    Launched publisher =
        shell.start(
            "mosquitto_pub",
            "-h",
            "127.0.0.1",
            "-p",
            port,
            "-u",
            "hub",
            "-P",
            PASSWORD,
            "-q",
            1,
            "-t",
            topic,
            "-l");
    try (OutputStream lines = publisher.process().getOutputStream()) {
      lines.write((String.join("\n", messages) + "\n").getBytes(UTF_8));
    }
    publisher.awaitExit(0);
  }
}
