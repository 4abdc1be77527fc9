package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The strap page in Chromium. A script plays the device behind Web Bluetooth's interfaces. */
@Tag("long")
class StrapPageIT extends ShellFixture {
  private static final String PATIENT = "<b>Zoë</b>";

  @Test
  void sendsAStrapsPacketsAndHoldsThemThroughAnOutageAndAReload() throws Exception {
    Broker broker = shell.broker();
    String port = "--port " + Shell.freePort();
    GatewayClient gateway = GatewayClient.start(broker, port);
    String expired =
        Tokens.signed(GatewayClient.SECRET, "'sub': '" + PATIENT + "', " + Tokens.expiry(-1));
    try (Browser browser = Browser.open(shell)) {
      RemoteWebDriver page = browser.driver();
      page.get(gateway.address() + "#token=" + GatewayClient.tokenFor(PATIENT));
      browser.awaitText("#patient", PATIENT);
      assertThat(page.getCurrentUrl()).doesNotContain("token");
      connect(browser);
      notify(browser, "164855036003");
      browser.awaitText("#rate", "72");
      browser.awaitText("#sent", "1");
      assertThat(browser.complaints()).isEmpty();

      page.executeScript("strap.dropOut()");
      browser.awaitText("#strap-state", "Looking for");
      page.executeScript("strap.inRange = true");
      browser.awaitText("#strap-state", "Connected to");
      notify(browser, "14480004");
      browser.awaitText("#strap-state", "no skin contact");
      browser.awaitText("#sent", "2");

      gateway.process().kill();
      notify(browser, "16480002", "16480003");
      browser.awaitText("#delivery", "Offline");
      browser.awaitText("#held", "2");
      page.get("about:blank");
      GatewayClient.start(broker, port);
      page.get(gateway.address() + "#token=" + expired);
      browser.awaitText("#delivery", "has expired");
      browser.awaitText("#held", "2");
      page.findElement(By.id("token")).sendKeys(GatewayClient.tokenFor(PATIENT) + "\n");
      browser.awaitText("#sent", "2");
      browser.awaitText("#held", "0");

      connect(browser);
      notify(browser, Collections.nCopies(10, "0648").toArray(String[]::new));
      browser.awaitText("#strap-state", "no intervals");
    }

    assertThat(GatewayClient.arrived(broker, PATIENT))
        .extracting(
            event ->
                event.deviceId()
                    + Arrays.toString(event.rrMicros())
                    + Arrays.toString(event.valid()))
        .containsExactly(
            "H10 01[833008, 843750][]",
            "H10 01[1000000][false]",
            "H10 01[500000][]",
            "H10 01[750000][]");
  }

  private static void connect(Browser browser) throws Exception {
    browser
        .driver()
        .executeScript(Files.readString(Path.of("src/test/resources/simulated-strap.js")));
    browser.driver().findElement(By.id("connect")).click();
    browser.awaitText("#strap-state", "Connected to H10 01");
  }

  private static void notify(Browser browser, String... packets) {
    for (String hex : packets) {
      browser.driver().executeScript("strap.notify(arguments[0])", hex);
    }
  }
}
