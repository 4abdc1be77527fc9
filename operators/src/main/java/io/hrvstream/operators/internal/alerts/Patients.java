package io.hrvstream.operators.internal.alerts;

import io.hrvstream.operators.internal.Wildcard;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Patient ids, and patterns in which a star stands for any text. */
final class Patients {
  private final Set<String> ids = new HashSet<>();
  private final List<Wildcard> patterns = new ArrayList<>();

  Patients(List<String> idsAndPatterns) {
    for (String each : idsAndPatterns) {
      if (each.contains("*")) {
        patterns.add(new Wildcard(each));
      } else {
        ids.add(each);
      }
    }
  }

  boolean isEmpty() {
    return ids.isEmpty() && patterns.isEmpty();
  }

  boolean contains(String patientId) {
    for (Wildcard pattern : patterns) {
      if (pattern.matches(patientId)) {
        return true;
      }
    }
    return ids.contains(patientId);
  }
}
