package io.hrvstream.it;

import static io.hrvstream.it.Alerts.cleared;
import static io.hrvstream.it.Alerts.raised;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hrvstream.dashboard.internal.AuditLog;
import io.hrvstream.dashboard.internal.Dashboard;
import io.hrvstream.dashboard.internal.Limits;
import io.hrvstream.dashboard.internal.Team;
import io.hrvstream.dashboard.internal.UserFile;
import io.hrvstream.schemas.WindowResult;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The worklist as a nurse uses it, on a dashboard that the tests feed. */
class WorklistPageIT extends ShellFixture {
  private static final String ANN = "ann+0123456789abcdef";
  private static final String BOB = "bob-0123456789abcdef";
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private Dashboard dashboard;

  @BeforeEach
  void openDashboard() throws IOException {
    UserFile users =
        new UserFile(() -> "Ann:responder:%s\nBob:responder:%s".formatted(ANN, BOB), warning -> {});
    dashboard =
        new Dashboard(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            new Team(null, users, null, AuditLog.NONE),
            null,
            null,
            Limits.forHeap(1 << 26));
    dashboard.writeActionsTo(action -> {});
    for (int patient = 0; patient < 60; patient++) {
      String id = "p-%02d".formatted(patient);
      dashboard.enrol(
          id,
          new Enrolment(
              id,
              PatientStatus.ACTIVE,
              null,
              null,
              Map.of("team", patient % 2 == 0 ? "north" : "south"),
              Map.of(),
              List.of()));
      for (int minute = 30; minute > 3; minute--) {
        dashboard.accept(window(id, minute), Instant.now().minusSeconds(200));
      }
    }
  }

  @AfterEach
  void closeDashboard() {
    dashboard.close();
  }

  private static WindowResult window(String id, int minutesAgo) {
    Instant end = Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(60L * minutesAgo);
    return BrowserIT.window(id, 0, minutesAgo % 11 == 0 ? "doubtful" : "good", 40 + minutesAgo % 7)
        .setWindowStart(end.minusSeconds(300))
        .setWindowEnd(end)
        .setMeanHrBpm(60.0 + minutesAgo % 5)
        .build();
  }

  private void give(SpecificRecord... records) {
    Stream.of(records).forEach(record -> dashboard.accept(record, Instant.now()));
    dashboard.kafkaAnswered(false);
  }

  private void signIn(Browser browser, String view) throws Exception {
    browser.driver().get(dashboard.address() + view);
    browser.find("#token").sendKeys(ANN + Keys.ENTER);
    browser.awaitText("#user", "Ann");
  }

