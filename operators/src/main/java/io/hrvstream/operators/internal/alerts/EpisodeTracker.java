package io.hrvstream.operators.internal.alerts;

import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.schemas.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The episodes along one ordered run of windows: the live ones, or those of an upload. */
final class EpisodeTracker {
  /** A run of windows survives this much, or a window's length, in which none could be judged. */
  private static final long LONGEST_PAUSE_MILLIS = 5 * 60_000;

  final List<Episode> episodes = new ArrayList<>();
  long exerciseMillis = Observed.NEVER;

  @Nullable Episode find(Rule rule) {
    for (Episode episode : episodes) {
      if (episode.isOf(rule)) {
        return episode;
      }
    }
    return null;
  }

  /**
   * Counts a window for or against an episode, and returns the episode if it must now turn. Every
   * window after the first of a run adds one step to it, however far they overlap.
   */
  @Nullable Episode count(
      Rule rule, long clearMillis, WindowGrid grid, Observed window, @Nullable Finding finding) {
    long step = 1000L * grid.stepSeconds();
    Episode episode = surviving(rule, grid, window, finding);
    if (finding == null || (episode == null && !finding.holds())) {
      return null;
    }
    if (episode == null) {
      episode = new Episode(rule, window.startMillis());
      episodes.add(episode);
    } else if (window.endMillis() <= episode.judgedMillis) {
      return null;
    }
    episode.judgedMillis = window.endMillis();
    episode.run = episode.raised && !finding.recovered() ? 0 : episode.run + 1;
    long needed = episode.raised ? clearMillis : rule.forMillis();
    return (episode.run - 1) * step >= needed ? episode : null;
  }

  /** Returns the rule's episode, unless it was not yet raised and this window breaks its run. */
  private @Nullable Episode surviving(
      Rule rule, WindowGrid grid, Observed window, @Nullable Finding finding) {
    long step = 1000L * grid.stepSeconds();
    Episode episode = find(rule);
    if (episode != null
        && window.endMillis() - episode.judgedMillis
            > step + Math.max(LONGEST_PAUSE_MILLIS, 1000L * grid.lengthSeconds())) {
      episode.run = 0;
    }
    if (episode != null
        && !episode.raised
        && (episode.run == 0 || (finding != null && !finding.holds()))) {
      episodes.remove(episode);
      episode = null;
    }
    return episode;
  }

  /** Ends episodes for a cause other than recovery, as of the last window that they judged. */
  void end(
      Predicate<Episode> which,
      String patientId,
      String cause,
      boolean historical,
      Consumer<Alert> out) {
    for (int i = 0; i < episodes.size(); i++) {
      if (which.test(episodes.get(i))) {
        Episode episode = episodes.remove(i--);
        if (episode.raised) {
          out.accept(episode.turn(patientId, cause + " No recovery was seen.", historical));
        }
      }
    }
  }

  void write(ByteWriter out) {
    PatientAlerts.writeTime(out, exerciseMillis);
    out.unsigned(episodes.size());
    episodes.forEach(episode -> episode.write(out));
  }

  void read(ByteReader in) {
    exerciseMillis = PatientAlerts.readTime(in);
    for (int left = in.count(); left > 0; left--) {
      episodes.add(new Episode(in));
    }
  }
}
