package io.hrvstream.recordings;

import static io.hrvstream.recordings.Intervals.endMicros;
import static io.hrvstream.recordings.Intervals.gaps;
import static io.hrvstream.recordings.Intervals.rrMicros;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.analysis.series.Source;
import io.hrvstream.recordings.internal.SeriesCopies;
import io.hrvstream.recordings.internal.events.RecordingEvents;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.Encoding;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What files say of their sensor, and of which intervals are valid. */
class SensorFilesTest {
  private static final long START = 1_772_352_000_000_000L;
  private static final String WATCH =
      """
      dataReceived,timestamp,hr,hrStatus,ibi,ibiStatus
      1772352009000,1772351999000,0,0,[],[]
      1772352009000,1772352000000,72,1,"[800,810,400]","[0,0,-1]"
      1772352009000,1772352001000,72,1,[],[]
      1772352009000,1772352002500,72,1,[820],[0]
      1772352019000,1772352010000,72,1,"[830,840]","[0,0]"
      """;
  private static final String EVENTS =
      """
      {"patient_id":"p","time":1772352001600,"rr_ms":[800,800],"device_id":"ring","sensor":"ppg","valid":[true,false]}
      {"patient_id":"p","time":1772352002500,"rr_ms":[810],"device_id":"ring","sensor":"ppg","valid":[0],"activity":"walking"}
      """;

