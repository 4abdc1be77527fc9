package io.hrvstream.cli.internal.roster;

import io.hrvstream.operators.internal.alerts.RuleBook;
import io.hrvstream.schemas.internal.Enrolment;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column of a roster holds.
 *
 * @param index its place, from 0
 * @param target the name of a label, or {@code rule.key} of a limit, or else empty
 */
record RosterColumn(int index, String heading, Kind kind, String target) {
  private static final Pattern LABEL = Pattern.compile("(?is)(labels?) *[.:] *(.*)");
  private static final Pattern LIMIT = Pattern.compile("(?i)(?:alerts? *[.:])?([^.]+)\\.([^.]+)");

  /** The kinds, in the order in which a row's cells are applied. */
  enum Kind {
    PATIENT_ID,
    STATUS,
    TIME_ZONE,
    PAUSED_UNTIL,
    DEVICES,
    LABELS,
    LABEL,
    ALERTS,
    LIMIT,
    /** What {@code patient list} adds to a patient whose last record is bad. */
    PROBLEM,
    UNNAMED
  }

  /** Reads a heading, or throws an {@link IllegalArgumentException} that says what to call it. */
  static RosterColumn of(int index, String heading, Set<String> ownRules) {
    String text = Normalizer.normalize(heading, Normalizer.Form.NFKC);
    Matcher label = LABEL.matcher(text);
    if (label.matches()) {
      return new RosterColumn(index, heading, Kind.LABEL, labelName(label));
    }
    Matcher limit = LIMIT.matcher(text);
    if (limit.matches() && RuleBook.KEYS.contains(joined(limit.group(2), "-"))) {
      String rule =
          ownRules.stream()
              .filter(own -> joined(own, "_").equals(joined(limit.group(1), "_")))
              .findFirst()
              .orElse(joined(limit.group(1), "_"));
      return new RosterColumn(index, heading, Kind.LIMIT, rule + "." + joined(limit.group(2), "-"));
    }
    Kind kind = heading.isEmpty() ? Kind.UNNAMED : plainKind(text);
    if (kind == Kind.UNNAMED && !heading.isEmpty()) {
      throw new IllegalArgumentException(
          limit.matches()
              ? "No alert rule has a setting '%s'. A limit's column is named like low_heart_rate.below, and a label's like label.team."
                  .formatted(limit.group(2))
              : "There is no such column. To keep it as a label, call it label.%s, or else delete it. The others are patient_id, status, time_zone, paused_until, devices, and limits such as low_heart_rate.below."
                  .formatted(joined(text.replaceAll("[^\\p{L}\\p{N}]", " "), "_")));
    }
    return new RosterColumn(index, heading, kind, "");
  }

  static boolean namesPatients(String heading) {
    return plainKind(Normalizer.normalize(heading, Normalizer.Form.NFKC)) == Kind.PATIENT_ID;
  }

  /** Returns its letter in a spreadsheet, and its heading. */
  String name() {
    StringBuilder letters = new StringBuilder();
    for (int rest = index; rest >= 0; rest = rest / 26 - 1) {
      letters.insert(0, (char) ('A' + rest % 26));
    }
    return heading.isEmpty() ? letters.toString() : letters + " (" + heading + ")";
  }

  private static Kind plainKind(String heading) {
    return switch (heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_.#*:-]", "")) {
      case "patientid", "patient", "id" -> Kind.PATIENT_ID;
      case "status" -> Kind.STATUS;
      case "timezone" -> Kind.TIME_ZONE;
      case "pauseduntil" -> Kind.PAUSED_UNTIL;
      case "devices", "device" -> Kind.DEVICES;
      case "labels" -> Kind.LABELS;
      case "alerts" -> Kind.ALERTS;
      case "problem" -> Kind.PROBLEM;
      default -> Kind.UNNAMED;
    };
  }

  /** The capitals of "Label.Team" are a heading's style, but those of "label.wardNo" are meant. */
  private static String labelName(Matcher heading) {
    String name = heading.group(2).replaceAll("\\s+", "_");
    boolean styled = Character.isUpperCase(heading.group(1).charAt(0));
    Enrolment.checkLabelName(name);
    return styled ? name.toLowerCase(Locale.ROOT) : name;
  }

  private static String joined(String words, String joint) {
    return words.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", joint);
  }
}
