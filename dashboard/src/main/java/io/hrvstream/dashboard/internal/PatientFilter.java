package io.hrvstream.dashboard.internal;

import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.web.internal.Parameters;
import io.hrvstream.web.internal.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses patients by a part of their id and by their labels. */
record PatientFilter(String search, List<Label> labels) {
  /** A label that a patient must have, with this value if there is one. */
  record Label(String name, @Nullable String value) {
    static Label of(String text) {
      String[] parts = text.split("=", 2);
      if (parts[0].isEmpty() || (parts.length == 2 && parts[1].isEmpty())) {
        throw new Refusal(400, "label must be NAME=VALUE, or NAME for any value.");
      }
      return new Label(parts[0], parts.length == 2 ? parts[1] : null);
    }

    boolean isOn(Entry entry) {
      String found = entry.labels().get(name);
      return found != null && (value == null || value.equals(found));
    }
  }

  static PatientFilter of(Parameters given) {
    if (given.all("label").size() > Enrolment.MOST_ITEMS) {
      throw new Refusal(
          400, "label may be given at most %s times.".formatted(Enrolment.MOST_ITEMS));
    }
    return new PatientFilter(
        given.text("q").strip(), given.all("label").stream().map(Label::of).toList());
  }

  boolean matchesLabels(Entry entry) {
    for (Label label : labels) {
      if (!label.isOn(entry)) {
        return false;
      }
    }
    return true;
  }

  boolean matchesId(String id) {
    for (int at = 0; at + search.length() <= id.length(); at++) {
      if (id.regionMatches(true, at, search, 0, search.length())) {
        return true;
      }
    }
    return false;
  }
}
