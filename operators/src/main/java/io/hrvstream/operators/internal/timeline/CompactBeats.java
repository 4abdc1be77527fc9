package io.hrvstream.operators.internal.timeline;

import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.operators.internal.state.ByteReader;
import io.hrvstream.operators.internal.state.ByteWriter;
import io.hrvstream.operators.internal.state.RiceReader;
import io.hrvstream.operators.internal.state.RiceWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The form of beats in the archive: about a byte each if their intervals are whole milliseconds or
 * Bluetooth's 1/1024 s, and about two otherwise. It is slower than {@link PackedBeats}, and cannot
 * be appended to.
 *
 * <p>Each field is a column of what the beat before does not predict. That is the change of the
 * interval, and for the other fields mostly nothing.
 */
final class CompactBeats {
  /** The units that intervals may be whole numbers of, by how many make a second. */
  private static final long[] UNITS = {1000, 1024, 1_000_000};

  private static final long MICROS_PER_SECOND = 1_000_000;

  private CompactBeats() {}

  /** Writes beats {@code [from, to)}, of which there must be one. */
  static void write(BeatLog log, int from, int to, ByteWriter out) {
    int count = to - from;
    long perSecond = unitOf(log, from, to);
    long slackMicros = 1000;
    List<String> devices = new ArrayList<>(List.of(log.device(from)));
    long[] changes = new long[count];
    long[] slacks = new long[count];
    long[] skips = new long[count];
    long[] markChanges = new long[count];
    long[] deviceChanges = new long[count];
    long units = 0;
    for (int i = from, at = 0; i < to; i++, at++) {
      changes[at] = inUnits(log.rr(i), perSecond) - units;
      units += changes[at];
      if (i > from) {
        slacks[at] = log.slack(i);
        slackMicros = slacks[at] % 1000 == 0 ? slackMicros : 1;
        skips[at] = log.sequence(i) - BeatLog.numberAfter(log.sequence(i - 1));
        markChanges[at] = log.marks(i) ^ log.marks(i - 1);
        if (!log.device(i).equals(log.device(i - 1))) {
          if (!devices.contains(log.device(i))) {
            devices.add(log.device(i));
          }
          deviceChanges[at] = 1L + devices.indexOf(log.device(i));
        }
      }
    }
    for (int at = 0; slackMicros > 1 && at < count; at++) {
      slacks[at] /= 1000;
    }
    out.unsigned(count).unsigned(perSecond).unsigned(slackMicros);
    out.signed(log.end(from) - log.rr(from)).signed(log.sequence(from)).unsigned(log.marks(from));
    out.unsigned(devices.size());
    devices.forEach(out::text);
    new RiceWriter(out)
        .column(changes)
        .sparseColumn(slacks)
        .sparseColumn(skips)
        .sparseColumn(markChanges)
        .sparseColumn(deviceChanges)
        .finish();
  }

  /** Adds the beats to the end of a log. */
  static void read(ByteReader in, BeatLog into) {
    int count = in.count();
    long perSecond = in.unsigned();
    long slackMicros = in.unsigned();
    long end = in.signed();
    long sequence = in.signed();
    long marks = in.unsigned();
    String[] devices = new String[in.count()];
    Arrays.setAll(devices, unused -> in.text());
    RiceReader columns = new RiceReader(in);
    long[] changes = columns.column(count);
    long[] slacks = columns.sparseColumn(count);
    long[] skips = columns.sparseColumn(count);
    long[] markChanges = columns.sparseColumn(count);
    long[] deviceChanges = columns.sparseColumn(count);
    String device = devices[0];
    long units = 0;
    for (int i = 0; i < count; i++) {
      units += changes[i];
      long rr = inMicros(units, perSecond);
      end += rr + slacks[i] * slackMicros;
      sequence = i == 0 ? sequence : BeatLog.numberAfter(sequence) + skips[i];
      marks ^= markChanges[i];
      device = deviceChanges[i] == 0 ? device : devices[(int) deviceChanges[i] - 1];
      into.add(end, rr, sequence, device, (byte) marks);
    }
  }

  private static long unitOf(BeatLog log, int from, int to) {
    int unit = 0;
    int i = from;
    while (i < to && UNITS[unit] < MICROS_PER_SECOND) {
      if (inMicros(inUnits(log.rr(i), UNITS[unit]), UNITS[unit]) == log.rr(i)) {
        i++;
      } else {
        unit++;
        i = from;
      }
    }
    return UNITS[unit];
  }

  private static long inUnits(long micros, long perSecond) {
    return (micros * perSecond + MICROS_PER_SECOND / 2) / MICROS_PER_SECOND;
  }

  private static long inMicros(long units, long perSecond) {
    // A division by a constant is a multiplication, and many times faster.
    return perSecond == 1024
        ? (units * MICROS_PER_SECOND + 512) / 1024
        : perSecond == 1000 ? units * 1000 : units;
  }
}
