package io.hrvstream.services.internal.store;

import java.util.List;

/**
 * The erased patients whose rows a table still holds.
 *
 * @param sentence who they are, and the cure
 */
record PendingErasures(int patients, String sentence) {
  static final PendingErasures NONE = new PendingErasures(0, "");

  private static final int IDS_NAMED = 5;

  static PendingErasures of(ResultTable table, List<String> ids, String cure) {
    String named =
        String.join(", ", ids.subList(0, Math.min(ids.size(), IDS_NAMED)))
            .replaceAll("\\p{Cc}", "?");
    String others = ids.size() > IDS_NAMED ? " and %,d more".formatted(ids.size() - IDS_NAMED) : "";
    return new PendingErasures(
        ids.size(),
        "ERASURE PENDING: %s still holds rows of %s%s. %s"
            .formatted(table.sqlName(), named, others, cure));
  }
}