  /** In the last column, + is a valid interval, - one that is not, and ? one without a verdict. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rr,valid&800,true&810,false&820,true                            | ECG | +-+
          rr,artifact&800,0&810,1&820,0                                   | ECG | ?-?
          rr,sensor&800,ppg&810,ppg&820,ppg                               | PPG | ???
          PP-interval [ms];blocker;contact;contact&800;0;0;1&810;1;1;1&820;0;1;1 | PPG | --+
          PP-interval [ms];blocker;contact;contact&800;0;0;0&810;1;0;0&820;0;0;0 | PPG | +-+
          ppi,skinContactSupported,skinContactStatus&800,true,true&810,true,false&820,false,false | PPG | ?-?
          rr,contact&800,1&810,0&820,1                                    | ECG | ?-?
          rr,contact&800,0&810,0&820,0                                    | ECG | ???
          1560279825.000000, IBI&2.0,0.8&2.81,0.81&3.63,0.82              | PPG | ???
          """)
  void aTableSaysWhatItsColumnsSay(String lines, Sensor sensor, String verdicts) throws Exception {
    IntervalSeries series = read(lines.replace('&', '\n'), ReadOptions.NONE).intervals();

    assertThat(rrMicros(series)).containsExactly(800_000, 810_000, 820_000);
    assertThat(series.source(2).sensor()).isEqualTo(sensor);
    assertThat(verdicts(series)).isEqualTo(verdicts);
  }

  @Test
  void aWatchsBatchesBeginAtTheirStamps() throws Exception {
    IntervalSeries series = read(WATCH, ReadOptions.NONE).intervals();

    assertThat(Arrays.stream(endMicros(series)).map(end -> (end - START) / 1000))
        .containsExactly(800L, 1610L, 2010L, 2830L, 10_830L, 11_670L);
    assertThat(verdicts(series)).isEqualTo("++-+++");
    assertThat(gaps(series)).containsExactly(4);
    assertThat(series.source(0).sensor()).isEqualTo(Sensor.PPG);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,0,-1        | 0,-1          | line 3 does not hold intervals in milliseconds with one status
          830,840       | 830,x         | line 6 does not hold intervals
          1772352010000 | 1772351910000 | line 6 begins before
          1772352010000 | 17            | line 6 has no date
          ibiStatus     | other         | without numbers under ibiStatus
          timestamp     | counter       | no times under timestamp
          """)
  void aDamagedWatchFileIsRefusedWithItsLine(String from, String to, String message) {
    assertThatThrownBy(() -> read(WATCH.replace(from, to), ReadOptions.NONE))
        .hasMessageContaining(message);
  }

  @Test
  void aWatchWithoutIntervalsIsRefused() {
    String rates =
        WATCH.lines().filter(line -> !line.contains("[8")).collect(Collectors.joining("\n"));

    assertThatThrownBy(() -> read(rates, ReadOptions.NONE))
        .hasMessageContaining("heart rates alone");
  }

  @Test
  void eventsKeepTheirHintsAndAreReplayedAsTheyCame() throws Exception {
    Recording recording = read(EVENTS, ReadOptions.NONE);

    assertThat(verdicts(recording.intervals())).isEqualTo("+-?");
    assertThat(recording.intervals().source(2)).isEqualTo(new Source(Sensor.PPG, "ring"));
    assertThat(recording.notes()).hasSize(2).allMatch(note -> note.endsWith("on line 2."));
    assertThat(RecordingEvents.of(recording, 10))
        .toIterable()
        .containsExactly(
            new Beats(
                "p",
                START + 1_600_000,
                new long[] {800_000, 800_000},
                -1,
                "ring",
                "",
                "ppg",
                new boolean[] {true, false}),
            new Beats(
                "p",
                START + 2_500_000,
                new long[] {810_000},
                -1,
                "ring",
                "",
                "ppg",
                new boolean[0]));
  }

  @Test
  void aStatedSensorReplacesTheFiles() throws Exception {
    Recording list = read("800\n810\n", ReadOptions.NONE.withSensor(Sensor.PPG));
    Recording events = read(EVENTS, ReadOptions.NONE.withSensor(Sensor.ECG));

    assertThat(RecordingEvents.of(list, 10).next().sensor()).isEqualTo("ppg");
    assertThat(events.intervals().source(0)).isEqualTo(new Source(Sensor.ECG, "ring"));
    assertThat(RecordingEvents.of(events, 10).next().sensor()).isEmpty();
  }

  @Test
  void numbersOfTheSizeOfMicrosecondsNeedAClockThatAgrees() throws Exception {
    String timed =
        "timestamp,duration\n1772352000800000,800000\n1772352001610000,810000\n1772352002400000,790000\n";

    assertThat(rrMicros(read(timed, ReadOptions.NONE).intervals()))
        .containsExactly(800_000, 810_000, 790_000);
    assertThatThrownBy(() -> read("800000\n810000\n790000\n", ReadOptions.NONE))
        .isInstanceOf(UnreadableRecordingException.class);
  }

  /**
   * GalaxyPPG (Park, Zheng and Lee 2025) and MMASH (Rossi et al. 2020). The counts and sums of
   * valid intervals are from Python's csv and json modules.
   */
  @ParameterizedTest
  @EnabledIfEnvironmentVariable(
      named = "HRVSTREAM_DATA",
      matches = ".+",
      disabledReason = "HRVSTREAM_DATA does not name a folder of public recordings")
  @CsvSource({
    "galaxyppg/P01/E4/IBI.csv, PPG, 3248, 2461796875, 1710735499734",
    "galaxyppg/P01/PolarH10/IBI.csv, ECG, 5728, 3906275000, 1710767729433",
    "galaxyppg/P02/E4/IBI.csv, PPG, 2978, 2279890625, 1710811955359",
    "galaxyppg/P02/GalaxyWatch/HR.csv, PPG, 3037, 2300486000, 1710811994739",
    "galaxyppg/P02/PolarH10/IBI.csv, ECG, 5539, 3845977000, 1710844278539",
    "galaxyppg/P03/E4/IBI.csv, PPG, 2228, 1744656250, 1710826362140",
    "galaxyppg/P03/GalaxyWatch/HR.csv, PPG, 3417, 2610853000, 1710826328427",
    "galaxyppg/P03/PolarH10/IBI.csv, ECG, 5437, 3865528000, 1710858611569",
    "mmash/user_7/RR.csv.gz, ECG, 83507, 66180852000, 35543169"
  })
  void readsWhatWearablesWrote(
      String name, Sensor sensor, int count, long sumMicros, long firstStartMillis)
      throws Exception {
    Recording recording =
        Recordings.read(
                Path.of(System.getenv("HRVSTREAM_DATA"), "wearables", name), ReadOptions.NONE)
            .get(0);
    IntervalSeries used = SeriesCopies.withoutInvalid(recording.intervals());

    assertThat(used.size()).isEqualTo(count);
    assertThat(Arrays.stream(rrMicros(used)).sum()).isEqualTo(sumMicros);
    assertThat(used.source(0).sensor()).isEqualTo(sensor);
    // MMASH is stamped to the second.
    assertThat(recording.startMicros() / 1000)
        .isBetween(firstStartMillis - 2000, firstStartMillis + 1);
    RecordingEventsTest.assertRestored(recording, 60, Encoding.AVRO);
  }

  private static String verdicts(IntervalSeries series) {
    return IntStream.range(0, series.size())
        .mapToObj(
            i ->
                switch (series.validity(i)) {
                  case VALID -> "+";
                  case INVALID -> "-";
                  case UNSTATED -> "?";
                })
        .collect(Collectors.joining());
  }

  private static Recording read(String text, ReadOptions options) throws Exception {
    return Recordings.read(
            Path.of("p.csv"), new ByteArrayInputStream(text.getBytes(UTF_8)), options)
        .get(0);
  }
}
