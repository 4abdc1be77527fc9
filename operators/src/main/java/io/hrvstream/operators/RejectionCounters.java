package io.hrvstream.operators;

import io.hrvstream.schemas.RejectedEvent;
import io.hrvstream.schemas.RejectionReason;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** Counts one operator's rejections by their reason. */
final class RejectionCounters {
  private final Map<String, Counter> counters = new HashMap<>();

  /** Each reason begins at zero, or a rate would miss its first rejection. */
  RejectionCounters(MetricGroup group) {
    for (RejectionReason reason : RejectionReason.values()) {
      counters.put(reason.code(), group.addGroup("reason", reason.code()).counter("rejections"));
    }
  }

  void count(RejectedEvent rejected) {
    Objects.requireNonNull(counters.get(rejected.getReason())).inc();
  }
}
