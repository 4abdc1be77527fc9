package io.hrvstream.benchmarks;

import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.Limits;
import io.hrvstream.dashboard.internal.Team;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.WindowResult;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Fills a dashboard with 100,000 patients, and reports its heap and the time of its lists. */
public final class DashboardLoad {
  private static final int PATIENTS = 100_000;
  private static final int MINUTES = 210;
  private static final int REPORT_MINUTES = 70;
  private static final int REQUESTS = 9;
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  private static final List<String> QUERIES =
      List.of("", "q=p-123", "sort=rmssd", "sort=rmssd&page=2000", "sort=patient&page=2000");

  private static final List<String> WORKLISTS =
      List.of(
          "stage=new&stage=acknowledged&size=25",
          "state=raised&page=20",
          "q=p-123",
          "since=2026-01-01T00:00:00Z&page=2000");

  private DashboardLoad() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    long heapBytes = Runtime.getRuntime().maxMemory();
    Limits limits = Limits.forHeap(heapBytes);
    System.out.printf("A heap of %d MiB gives %s%n", heapBytes >> 20, limits);
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (Dashboard dashboard = new Dashboard(address, Team.ANYONE, null, null, limits)) {
      for (int minute = 1; minute <= MINUTES; minute++) {
        feed(dashboard, minute);
        if (minute % REPORT_MINUTES == 0) {
          System.gc();
          long usedBytes = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
          System.out.printf(
              "After %,d windows: %d MiB of heap in use%n", minute * PATIENTS, usedBytes >> 20);
        }
      }
      HttpClient client = HttpClient.newHttpClient();
      for (String query : QUERIES) {
        time(client, dashboard.address(), "api/fleet?" + query);
      }
      for (String query : WORKLISTS) {
        time(client, dashboard.address(), "api/alerts?" + query);
      }
    }
  }

  /** Gives everyone a window. Each minute, alerts of 1% are raised and those before cleared. */
  private static void feed(Dashboard dashboard, int minute) {
    Instant end = START.plusSeconds(60L * minute);
    Instant arrival = Instant.now();
    WindowResult window =
        WindowResult.newBuilder()
            .setPatientId("")
            .setProfile("standard")
            .setWindowStart(end.minusSeconds(300))
            .setWindowEnd(end)
            .setRevision(0)
            .setSettingsId("s")
            .setQuality("good")
            .setReasons(List.of())
            .setBeats(350)
            .setCoverage(1)
            .setCorrectedShare(0)
            .setMeanHrBpm(70.0)
            .build();
    for (int patient = 0; patient < PATIENTS; patient++) {
      String id = "p-" + patient;
      window.setPatientId(id);
      window.setRmssdMs(10 + (patient * 7919L + minute) % 9001 / 100.0);
      dashboard.accept(window, arrival);
      int age = (patient + minute) % 100;
      if (age < 2) {
        dashboard.accept(
            new Alert(
                id + "/" + (minute - age),
                id,
                "tachycardia",
                age == 0 ? "raised" : "cleared",
                "warning",
                end,
                end,
                "mean_hr_bpm",
                140.0,
                130.0,
                null,
                "The heart rate of " + id + " has been above 130 bpm.",
                false),
            arrival);
      }
    }
  }

  private static void time(HttpClient client, String address, String route)
      throws IOException, InterruptedException {
    long[] millis = new long[REQUESTS];
    for (int at = 0; at < REQUESTS; at++) {
      long before = System.nanoTime();
      var answer =
          client.send(
              HttpRequest.newBuilder(URI.create(address + route)).build(),
              HttpResponse.BodyHandlers.ofString());
      millis[at] = (System.nanoTime() - before) / 1_000_000;
      if (!answer.body().contains("patient_id")) {
        throw new IllegalStateException(route + " lists no patient: " + answer.body());
      }
    }
    Arrays.sort(millis);
    System.out.printf(
        "/%s: median %d ms, slowest %d ms%n", route, millis[REQUESTS / 2], millis[REQUESTS - 1]);
  }
}