  private void bobActs(String alertId, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create(dashboard.address() + "api/alerts/" + alertId + "/actions"))
            .header("Authorization", "Bearer " + BOB)
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    assertThat(
            HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"chromium", "firefox"})
  void anAlertIsTakenNotedAndClosedByKeyboardBesideAnotherPerson(String kind) throws Exception {
    give(raised("p-01", "critical"), raised("p-02", "warning"), cleared("p-02", "warning"));
    try (Browser browser = kind.equals("firefox") ? Browser.firefox(shell) : Browser.open(shell)) {
      signIn(browser, "#/alerts");
      browser.awaitText("#open-alerts", "2 new");
      assertThat(browser.text("[data-row=p-02]")).contains("Ended", "nobody has it");

      browser.tabTo("[data-key='acknowledge p-01']");
      browser.press(Keys.ENTER);
      browser.awaitText("[data-row=p-01]", "You have it");
      browser.press(Keys.TAB, Keys.ENTER, MARKUP);
      bobActs("p-01", "{\"action\": \"acknowledge\"}");
      give(raised("p-03", "critical"));
      browser.awaitText("[data-row=p-01]", "Bob has it");
      browser.press(" still typing", Keys.TAB, Keys.ENTER);
      browser.awaitText("[data-row=p-01] .actions", "Ann noted: " + MARKUP + " still typing");
      browser.press(Keys.TAB, Keys.ENTER, "False alarm", Keys.TAB, Keys.ENTER);
      browser.awaitText("[data-row=p-01]", "Closed by Ann");
      assertThat(browser.count("main img")).isZero();

      browser.find("[data-hours='1']").sendKeys(Keys.ENTER);
      browser.awaitText("#open-alerts h2", "Alerts 3");
      assertThat(browser.text("[data-row=p-01]")).contains("Bob took it", "False alarm");
      browser.find("[data-row=p-01] h3 a").sendKeys(Keys.ENTER);
      browser.awaitText("#readout", "Window");
      browser.find("#sign-out").sendKeys(Keys.ENTER);
      browser.awaitText("h1", "Sign in");
    }
  }

  @Test
  void noAlertCanBeMissedAndThePageSaysWhenItIsStale() throws Exception {
    try (Browser browser = Browser.open(shell)) {
      browser.driver().get(dashboard.address() + "?token=" + ANN);
      browser.awaitText("#user", "Ann");
      browser
          .driver()
          .get(
              "data:text/html,<a href='%s%%23/patient?id=p-05'>A link from another site</a>"
                  .formatted(dashboard.address()));
      browser.find("a").click();
      browser.awaitText("#readout", "Window");

      give(raised("p-40", "critical"));
      browser.awaitText("#critical", "Very low heart rate, p-40");
      browser.awaitText("#notice", "No window has come for");
      assertThat(browser.find("#notice").getText()).containsPattern("for [3-9]\\Wmin");
      assertThat(browser.driver().getTitle()).startsWith("(1) Critical · Stale");
      assertThat(browser.find("#announcement[role=alert]").getDomProperty("textContent"))
          .contains("p-40");
      give(window("p-05", 1));
      browser.awaitText("#freshness", "Live");

      browser.driver().get(dashboard.address() + "#/?q=p-0");
      give(cleared("p-40", "critical"), raised("p-41", "critical"));
      browser.awaitText("#critical", "2 new critical alerts: Very low heart rate, p-41");
      browser.driver().get(dashboard.address() + "#/");
      browser.awaitText("#open-alerts [data-row=p-40]", "Ended");
      IntStream.range(0, 28).forEach(patient -> give(raised("w-" + patient, "warning")));
      browser.awaitText("#open-alerts", "All 30 in the worklist");
      browser.find("#open-alerts .heading a").sendKeys(Keys.ENTER);
      browser.awaitText("#open-alerts", "Page 1 of 2");
      assertThat(browser.count(".card")).isEqualTo(25);
      browser.find("[data-key=Next]").sendKeys(Keys.ENTER);
      browser.awaitText("#open-alerts", "Page 2 of 2");
      assertThat(browser.count(".card")).isEqualTo(5);

      dashboard.close();
      browser.awaitText("#freshness", "Stale");
    }
  }

  @Test
  void nothingMovesUnderTheHandAndThePlaceIsKept() throws Exception {
    try (Browser browser = Browser.open(shell)) {
      signIn(browser, "#/?q=p-");
      browser.awaitText("#patients", "p-49");
      String row = "#patients [data-row=p-02] a";
      new Actions(browser.driver()).moveToElement(browser.find(row)).perform();
      double top = browser.top(row);
      give(raised("p-30", "critical"), raised("p-31", "warning"));
      browser.awaitText("#patients [data-row=p-30]", "Very low heart rate");
      browser.awaitText("#open-alerts", "2 new");
      assertThat(browser.top(row)).isCloseTo(top, within(1.5));
      new Actions(browser.driver()).click().perform();
      browser.awaitText("#heading", "p-02");

      browser.driver().navigate().back();
      String far = "#patients [data-row=p-41] a";
      browser.awaitText(far, "p-41");
      browser
          .driver()
          .executeScript("arguments[0].scrollIntoView({block: 'center'})", browser.find(far));
      new Actions(browser.driver()).moveToLocation(1, 1).perform();
      double place = browser.top(far);
      browser.driver().navigate().refresh();
      browser.await(
          "the place after a reload",
          () -> browser.count(far) > 0 && Math.abs(browser.top(far) - place) < 2);
      browser.find(far).click();
      browser.awaitText("#readout", "Window");
      browser.driver().navigate().refresh();
      browser.awaitText("#readout", "Window");
      browser.find("#back").click();
      browser.await(
          "the place after going back",
          () -> browser.count(far) > 0 && Math.abs(browser.top(far) - place) < 2);
      assertThat(browser.find("#search").getDomProperty("value")).isEqualTo("p-");

      browser.resize(360, 640);
      browser.find("#search").sendKeys("3");
      browser.awaitText("#patients", "10 patients");
      assertThat(browser.isInView("#search")).isTrue();
      browser.driver().get(dashboard.address() + "#/patient?id=p-30");
      browser.awaitText("#readout", "Window");
      browser.tabTo("#charts");
      browser.screenshot("readout-on-a-phone");
      assertThat(browser.isInView("#readout")).isTrue();
      browser.find("#charts > :last-child .u-over").click();
      assertThat(browser.isInView("#readout")).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"light", "dark"})
  void axeFindsNoSeriousFaultAndNothingIsWiderThanAPhone(String theme) throws Exception {
    give(
        raised("p-01", "critical"),
        raised("p-02", "warning"),
        cleared("p-02", "warning"),
        raised("p-03", "info"),
        window("p-01", 1));
    bobActs(
        "p-03", "{\"action\": \"acknowledge\", \"note\": \"Rang her. She was climbing stairs.\"}");
    try (Browser browser =
        Browser.open(
            shell, "--blink-settings=preferredColorScheme=" + (theme.equals("dark") ? 0 : 1))) {
      browser.driver().get(dashboard.address());
      assertThat(
              browser
                  .driver()
                  .executeScript(
                      "return matchMedia('(prefers-color-scheme: %s)').matches".formatted(theme)))
          .isEqualTo(true);
      assertThat(browser.seriousFaults()).isEmpty();
      signIn(browser, "");
      for (int width : List.of(1280, 360)) {
        browser.resize(width, 900);
        for (var view :
            Map.of("?size=8", "#patients", "alerts", "#open-alerts", "patient?id=p-01", "#tables")
                .entrySet()) {
          browser.driver().get(dashboard.address() + "#/" + view.getKey());
          browser.awaitText(view.getValue(), "Very low heart rate");
          browser.awaitText("#open-alerts", "nobody has it");
          browser.find("[data-key='note p-01']").sendKeys(Keys.ENTER);
          browser.screenshot("%s-%d-%s".formatted(theme, width, view.getValue().substring(1)));
          assertThat(browser.seriousFaults()).as("%s at %d", view.getKey(), width).isEmpty();
          assertThat(
                  browser
                      .driver()
                      .executeScript("return document.documentElement.scrollWidth <= innerWidth"))
              .isEqualTo(true);
        }
      }
    }
  }
}
