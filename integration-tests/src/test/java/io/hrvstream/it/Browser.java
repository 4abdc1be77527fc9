package io.hrvstream.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** An installed browser, without a window. */
record Browser(Launched server, int port, RemoteWebDriver driver) implements AutoCloseable {

  Browser {
    // On a busy machine, axe outlasts the driver's own half minute.
    driver.manage().timeouts().scriptTimeout(Launched.PATIENCE);
  }

  /** Starts Chromium, or skips the test. */
  static Browser open(Shell shell, String... moreFlags) throws Exception {
    assumeTrue(
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "chromedriver"))),
        "Install Chromium and chromedriver: on Debian, the packages chromium and chromium-driver.");
    // Given port 0, chromedriver takes a free one of IPv6 and fails if IPv4's is in use.
    int port = Shell.freePort();
    Launched chromedriver = shell.start("chromedriver", "--port=" + port);
    chromedriver.await("its port", () -> chromedriver.out().toString().contains("successfully"));

    // Chromium's sandbox does not start as root, which builds in containers often are.
    List<String> flags =
        new ArrayList<>(List.of("--headless", "--no-sandbox", "--window-size=1280,900"));
    flags.addAll(List.of(moreFlags));
    var wanted =
        new ImmutableCapabilities(
            "goog:chromeOptions", Map.of("args", flags),
            "goog:loggingPrefs", Map.of("browser", "WARNING"));
    URI address = URI.create("http://127.0.0.1:" + port);
    return new Browser(chromedriver, port, new RemoteWebDriver(address.toURL(), wanted, false));
  }

  /** Starts Firefox, or skips the test. */
  static Browser firefox(Shell shell) throws Exception {
    shell.require(
        "command -v geckodriver && command -v firefox",
        "Install Firefox and geckodriver, and put both on the PATH.");
    int port = Shell.freePort();
    Launched geckodriver = shell.start("geckodriver", "--port", port, "--websocket-port", 0);
    geckodriver.await("its port", () -> geckodriver.out().toString().contains("Listening"));
    var wanted =
        new ImmutableCapabilities("moz:firefoxOptions", Map.of("args", List.of("-headless")));
    return new Browser(
        geckodriver,
        port,
        new RemoteWebDriver(URI.create("http://127.0.0.1:" + port).toURL(), wanted, false));
  }

  /** Returns the first element that a CSS selector finds. */
  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Returns its visible text. */
  String text(String selector) {
    return find(selector).getText();
  }

  void awaitText(String selector, String part) throws Exception {
    await(part + " in " + selector, () -> text(selector).contains(part));
  }

  /** Waits for a condition, also through the loading of another page. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    server.await(
        what,
        () -> {
          try {
            return condition.call();
          } catch (WebDriverException notThereYet) {
            return false;
          }
        });
  }

  /** Types wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses Tab until an element has the focus. */
  void tabTo(String selector) {
    for (int presses = 0; presses < 60 && count(selector + ":focus") == 0; presses++) {
      press(Keys.TAB);
    }
    assertThat(count(selector + ":focus")).as("%s is reached by Tab", selector).isOne();
  }

  /** Returns how far below the top of the screen an element is. */
  double top(String selector) {
    return ((Number)
            driver.executeScript("return arguments[0].getBoundingClientRect().top", find(selector)))
        .doubleValue();
  }

  /** Tells whether all of an element is on the screen, below the page's header. */
  boolean isInView(String selector) {
    String script =
        """
        const box = arguments[0].getBoundingClientRect();
        return box.top >= document.querySelector("header").offsetHeight - 1 && box.bottom <= innerHeight""";
    return (Boolean) driver.executeScript(script, find(selector));
  }

  /** Gives Chromium's page a size, which may be less than a window can have. */
  void resize(int width, int height) throws Exception {
    String command =
        """
        {"cmd": "Emulation.setDeviceMetricsOverride",
         "params": {"width": %d, "height": %d, "deviceScaleFactor": 1, "mobile": false}}"""
            .formatted(width, height);

    URI address =
        URI.create(
            "http://127.0.0.1:%s/session/%s/goog/cdp/execute"
                .formatted(port, driver.getSessionId()));
    HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .send(
            HttpRequest.newBuilder(address)
                .POST(HttpRequest.BodyPublishers.ofString(command))
                .build(),
            HttpResponse.BodyHandlers.discarding());
    await("the new width", () -> driver.executeScript("return innerWidth").equals((long) width));
  }

  /** Returns the serious and critical faults of accessibility that axe-core finds. */
  List<?> seriousFaults() throws IOException {
    try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
      if (driver.executeScript("return typeof axe").equals("undefined")) {
        driver.executeScript(new String(axe.readAllBytes(), UTF_8));
      }
    }
    return (List<?>)
        driver.executeScript(
            """
            return axe.run().then(({ violations }) => violations
              .filter(({ impact }) => ["serious", "critical"].includes(impact))
              .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`))""");
  }

  /** Leaves a picture in target/screenshots, for a person to look at. */
  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  int count(String selector) {
    return driver.findElements(By.cssSelector(selector)).size();
  }

  /** Returns the console's warnings and errors since the last call. */
  List<LogEntry> complaints() {
    return driver.manage().logs().get("browser").getAll();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
