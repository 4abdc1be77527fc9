package io.hrvstream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HintsTest {
  private static final Beats PLAIN =
      new Beats("p-17", Samples.TIME_MICROS, new long[] {812_000, 799_000}, -1, "", "");

  @AutoClose private final MockRegistry mock = new MockRegistry();
  private final BeatDecoder decoder = new BeatDecoder(mock.registry());

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void sensorAndVerdictsPassThroughEveryEncodingAndAreNotInherited(Encoding encoding)
      throws Exception {
    RecordEncoder encoder =
        new RecordEncoder(new WireFormat(encoding, mock.registry(), List.of()), "t");

    assertThat(decoder.decode(encoder.encode(Samples.OPTICAL_BEATS)))
        .isEqualTo(Samples.OPTICAL_BEATS);
    assertThat(decoder.decode(encoder.encode(Samples.BEATS))).isEqualTo(Samples.BEATS);
    assertThat(decoder.ignoredHints()).isEmpty();
  }

  @Test
  void wordsMayBeInCapitalsAndVerdictsMayComeFirst() throws Exception {
    Beats beats = json("'valid':[false,true],'sensor':'PPG','activity':'Sleep'");

    assertThat(beats.valid()).containsExactly(false, true);
    assertThat(List.of(beats.sensor(), beats.activity())).containsExactly("ppg", "sleep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          activity | 'walking'
          activity | 3
          activity | {'kind':['rest']}
          sensor   | 'radar'
          sensor   | ['ppg']
          valid    | [false]
          valid    | [true,false,true]
          valid    | [1,0]
          valid    | [true,null]
          valid    | [true,[true],false]
          valid    | false
          valid    | {'a':true}
          """)
  void aHintInJsonThatIsNotUnderstoodIsIgnoredAndNamed(String field, String value)
      throws Exception {
    assertThat(json("'%s':%s".formatted(field, value))).isEqualTo(PLAIN);
    assertThat(decoder.ignoredHints()).containsExactly(field);

    assertThat(json("'valid':[],'sensor':''")).isEqualTo(PLAIN);
    assertThat(decoder.ignoredHints()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          activity | 'string'                                    | 'walking'
          activity | 'int'                                       | 3
          sensor   | 'string'                                    | 'LONG'
          sensor   | {'type':'enum','name':'S','symbols':['BCG']} | 'BCG'
          valid    | 'boolean'                                   | true
          valid    | {'type':'array','items':'int'}              | [1,0]
          valid    | {'type':'array','items':'boolean'}          | [false]
          valid    | {'type':'array','items':['null','boolean']} | [null,{'boolean':true}]
          """)
  void aHintInAvroThatIsNotUnderstoodIsIgnoredAndNamed(String field, String type, String value)
      throws Exception {
    byte[] event =
        mock.written(
            "{'name':'%s','type':%s},%s".formatted(field, type, ConfluentEventTest.OLDER),
            "{'%s':%s,%s"
                .formatted(
                    field,
                    value.replace("LONG", "g".repeat(2000)),
                    ConfluentEventTest.OLDER_VALUE.substring(1)));

    assertThat(decoder.decode(event)).isEqualTo(PLAIN);
    assertThat(decoder.ignoredHints()).containsExactly(field);
  }

  @ParameterizedTest
  @CsvSource({"boolean", "null"})
  void verdictsThatLieAboutTheirNumberAreABrokenRecord(String items) {
    int id =
        mock.add(
            MockRegistry.record(
                "{'name':'valid','type':{'type':'array','items':'" + items + "'}}"));
    byte[] event = MockRegistry.framed(id, HexFormat.of().parseHex("feffffff0700"));

    assertThatThrownBy(() -> decoder.decode(event)).hasMessageContaining("cut short or corrupt");
  }

  @Test
  void aProducerCannotPairVerdictsWrongly() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Beats("p", 0, PLAIN.rrMicros(), 0, "", "", "", new boolean[3]))
        .withMessageContaining("3 verdicts for 2 intervals");
  }

  private Beats json(String hints) throws InvalidEventException {
    String event = "{" + hints + "," + ConfluentEventTest.OLDER_VALUE.substring(1);
    return decoder.decode(Samples.utf8(event.replace('\'', '"')));
  }
}
