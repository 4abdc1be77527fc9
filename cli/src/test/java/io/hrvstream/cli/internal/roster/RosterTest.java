package io.hrvstream.cli.internal.roster;

import static io.hrvstream.cli.internal.patients.Records.entry;
import static io.hrvstream.cli.internal.patients.Records.register;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hrvstream.cli.internal.output.EntryPrinter;
import io.hrvstream.cli.internal.output.FormatOption;
import io.hrvstream.cli.internal.output.StandardOutput;
import io.hrvstream.cli.internal.patients.PatientRegister;
import io.hrvstream.cli.internal.patients.Records;
import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Conventions;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.schemas.internal.Enrolment;
import io.hrvstream.schemas.internal.PatientStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class RosterTest {
  private static final Enrolment ZOE =
      entry("Zoë", "'labels': {'team': 'a, b'}, 'alerts': {'low_heart_rate': {'below': 35.5}}");
  private static final Enrolment FULL =
      entry(
          "p",
          "'status': 'paused', 'paused_until': '2030-01-01T00:00:00.250Z', 'time_zone': '+05:30',"
              + " 'labels': {'team': 'north', 'ward': '3'}, 'devices': ['Polar H10', 'ring-*'],"
              + " 'alerts': {'low_heart_rate': {'below': 35}, 'poor_signal': {'enabled': false}}");

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "patient_id,label.team,low_heart_rate.below\nZoë,\"a, b\",35.5",
        "\uFEFFPatient ID;Label.Team;Alerts.Low heart rate.Below\r\n;;\r\n\r\nZoë;a, b;35,5\r\n",
        "sep=;\nid;labels.team;alert.low_heart_rate.below;;\nZoë;\"a, b\";３５.５;;\n",
        "Ward 3\r\rlow_heart_rate.below\tPATIENT_ID\tlabel.team\r35,5\t Zoë\u00A0\ta, b\r",
        "id,labels,label.team,alerts,low_heart_rate.below\nZoë,\"team=a, b\",,low_heart_rate.below=35.5,",
        "id;label.team;low_heart_rate.below\nZoë;a, b;3,55E+01",
        "id;alerts;low_heart_rate.below;label.team\nZoë;low_heart_rate.below=35.5;35,5;a, b",
        "id,label.team,low_heart_rate.below\nZoë,\"a, b\",35.5,,\n",
        "patient_id, labels, alerts, status\nZoë, \"team=a, b\", \"low_heart_rate.below=35,5\"\n"
      })
  void readsWhatSpreadsheetsSave(String text) throws IOException {
    assertThat(changes(text, register()).entries()).containsExactly(ZOE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
  void readsTheirEncodings(String charset) throws IOException {
    byte[] bytes = "id\tlabel.team\tlow_heart_rate.below\r\nZoë\ta, b\t35.5\r\n".getBytes(charset);

    assertThat(changes(bytes, register(), false).entries()).containsExactly(ZOE);
    assertThat(notes).hasSize(charset.startsWith("windows") ? 1 : 0);
  }

  @Test
  void aMissingColumnLeavesItsPartAndAnEmptyCellRemovesIt() throws IOException {
    assertThat(changes("id,status,paused_until,label.ward\np,,,3\n", register(FULL)))
        .isEqualTo(new Roster.Changes(List.of(), 0, 1, 0));
    assertThat(
            changes(
                "id,status,time_zone,label.ward,devices,alerts\np,Active,,,,\nq,,,,,\n",
                register(FULL)))
        .isEqualTo(
            new Roster.Changes(
                List.of(entry("p", "'labels': {'team': 'north'}"), entry("q", "")), 1, 0, 0));
    assertThat(notes).singleElement().asString().endsWith("makes active: 1.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2030-03-01T07:00:00Z", "2030-03-01 08:00", "1.3.2030 08:00:00"})
  void aTimeWithoutOffsetIsInThePatientsZone(String time) throws IOException {
    String text = "id,paused_until,time_zone,status\np," + time + ",Europe/Paris,paused";

    assertThat(changes(text, register()).entries().get(0).pausedUntil())
        .isEqualTo("2030-03-01T07:00:00Z");
  }

  @Test
  void neitherErasesNorBringsBackUnasked() throws IOException {
    Enrolment erased = entry("p", "'status': 'erased'");
    String erasure = "id,status\np,erased\n";

    assertThat(changes("id,status\np,active\n", register(erased)))
        .isEqualTo(new Roster.Changes(List.of(), 0, 0, 1));
    assertThat(changes(erasure, register(erased)).unchanged()).isOne();
    assertThat(faults(erasure)).contains("Add --yes");
    assertThat(changes(erasure.getBytes(UTF_8), register(FULL), true).entries())
        .containsExactly(erased);
  }

  @Test
  void notesADischargeThatEndsAndAnIdInOtherCapitals() throws IOException {
    PatientRegister register = register(entry("p-3", "'status': 'discharged'"));

    assertThat(changes("id,status\np-3,paused\nP-3,\nAnn Lee,active\n", register).added())
        .isEqualTo(2);
    assertThat(notes).hasSize(2);
    assertThat(notes.get(0)).contains("line 3: 'P-3' is a new patient", "from 'p-3'");
    assertThat(notes.get(1)).startsWith("Discharged patients").endsWith("monitored again: 1.");
  }

  @Test
  void whatListPrintsIsARoster() throws IOException {
    List<Enrolment> entries = new ArrayList<>(List.of(FULL, ZOE));
    for (String text :
        List.of("=1+1", "a; b=c", "\"q\"", " x ", "a\nb\033", "* x", "{", "#N/A", "'7")) {
      entries.add(
          new Enrolment(
              "-" + entries.size(),
              PatientStatus.DISCHARGED,
              null,
              null,
              Map.of("a", text, "b", text),
              Map.of("pause", Map.of("message", text)),
              List.of(text)));
    }
    assertThat(changes(listed(register(entries)), register()).entries())
        .containsExactlyInAnyOrderElementsOf(entries);

    for (String id : List.of("1.23E+11", "a\tb", " a", "'=x", "Total", "007", "7")) {
      entries.add(Enrolment.of(id, PatientStatus.ACTIVE));
    }
    entries.add(entry("p", "'alerts': {'low_sdnn': {'below': 9}}"));
    entries.add(entry("only-bad", "'alerts': {'low_sdnn': {'below': 9}}"));
    PatientRegister register = register(entries);
    assertThat(listed(register)).doesNotContain("\033", "\t", "\n-", ",=", ",+");
    assertThat(changes(listed(register), register).entries()).isEmpty();
  }

  /** A slash with a space on each side stands for a new line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,Care Team / a,x | line 1, column B (Care Team): | label.care_team
          id,low_heart_rate.belo / a,3 | line 1, column B | no alert rule has a setting 'belo'
          id,label.team,Label.Team / a,x,y | line 1, column C | holds the same
          id / a /  / b / a | line 5, column A (id): | on line 2 too
          id,label.x / a,"1 / 2" / ,3 | line 4, column A | has no id
          id / 1.23E+11 | line 2, column A | took for a number
          id / 17 | line 2, column A | 0017 without the zeros
          id,label.x / a,1 / Total,1 | line 3, column A | a total
          id / a / Exported on 1 March | line 3, column A | a remark
          id / a / --- | line 3, column A | a remark
          id,status / a,gone | line 2, column B | active, paused
          id,time_zone / a,Paris | line 2, column B | no time zone
          id,label.x / a,#N/A | line 2, column B | spreadsheet's error
          id,paused_until / a,2030-01-01T00:00Z | line 2, column B | only a paused
          id,status,paused_until / a,paused,2030-01-01 | line 2, column C | no offset
          id,status,paused_until / a,paused,01/02/2030 | line 2, column C | begins with the year
          id,pause.for,low_heart_rate.below / a,3s,slow | line 2, column C | plain number
          id,status,low_sdnn.below / a,discharged,9 | line 2, column C | --config
          id;low_heart_rate.below / a;1.200 | line 2, column B | 1200 or 1.2000
          id,pause.for / a,"1,200s" | line 2, column B | 1200s or 1,2000s
          id;signal_lost.for / a;1.440 m | line 2, column B | 1440 m or 1.4400 m
          id,labels,label.x / a,x=1,2 | line 2, column C | another value
          id,alerts,pause.for / a,pause.for=3s,4s | line 2, column C | another value
          id / a / Exported 25.12.2026 | line 3, column A | a remark
          id,low_heart_rate.below,devices / p-9,35,5, | line 2: | more cells
          id,labels / a,north | line 2, column B | name=value
          id,low_heart_rate.below / a,35,5 | line 2: | more cells
          id,,status / a,x,active | line 2, column B: | no heading
          id,label.x / a,"open / b,2 | line 2: | closing quote
          a,active / id,status / b,active | line 1: | above the headings
          id,status,label.x / a,active,1 / b,active | line 3: | ends in the middle
          """)
  void aFaultIsNamedWithItsPlace(String text, String place, String cure) {
    assertThat(faults(text.replace(" / ", "\n")))
        .contains(place)
        .containsIgnoringCase(cure)
        .hasLineCount(1);
  }

  @Test
  void namesEveryFaultInOneRun() {
    assertThat(faults("id,status,time_zone\na,x,y\nb,,\nb,,\n")).hasLineCount(3);
  }

  @Test
  void refusesWhatIsNoRoster() {
    assertThatThrownBy(() -> changes("PK\3\4", register())).hasMessageContaining("CSV UTF-8");
    assertThatThrownBy(() -> changes("\0\1\2\3", register())).hasMessageContaining("not text");
    assertThatThrownBy(() -> changes("", register())).hasMessageContaining("no column patient_id");
    assertThatThrownBy(() -> changes("p-1\np-2\n", register())).hasMessageContaining("no column");
  }

  private String faults(String text) {
    notes.clear();
    assertThatThrownBy(() -> changes(text, register(entry("0017", ""))))
        .isInstanceOf(CommandFailure.class)
        .hasMessageContaining("nothing was changed");
    return String.join("\n", notes);
  }

  private Roster.Changes changes(String text, PatientRegister register) throws IOException {
    return changes(text.getBytes(UTF_8), register, false);
  }

  private Roster.Changes changes(byte[] bytes, PatientRegister register, boolean mayErase)
      throws IOException {
    Path file = Files.write(folder.resolve("roster.csv"), bytes);
    return new Roster(file, Records.BUILT_IN, notes::add).changesTo(register, mayErase);
  }

  private static String listed(PatientRegister register) {
    FormatOption format = new FormatOption();
    Conventions.applyTo(new CommandLine(format)).parseArgs("--format=csv");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EntryPrinter printer =
        format.entryPrinter(new StandardOutput(out, new Terminal(System.err, false)));
    printer.begin();
    register.all().forEach(each -> printer.print(each.id(), each.entry(), each.problem()));
    printer.finish();
    return out.toString(UTF_8);
  }
}
