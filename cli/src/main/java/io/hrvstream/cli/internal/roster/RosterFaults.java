package io.hrvstream.cli.internal.roster;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Collects what is wrong in a roster, so that one run names it all. */
final class RosterFaults {
  private static final int MOST_SHOWN = 100;
  private static final int LONGEST_MESSAGE = 500;

  private final Path file;
  private final Consumer<String> notes;
  private final List<Fault> faults = new ArrayList<>();

  private record Fault(int line, String text) {}

  RosterFaults(Path file, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
  }

  void add(int line, String problem) {
    faults.add(new Fault(line, ": " + problem));
  }

  void add(int line, RosterColumn column, String problem) {
    faults.add(new Fault(line, ", column " + column.name() + ": " + problem));
  }

  int count() {
    return faults.size();
  }

  void throwIfAny() {
    if (faults.isEmpty()) {
      return;
    }
    faults.sort(Comparator.comparingInt(Fault::line));
    for (Fault fault : faults.subList(0, Math.min(faults.size(), MOST_SHOWN))) {
      String text = fault.text();
      notes.accept(
          "%s, line %d%s"
              .formatted(
                  file,
                  fault.line(),
                  text.length() > LONGEST_MESSAGE
                      ? text.substring(0, LONGEST_MESSAGE) + "…"
                      : text));
    }
    throw CommandFailure.badInput(
        "%s has %,d %s%s, so nothing was changed."
            .formatted(
                file,
                faults.size(),
                faults.size() == 1 ? "fault" : "faults",
                faults.size() > MOST_SHOWN
                    ? ", of which the first %d are shown".formatted(MOST_SHOWN)
                    : ""));
  }
}
