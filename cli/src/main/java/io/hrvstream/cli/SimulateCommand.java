package io.hrvstream.cli;

import io.hrvstream.cli.internal.process.LogFile;
import io.hrvstream.cli.internal.publish.FleetOptions;
import io.hrvstream.cli.internal.publish.PublishOptions;
import io.hrvstream.cli.internal.publish.Speed;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.clients.internal.options.ConfigOption;
import io.hrvstream.recordings.internal.simulation.DueEvent;
import io.hrvstream.recordings.internal.simulation.FleetKind;
import java.time.Instant;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "simulate",
    description = "Publish the beats of a seeded, synthetic fleet.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hrvstream simulate --patients 1000",
      "  hrvstream simulate --fleet mixed --patients 30",
      "  hrvstream simulate --patients 5 --minutes 20 --encoding json"
    })
final class SimulateCommand implements Callable<Integer> {
  @ParentCommand Hrvstream parent;
  @Mixin FleetOptions fleet;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "When the beats begin. Default: so that the last beat is sent as it happens.")
  @Nullable Instant start;

  @Mixin PublishOptions publishing;

  @Mixin ConfigOption config;

  @Override
  public Integer call() throws InterruptedException {
    config.apply();
    Terminal terminal = parent.terminal();
    Speed speed = publishing.speedOr(fleet.endless() ? Speed.REAL_TIME : Speed.MAX);
    if (start == null && fleet.endless() && speed.factor() > 1) {
      throw CommandFailure.badInput(
          "At this --speed the fleet would run into the future, which the job rejects. Add --minutes, or a --start in the past.");
    }
    Instant begin = start == null ? fleet.latestStart(speed) : start;
    Iterator<DueEvent> events = events(begin);
    if (fleet.endless()) {
      terminal.note("Simulating a fleet of %,d until Ctrl-C.".formatted(fleet.patients()));
    }
    LogFile.openForClient("simulate", terminal);
    boolean ended = publishing.publish(events, FleetOptions.micros(begin), speed, terminal);
    if (!ended && !fleet.endless()) {
      throw CommandFailure.failed("Stopped before the end of the simulation.");
    }
    return ExitCode.OK;
  }

  Iterator<DueEvent> events(Instant begin) {
    return fleet.events(FleetKind.CLEAN, begin, publishing.beatsPerEvent());
  }
}
