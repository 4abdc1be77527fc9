package io.hrvstream.services.internal.gateway;

import java.util.ArrayList;
import java.util.List;

/**
 * What we use of a notification of Bluetooth's Heart Rate Measurement, characteristic 0x2A37.
 *
 * @param rrMillis the intervals, oldest first, of which there may be none
 * @param contactLost whether the sensor can tell skin contact, and has none
 */
record HeartRateMeasurement(List<Double> rrMillis, boolean contactLost) {
  /** Of any attribute, by the Bluetooth Core Specification. */
  private static final int MOST_BYTES = 512;

  private static final int WIDE_RATE = 1;
  private static final int CONTACT = 1 << 1;
  private static final int TELLS_CONTACT = 1 << 2;
  private static final int ENERGY = 1 << 3;
  private static final int INTERVALS = 1 << 4;
  private static final double MILLIS_A_TICK = 1000.0 / 1024;

  /**
   * Reads a packet's bytes. An interval of 0 takes no time and holds no beat, so it is left out.
   *
   * @throws IllegalArgumentException with a sentence that quotes nothing of the packet
   */
  static HeartRateMeasurement parse(byte[] packet) {
    int flags = packet.length == 0 ? 0 : packet[0];
    int intervalsAt = ((flags & WIDE_RATE) == 0 ? 2 : 3) + ((flags & ENERGY) == 0 ? 0 : 2);
    if (packet.length < intervalsAt) {
      throw new IllegalArgumentException(
          "data is shorter than its flags say; send the whole notification, from its flags on.");
    }
    if (packet.length > MOST_BYTES) {
      throw new IllegalArgumentException(
          "data has more than " + MOST_BYTES + " bytes; send each notification as a packet.");
    }
    int intervalBytes = packet.length - intervalsAt;
    if ((flags & INTERVALS) == 0 ? intervalBytes > 0 : intervalBytes % 2 != 0) {
      throw new IllegalArgumentException(
          "data has bytes left over; send one whole notification of the characteristic 0x2A37.");
    }
    List<Double> rrMillis = new ArrayList<>();
    for (int at = intervalsAt; at < packet.length; at += 2) {
      int ticks = Byte.toUnsignedInt(packet[at]) | Byte.toUnsignedInt(packet[at + 1]) << 8;
      if (ticks > 0) {
        rrMillis.add(ticks * MILLIS_A_TICK);
      }
    }
    return new HeartRateMeasurement(rrMillis, (flags & (TELLS_CONTACT | CONTACT)) == TELLS_CONTACT);
  }
}
