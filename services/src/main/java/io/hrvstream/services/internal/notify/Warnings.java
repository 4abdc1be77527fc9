package io.hrvstream.services.internal.notify;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.function.Consumer;

/** Tells the user of trouble, and of the same trouble at most once an hour. Thread-safe. */
final class Warnings {
  private static final Duration QUIET = Duration.ofHours(1);
  private static final int MOST_REMEMBERED = 1000;

  private final Consumer<String> notes;
  private final Cache<String, Boolean> told =
      Caffeine.newBuilder().expireAfterWrite(QUIET).maximumSize(MOST_REMEMBERED).build();

  Warnings(Consumer<String> notes) {
    this.notes = notes;
  }

  void tell(String sentence) {
    if (told.asMap().putIfAbsent(sentence, true) == null) {
      notes.accept(sentence);
    }
  }
}
