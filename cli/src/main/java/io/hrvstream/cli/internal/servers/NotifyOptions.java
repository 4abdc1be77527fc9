package io.hrvstream.cli.internal.servers;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.kafka.EntryLimits;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import io.hrvstream.clients.internal.options.AlertSection;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.clients.internal.options.RouteSection;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.services.internal.notify.Alertmanager;
import io.hrvstream.services.internal.notify.Endpoint;
import io.hrvstream.services.internal.notify.Notifier;
import io.hrvstream.services.internal.notify.NotifySettings;
import io.hrvstream.services.internal.notify.Receiver;
import io.hrvstream.services.internal.notify.Route;
import io.hrvstream.services.internal.notify.Webhook;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where alerts go, wherever {@code notify} runs. */
public final class NotifyOptions {
  private static final Duration SHORTEST = Duration.ofSeconds(1);
  private static final Duration SHORTEST_STALL = Duration.ofSeconds(5);

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "Post every alert here. It may be repeated.")
  List<String> webhooks = new ArrayList<>();

  @Option(
      names = "--webhook-secret",
      paramLabel = "whsec_...",
      description = "Signs those posts. Write $${file:PATH} or $${env:NAME}.")
  @Nullable String secret;

  @Option(
      names = "--alertmanager",
      paramLabel = "URL",
      description = "Send every alert to this Prometheus Alertmanager. It may be repeated.")
  List<String> alertmanagers = new ArrayList<>();

  @Option(
      names = "--historical",
      description = "Also send them the alerts of beats that came late.")
  boolean historical;

  @Option(
      names = "--remind-after",
      paramLabel = "DURATION",
      description =
          "Send a critical alert again if nobody has acknowledged it. 0s: never. Default: 10m.")
  Duration remindAfter = Duration.ofMinutes(10);

  @Option(
      names = "--stall-after",
      paramLabel = "DURATION",
      description = "Raise a critical alert if beats get no results for this long. Default: 3m.")
  Duration stallAfter = Duration.ofMinutes(3);

  @Option(
      names = "--heartbeat",
      paramLabel = "URL",
      description = "Request this every 30 s while all is well.")
  @Nullable String heartbeat;

  /** Checks the flags and the file's routes. Returns null if they name no receiver. */
  public @Nullable NotifySettings settings(ConfigOption config, Terminal terminal) {
    if (!remindAfter.isZero() && remindAfter.compareTo(SHORTEST) < 0) {
      throw CommandFailure.badInput("--remind-after must be at least 1s, or 0s for no reminders.");
    }
    if (stallAfter.compareTo(SHORTEST_STALL) < 0) {
      throw CommandFailure.badInput("--stall-after must be at least 5s.");
    }
    // A secret is read once, as its file may be a pipe.
    String signing = secret == null ? null : Secrets.resolve("--webhook-secret", secret);
    Map<String, Route> routes = new LinkedHashMap<>();
    Endpoint beating;
    try {
      for (String url : webhooks) {
        Endpoint endpoint = endpoint("webhook", url);
        add(routes, forAll("webhook", endpoint, webhook(endpoint, signing)));
      }
      for (String url : alertmanagers) {
        Endpoint endpoint = endpoint("alertmanager", url);
        add(routes, forAll("alertmanager", endpoint, new Alertmanager(endpoint)));
      }
      beating = heartbeat == null ? null : endpoint("heartbeat", heartbeat);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput("--" + e.getMessage());
    }
    for (RouteSection.Written written : RouteSection.read(config)) {
      add(routes, route(written, signing));
      warnOfUnknownRules(written, config, terminal);
    }
    if (routes.isEmpty() && beating != null) {
      throw CommandFailure.badInput(
          "--heartbeat needs a receiver of alerts. Add --webhook or --alertmanager.");
    }
    return routes.isEmpty()
        ? null
        : new NotifySettings(List.copyOf(routes.values()), remindAfter, stallAfter, beating);
  }

  private static void add(Map<String, Route> routes, Route route) {
    if (routes.put(route.name(), route) != null) {
      throw CommandFailure.badInput(
          "The receiver %s is given twice. Keep one.".formatted(route.name()));
    }
  }

  private Route forAll(String kind, Endpoint endpoint, Receiver receiver) {
    return new Route(
        kind + "-" + endpoint.fingerprint(), receiver, List.of(), List.of(), Map.of(), historical);
  }

  private static Route route(RouteSection.Written written, @Nullable String usualSecret) {
    Receiver receiver;
    try {
      String own = written.webhookSecret();
      String url = written.webhook();
      receiver =
          url == null
              ? new Alertmanager(
                  endpoint("alertmanager", Objects.requireNonNull(written.alertmanager())))
              : webhook(
                  endpoint("webhook", url),
                  own == null ? usualSecret : Secrets.resolve("webhook-secret", own));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(written.place() + e.getMessage());
    }
    return new Route(
        written.name(),
        receiver,
        written.severities(),
        written.rules(),
        written.labels(),
        written.historical());
  }

  private static Endpoint endpoint(String setting, String url) {
    return Endpoint.of(setting, Secrets.resolve(setting, url, Secrets::escapeForUrl));
  }

  private static Webhook webhook(Endpoint endpoint, @Nullable String signing) {
    if (signing == null) {
      throw new IllegalArgumentException(
          "webhook needs a webhook-secret. Make one with: echo whsec_$(openssl rand -base64 32)");
    }
    return new Webhook(endpoint, signing);
  }

  /** A misspelt rule would page nobody, and nothing else would show it. */
  private static void warnOfUnknownRules(
      RouteSection.Written route, ConfigOption config, Terminal terminal) {
    Set<String> known = new HashSet<>(NotifySettings.OWN_RULES);
    known.addAll(AlertSection.ruleNames(config));
    for (String rule : route.rules()) {
      if (!known.contains(rule)) {
        terminal.note(
            "Warning: %s'%s' is no built-in rule, and none of this file."
                .formatted(route.place(), rule));
      }
    }
  }

  /** Starts to deliver, and says so. */
  public static Notifier start(
      NotifySettings settings,
      KafkaConnection kafka,
      @Nullable SchemaRegistry registry,
      EntryLimits limits,
      PrometheusRegistry metrics,
      Terminal terminal)
      throws InterruptedException {
    Notifier notifier = new Notifier(settings, kafka, registry, limits, terminal::note);
    notifier.registerMetrics(metrics);
    terminal.note(
        "Alerts go to "
            + settings.routes().stream().map(Route::name).collect(Collectors.joining(", "))
            + ".");
    return notifier;
  }
}
