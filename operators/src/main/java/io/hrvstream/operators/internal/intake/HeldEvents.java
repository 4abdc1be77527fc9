package io.hrvstream.operators.internal.intake;

import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.PackedInputs;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.state.StoredForm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** A patient's events that wait for a decision, in the order of their stamps. */
final class HeldEvents {
  /** A stage that holds this many decides at once. */
  static final int MOST = 4096;

  private static final long INDEX_KEY = -1;

  private final StoredForm form;
  private final PatientStorage.Entries<Long> stored;

  /** What is known of an event without reading it. Keys rise in the order of holding. */
  record Entry(long key, long startMicros, long timeMicros, long arrivalMillis) {}

  HeldEvents(String name, PatientStorage storage) {
    form = new StoredForm(name, 1);
    stored = storage.entries(form, Long.class);
  }

  List<Entry> index() {
    List<Entry> index = new ArrayList<>();
    ByteReader in = new ByteReader(stored.get(INDEX_KEY));
    if (in.hasMore()) {
      form.readVersion(in);
    }
    while (in.hasMore()) {
      index.add(new Entry(in.unsigned(), in.signed(), in.signed(), in.signed()));
    }
    return index;
  }

  /** Returns how many are now held. */
  int add(DecodedEvent event) {
    List<Entry> index = index();
    long key = index.stream().mapToLong(Entry::key).max().orElse(-1) + 1;
    index.add(
        new Entry(
            key,
            event.beats().startMicros(),
            event.beats().timeMicros(),
            event.origin().arrivalMillis()));
    index.sort(Comparator.comparingLong(Entry::timeMicros));
    stored.put(key, PackedInputs.pack(event).toArray());
    write(index);
    return index.size();
  }

  DecodedEvent get(Entry entry) {
    return (DecodedEvent) PackedInputs.unpack(new ByteReader(stored.get(entry.key)));
  }

  /** Removes and returns some. The test sees the entries in order. */
  List<DecodedEvent> take(Predicate<Entry> wanted) {
    List<DecodedEvent> taken = new ArrayList<>();
    List<Entry> left = new ArrayList<>();
    for (Entry entry : index()) {
      if (wanted.test(entry)) {
        taken.add(get(entry));
        stored.remove(entry.key);
      } else {
        left.add(entry);
      }
    }
    if (!taken.isEmpty()) {
      write(left);
    }
    return taken;
  }

  List<DecodedEvent> takeAll() {
    return take(entry -> true);
  }

  void clear() {
    stored.clear();
  }

  private void write(List<Entry> index) {
    if (index.isEmpty()) {
      stored.remove(INDEX_KEY);
      return;
    }
    ByteWriter out = form.writer(28 * index.size());
    index.forEach(
        entry ->
            out.unsigned(entry.key)
                .signed(entry.startMicros)
                .signed(entry.timeMicros)
                .signed(entry.arrivalMillis));
    stored.put(INDEX_KEY, out.toArray());
  }
}
