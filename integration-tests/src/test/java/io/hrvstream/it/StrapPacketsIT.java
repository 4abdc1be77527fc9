package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.recordings.ReadOptions;
import io.hrvstream.recordings.Recordings;
import io.hrvstream.schemas.WindowResult;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A real strap's recording, sent as a phone would send it, gives what its file gives. */
@Tag("long")
class StrapPacketsIT extends ShellFixture {
  private static final long START_MILLIS = 1_772_352_000_000L;
  private static final int MOST_DELAY_MILLIS = 300;

  /**
   * It holds the whole recording. Late stamps move a beat or two across the edges of shorter ones.
   */
  private static final String ONE_WINDOW = " --window 1h --step 1h";

  private final Random random = new Random(1);

  private record Packet(long time, String data) {}

  @Test
  void throughTwoGatewaysWithJitterRepeatsAndLosses() throws Exception {
    String data = System.getenv("HRVSTREAM_DATA");
    assumeTrue(data != null, "Set HRVSTREAM_DATA to the folder that holds devices/elitehrv.txt.");
    Path file = Path.of(data, "devices/elitehrv.txt").toAbsolutePath();
    List<Packet> packets = packets(Recordings.read(file, ReadOptions.NONE).get(0).intervals());
    Broker broker = shell.broker();
    List<GatewayClient> gateways =
        List.of(GatewayClient.start(broker, "--port 0"), GatewayClient.start(broker, "--port 0"));

    send("whole", packets, gateways);
    // Of every minute's packets, six in a row are lost.
    send(
        "lossy",
        packets.stream().filter(each -> (each.time - START_MILLIS) / 6000 % 10 != 5).toList(),
        gateways);
    broker.hrvstream("run --until-end --parallelism 1 --web-port 0" + ONE_WINDOW).awaitExit(0);

    Map<String, WindowResult> streamed = new HashMap<>();
    Windows.parse(broker.committed("hrv-windows"))
        .forEach(each -> streamed.put(each.getPatientId(), each));
    String analyze =
        "analyze --format jsonl --start " + Instant.ofEpochMilli(START_MILLIS) + ONE_WINDOW;
    WindowResult expected = Windows.parse(shell.hrvstream(analyze, file).awaitExit(0).out()).get(0);
    WindowResult whole = streamed.get("whole");
    WindowResult lossy = streamed.get("lossy");
    assertThat(whole.getBeats()).isEqualTo(expected.getBeats()).isGreaterThan(4000);
    assertThat(whole.getRmssdMs()).isCloseTo(expected.getRmssdMs(), withinPercentage(1));
    assertThat(lossy.getCoverage()).isCloseTo(0.9 * whole.getCoverage(), within(0.01));
    assertThat(lossy.getReasons()).doesNotContain("unplaced_gaps");
    // A tenth of the differences are gone, so this is another sample of them.
    assertThat(lossy.getRmssdMs()).isCloseTo(expected.getRmssdMs(), withinPercentage(3));
    assertThat(broker.written("hrv-rejected")).isZero();
  }

  /** A strap notifies once a second, with the intervals that have ended since. */
  private List<Packet> packets(IntervalSeries beats) {
    List<Packet> packets = new ArrayList<>();
    long beatMicros = 0;
    int next = 0;
    for (long second = 1; next < beats.size(); second++) {
      StringBuilder intervals = new StringBuilder();
      while (next < beats.size() && beatMicros + beats.rrMicros(next) <= second * 1_000_000) {
        beatMicros += beats.rrMicros(next);
        short ticks = (short) Math.round(beats.rrMicros(next++) * 1024e-6);
        intervals.append(HexFormat.of().toHexDigits(Short.reverseBytes(ticks)));
      }
      long stamp = START_MILLIS + 1000 * second + random.nextInt(MOST_DELAY_MILLIS);
      packets.add(new Packet(stamp, (intervals.isEmpty() ? "0648" : "1648") + intervals));
    }
    return packets;
  }

  /** A third of the requests begin with packets that were sent before, and a third come twice. */
  private void send(String patientId, List<Packet> packets, List<GatewayClient> gateways)
      throws Exception {
    for (int from = 0; from < packets.size(); ) {
      int to = Math.min(packets.size(), from + 1 + random.nextInt(40));
      int first = Math.max(0, random.nextInt(3) == 0 ? from - random.nextInt(20) : from);
      String body =
          GatewayClient.JSON.writeValueAsString(
              Map.of(
                  "patient_id",
                  patientId,
                  "device_id",
                  "strap",
                  "packets",
                  packets.subList(first, to)));
      for (int times = random.nextInt(3) == 0 ? 2 : 1; times > 0; times--) {
        assertThat(gateways.get(random.nextInt(2)).post("/v1/ble", body).status()).isEqualTo(202);
      }
      from = to;
    }
  }
}
