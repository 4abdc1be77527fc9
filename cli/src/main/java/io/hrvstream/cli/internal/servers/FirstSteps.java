package io.hrvstream.cli.internal.servers;

import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.services.internal.gateway.DeviceTokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Random;
import java.util.stream.LongStream;

/** Tells a new user of {@code serve} how to get a first patient onto the dashboard. */
public final class FirstSteps {
  private static final String EXAMPLE_PATIENT = "example";
  private static final String STRAP_PATIENT = "my-strap";
  private static final Duration TOKEN_LIFE = Duration.ofDays(7);

  /** Enough for a few whole windows that close at once. */
  private static final Duration EXAMPLE_LENGTH = Duration.ofMinutes(10);

  private final String gateway;
  private final DeviceTokens tokens;
  private final Path example;

  /** Writes the example's beats into a folder. */
  public FirstSteps(String gateway, DeviceTokens tokens, Path folder) throws IOException {
    this.gateway = gateway;
    this.tokens = tokens;
    example = folder.resolve("example-beats.json");
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    // Other beats for a time that the last ones cover would be rejected, and look like a bad clock.
    if (!Files.exists(example)
        || Files.size(example) == 0
        || Files.getLastModifiedTime(example).toInstant().isBefore(now.minus(EXAMPLE_LENGTH))) {
      Files.write(example, new RecordEncoder(Encoding.JSON).encode(beatsUntil(now)));
    }
  }

  /** A heart at rest, whose rate swings with breathing and with blood pressure. */
  private static Beats beatsUntil(Instant end) {
    Random noise = new Random(1);
    LongStream.Builder rrMicros = LongStream.builder();
    for (double seconds = 0; seconds < EXAMPLE_LENGTH.toSeconds() - 2; ) {
      long millis =
          Math.round(
              900
                  + 30 * Math.sin(2 * Math.PI * 0.25 * seconds)
                  + 40 * Math.sin(2 * Math.PI * 0.1 * seconds)
                  + 8 * noise.nextGaussian());
      rrMicros.add(1000 * millis);
      seconds += millis / 1000.0;
    }
    return new Beats(
        EXAMPLE_PATIENT,
        1000 * end.toEpochMilli(),
        rrMicros.build().toArray(),
        Beats.NO_SEQUENCE,
        "",
        "");
  }

  /** Prints the steps. The secret is how a user would give {@code --token-secret}. */
  public void print(String secret, Terminal terminal) {
    terminal.note("");
    terminal.note("To put a made-up patient on the dashboard, run this in another terminal:");
    terminal.note(
        "  curl %s-H 'Authorization: Bearer %s' --data-binary %s %sv1/beats"
            .formatted(
                // The certificate is for the name that devices use, and not for this address.
                gateway.startsWith("https") ? "--insecure " : "",
                token(EXAMPLE_PATIENT),
                quoted("@" + example),
                gateway));
    terminal.note("To see your own heart, put on a chest strap and open this in Chrome or Edge:");
    terminal.note("  " + gateway + "#token=" + token(STRAP_PATIENT));
    terminal.note("To get a token for a patient's device:");
    terminal.note("  hrvstream token --token-secret %s --patient p-17".formatted(quoted(secret)));
    terminal.note("");
  }

  private String token(String patientId) {
    return tokens.issue(patientId, Instant.now(), TOKEN_LIFE);
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
