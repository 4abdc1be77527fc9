package io.hrvstream.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.services.internal.gateway.DeviceTokens;
import io.hrvstream.services.internal.gateway.Gateway;
import io.hrvstream.web.internal.Reply;
import io.hrvstream.web.internal.WebServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "gateway",
    description = "Requests a second, beside a server on the same stack that only answers 202.")
final class GatewayLoad implements Callable<Integer> {
  /** Has wrk send the prepared requests in turn, and print three numbers. */
  private static final String SCRIPT =
      """
      local requests, at = {}, 0
      function init(arguments)
        for line in io.lines(arguments[1]) do
          local token, body = line:match("(%S+) (.*)")
          local headers = {Authorization = "Bearer " .. token}
          requests[#requests + 1] = wrk.format("POST", "/v1/beats", headers, body)
        end
      end
      function request()
        at = at % #requests + 1
        return requests[at]
      end
      function done(all, delay)
        local failed = all.errors.status + all.errors.timeout + all.errors.read + all.errors.write
        print("result", all.requests / all.duration * 1e6, delay:percentile(99) / 1e3, failed, "end")
      end
      """;

  @Option(names = "--patients", description = "Each has a token of their own.")
  int patients = 100_000;

  @Option(names = "--connections")
  int connections = 128;

  @Option(names = "--seconds", description = "Of each run.")
  int seconds = 10;

  @Option(names = "--repeats")
  int repeats = 3;

  @Option(names = "--warm-ups", description = "Unmeasured rounds, while Java compiles.")
  int warmUps = 3;

  /** The runs against one server. */
  private record Runs(String address, DescriptiveStatistics rates, DescriptiveStatistics delays) {
    Runs(String address) {
      this(address, new DescriptiveStatistics(), new DescriptiveStatistics());
    }

    void print(String name) {
      System.out.printf(
          Locale.ROOT,
          "%-9s %,.0f requests a second (%,.0f to %,.0f), 99%% within %.0f ms (%.0f to %.0f)%n",
          name,
          rates.getPercentile(50),
          rates.getMin(),
          rates.getMax(),
          delays.getPercentile(50),
          delays.getMin(),
          delays.getMax());
    }
  }

  @Override
  public Integer call() throws Exception {
    Path folder = JobBenchmarks.scratch();
    String secret = UUID.randomUUID().toString();
    prepare(folder, new DeviceTokens(secret));
    Reply accepted = Reply.of(202, "application/json", new byte[0]);
    InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (Child kafka = Child.hrvstream(folder, "broker --port 0");
        Child gateway =
            Child.hrvstream(
                folder,
                "gateway --port 0 --token-secret %s --bootstrap-servers %s"
                    .formatted(secret, kafka.await("ready at (\\S+:\\d+)")));
        WebServer server =
            WebServer.start(
                Gateway.serverSettings(anyPort, null), request -> request.end().map(accepted))) {
      Runs ours = new Runs(gateway.await("gateway is at (\\S+)"));
      Runs bare = new Runs(server.address());
      for (int round = -warmUps; round < repeats; round++) {
        run(folder, ours, round >= 0);
        run(folder, bare, round >= 0);
      }
      ours.print("gateway");
      bare.print("only 202");
      System.out.printf(
          Locale.ROOT,
          "The gateway has %.2f times that rate.%n",
          ours.rates.getPercentile(50) / bare.rates.getPercentile(50));
    }
    return 0;
  }

  /** Writes a token and an event of 30 beats for each patient. */
  private void prepare(Path folder, DeviceTokens tokens) throws IOException {
    long startMicros = 1000 * System.currentTimeMillis();
    RecordEncoder json = new RecordEncoder(Encoding.JSON);
    Map<String, String> lines = new HashMap<>();
    new Wearers(patients, 30, startMicros, (patient, time, rr) -> rr)
        .advanceTo(
            startMicros + 90_000_000,
            beats ->
                lines.computeIfAbsent(
                    beats.patientId(),
                    id ->
                        tokens.issue(id, Instant.now(), Duration.ofDays(1))
                            + " "
                            + new String(json.encode(beats), UTF_8)));
    Files.write(folder.resolve("requests.txt"), lines.values());
    Files.writeString(folder.resolve("requests.lua"), SCRIPT);
  }

  private void run(Path folder, Runs runs, boolean counts) throws Exception {
    String line =
        "wrk -t 1 -c %s -d %s --timeout 10 -s requests.lua %s -- requests.txt"
            .formatted(connections, seconds, runs.address);
    try (Child wrk = Child.start(folder, List.of(line.split(" ", -1)))) {
      String[] result = wrk.await("result\t(.*)\tend").split("\t", -1);
      if (counts) {
        if (!result[2].equals("0")) {
          throw new IOException(result[2] + " requests to " + runs.address + " failed.");
        }
        runs.rates.addValue(Double.parseDouble(result[0]));
        runs.delays.addValue(Double.parseDouble(result[1]));
      }
    }
  }
}
