package io.hrvstream.services.internal.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values follow from the layout in Bluetooth's Heart Rate Service 1.0. */
class HeartRateMeasurementTest {
  private static HeartRateMeasurement parse(String hex) {
    return HeartRateMeasurement.parse(HexFormat.of().parseHex(hex));
  }

  @Test
  void intervalsCountTicksOfA1024thOfASecond() {
    assertThat(parse("164855036003"))
        .isEqualTo(new HeartRateMeasurement(List.of(853 / 1.024, 843.75), false));
    assertThat(parse("1048ffff").rrMillis()).containsExactly(65_535 * 1000.0 / 1024);
    assertThat(parse("10480000" + "0004").rrMillis()).containsExactly(1000.0);
    assertThat(parse("0648").rrMillis()).isEmpty();
    assertThat(parse("1648").rrMillis()).isEmpty();
  }

  @Test
  void contactIsLostOnlyIfTheSensorCanTell() {
    assertThat(
            Stream.of("10", "12", "14", "16").map(flags -> parse(flags + "480004").contactLost()))
        .containsExactly(false, false, true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "16", "1748", "1e4801", "164855", "06485503"})
  void aPacketThatDoesNotFitItsFlagsIsRefused(String hex) {
    assertThatThrownBy(() -> parse(hex)).isInstanceOf(IllegalArgumentException.class);
  }

  @Property(seed = "1", tries = 2000)
  void everyLayoutGivesItsIntervals(
      @ForAll byte flags,
      @ForAll @Size(max = 9) List<@IntRange(min = 1, max = 65_535) Integer> ticks) {
    ByteBuffer packet = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    packet.put((byte) (flags | 0x10)).put((byte) 200);
    if ((flags & 1) != 0) {
      packet.put((byte) 1);
    }
    if ((flags & 8) != 0) {
      packet.putShort((short) 777);
    }
    ticks.forEach(each -> packet.putShort(each.shortValue()));

    assertThat(
            HeartRateMeasurement.parse(Arrays.copyOf(packet.array(), packet.position())).rrMillis())
        .isEqualTo(ticks.stream().map(each -> each * 1000.0 / 1024).toList());
  }

  @Test
  void randomBytesAreReadOrRefused() {
    Random random = new Random(1);
    int read = 0;
    for (int round = 0; round < 200_000; round++) {
      byte[] packet = new byte[random.nextInt(round % 50 == 0 ? 700 : 12)];
      random.nextBytes(packet);
      try {
        List<Double> intervals = HeartRateMeasurement.parse(packet).rrMillis();
        if (2 * intervals.size() > packet.length - 2
            || !intervals.stream().allMatch(rr -> rr > 0 && rr < 64_000)) {
          throw new AssertionError(HexFormat.of().formatHex(packet) + " gave " + intervals);
        }
        read++;
      } catch (IllegalArgumentException e) {
        assertThat(e.getMessage()).startsWith("data ");
      }
    }
    assertThat(read).isBetween(20_000, 180_000);
  }
}
