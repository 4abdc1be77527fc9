package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.hrvstream.recordings.internal.simulation.MonthOfNights;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.NightlySummary;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Nights on their way through a real job, to PostgreSQL, FHIR and the dashboard. */
class NightsIT extends ShellFixture {
  @Test
  @Tag("long")
  void theJobsNightsEqualAnalyzeAcrossARestoreAndReachEveryReader() throws Exception {
    List<Beats> events = new ArrayList<>();
    new MonthOfNights(1, Instant.now()).forEachRemaining(due -> events.add(due.beats()));
    events.removeIf(event -> !event.patientId().equals("sim-falls-ill"));
    List<Beats> fortnight = events.subList(events.size() / 2, events.size());
    int middle = fortnight.size() / 2;
    Path whole = StrapDay.write(fortnight, shell.folder().resolve("all.jsonl"));
    Broker broker = shell.broker();
    try (Database database = Database.started()) {
      for (List<Beats> part :
          List.of(fortnight.subList(0, middle), fortnight.subList(middle, fortnight.size()))) {
        Path file = StrapDay.write(part, shell.folder().resolve("part.jsonl"));
        broker.hrvstream("replay --speed max", file).awaitExit(0);
        broker
            .hrvstream(
                "run --until-end --fhir --step 5m --day-zone Europe/Paris",
                "--postgres",
                database.urlFor(shell))
            .awaitExit(0);
      }

      Map<String, NightlySummary> last = new TreeMap<>();
      for (NightlySummary night :
          Tables.parse(broker.committed("hrv-nightly"), NightlySummary.class)) {
        last.put(night.getNight(), NightlySummary.newBuilder(night).setRevision(0).build());
      }
      List<String> analysed =
          shell
              .hrvstream("analyze --nightly --day-zone Europe/Paris --format jsonl", whole)
              .awaitExit(0)
              .out();
      assertThat(last.values())
          .hasSizeGreaterThan(13)
          .containsExactlyElementsOf(Tables.parse(analysed, NightlySummary.class));
      Tables.assertColumns(database, "hrv_nightly", NightlySummary.getClassSchema());
      assertThat(database.count("hrv_nightly")).isEqualTo(last.size());
      assertThat(broker.committedText("hrv-fhir"))
          .anyMatch(line -> line.contains("referenceRange"))
          .anyMatch(line -> line.contains("hrv_day"))
          .allMatch(line -> line.startsWith("{\"resourceType\":\"Observation\""));
      assertThat(broker.committedText("hrv-fhir-alerts"))
          .anyMatch(line -> line.contains("nightly_drop"));

      Broker empty = shell.broker("--port 0 --data-dir empty");
      Launched dashboard =
          empty.hrvstream("dashboard --port 0", "--postgres", database.urlFor(shell));
      String api =
          dashboard.awaitNote("(http://127\\S+/)").group(1) + "api/patient?id=sim-falls-ill";
      assertThat(DemoIT.get(api)).contains("\"status\":\"low\"");

      try (KeyedRecords records = new KeyedRecords(broker)) {
        records.erase("sim-falls-ill");
      }
      broker.hrvstream("store --until-end", "--postgres", database.urlFor(shell)).awaitExit(0);
      assertThat(database.count("hrv_nightly")).isZero();
    }
  }

  @Test
  @Tag("long")
  void theDemoShowsAMonthInWhichOneWearerFallsIll() throws Exception {
    Launched demo = shell.hrvstream("demo --nights");
    String address = demo.awaitNote("dashboard is at (\\S+)").group(1);
    demo.await(
        "all nights",
        () -> DemoIT.get(address + "api/patient?id=sim-steady").split("\"night\":").length == 31);
    demo.await("the alert", () -> DemoIT.get(address + "api/alerts").contains("nightly_drop"));
    try (Browser browser = Browser.open(shell)) {
      browser.driver().get(address + "#/?sort=night&order=asc");
      browser.awaitText("#patients tbody tr", "sim-falls-ill");
      assertThat(browser.text("#patients tbody tr")).contains("Low");
      browser.screenshot("nights-fleet");
      browser.driver().get(address + "#/patient?id=sim-falls-ill");
      browser.awaitText("#tables", "Usual range");
      assertThat(browser.find(".nights .low").getDomAttribute("d").split("M"))
          .hasSizeGreaterThan(2);
      assertThat(browser.seriousFaults()).isEmpty();
      browser
          .driver()
          .executeScript("document.querySelector('.nights').scrollIntoView({block: 'center'})");
      browser.screenshot("nights-patient");
    }
  }
}
