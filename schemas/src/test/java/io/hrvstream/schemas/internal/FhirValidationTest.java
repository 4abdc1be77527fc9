package io.hrvstream.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import ca.uhn.fhir.validation.ValidationOptions;
import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import io.hrvstream.schemas.WindowResult;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.hl7.fhir.instance.model.api.IBaseResource;
import org.hl7.fhir.r4.model.Flag;
import org.hl7.fhir.r4.model.Observation;
import org.junit.jupiter.api.Test;

/** HAPI FHIR's validator, with the definitions of R4 and without a terminology server. */
class FhirValidationTest {
  private static final FhirContext R4 = FhirContext.forR4();
  private static final FhirValidator VALIDATOR =
      R4.newValidator()
          .registerValidatorModule(
              new FhirInstanceValidator(
                  new ValidationSupportChain(
                      new DefaultProfileValidationSupport(R4),
                      new CommonCodeSystemsTerminologyService(R4),
                      new InMemoryTerminologyServerValidationSupport(R4))));
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
  private static final Instant END = START.plusSeconds(6 * 3600);

  private static List<String> errors(String resource, String... profiles) {
    ValidationOptions options = new ValidationOptions();
    Stream.of(profiles)
        .forEach(name -> options.addProfile("http://hl7.org/fhir/StructureDefinition/" + name));
    return VALIDATOR.validateWithResult(resource, options).getMessages().stream()
        .filter(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
        .map(message -> message.getLocationString() + ": " + message.getMessage())
        .toList();
  }

  private static NightlySummary night(String quality, String status) {
    Double low = status.equals("learning") ? null : 30.0;
    return new NightlySummary(
        "p 1",
        "2026-03-01",
        "UTC",
        START,
        END,
        1,
        quality,
        List.of("too_short"),
        9000.0,
        25.0,
        55.0,
        48.0,
        null,
        low,
        50.0,
        status,
        "ppg");
  }

  private static DailySummary day(String quality) {
    return new DailySummary(
        "p 1",
        "2026-03-01",
        "UTC",
        START,
        END,
        0,
        true,
        quality,
        List.of("too_short"),
        9,
        1.0,
        1.0,
        60.0,
        50.0,
        90.0,
        120.0,
        100.0,
        50.0,
        30.0,
        null,
        30.0,
        5.0,
        3,
        0,
        0,
        0.0);
  }

  private static Alert alert(String state, String ending) {
    return Alert.newBuilder()
        .setAlertId("a1")
        .setPatientId("p 1")
        .setRule("pause")
        .setState(state)
        .setSeverity("critical")
        .setOnset(START)
        .setTime(END)
        .setMessage("No beat for 6 s.")
        .setHistorical(false)
        .setClearedBecause(ending)
        .build();
  }

  @Test
  void everyKindOfResourceIsValid() {
    List<String> resources =
        Stream.of(
                FhirObservationsTest.opticalWindow(),
                FhirObservationsTest.window("doubtful", "irregular_rhythm"),
                FhirObservationsTest.window("unusable", "too_short"),
                day("good"),
                day("doubtful"),
                night("good", "low"),
                night("good", "learning"),
                night("doubtful", "low"),
                alert("raised", null),
                alert("cleared", "recovered"))
            .flatMap(record -> FhirResources.of(record).stream())
            .toList();

    assertThat(resources).hasSize(16).allSatisfy(each -> assertThat(errors(each)).isEmpty());
  }

  @Test
  void theHeartRateAloneIsAVitalSign() {
    for (String quality : List.of("good", "unusable")) {
      List<String> three = FhirResources.of(FhirObservationsTest.window(quality, "too_short"));
      assertThat(errors(three.get(0), "vitalsigns", "heartrate")).isEmpty();
      assertThat(errors(three.get(1), "vitalsigns")).isNotEmpty();
    }
  }

  @Test
  void aNightHasItsRangeOnlyIfItIsGood() {
    Observation good = read(Observation.class, night("good", "low"));
    Observation doubtful = read(Observation.class, night("doubtful", "low"));

    assertThat(good.getValueQuantity().getValue()).isEqualByComparingTo("25");
    assertThat(good.getReferenceRangeFirstRep().getLow().getValue()).isEqualByComparingTo("30");
    assertThat(good.getInterpretationFirstRep().getCodingFirstRep().getCode()).isEqualTo("L");
    assertThat(doubtful.getId()).isEqualTo(good.getId());
    assertThat(doubtful.hasValue() || doubtful.hasComponent() || doubtful.hasInterpretation())
        .isFalse();
  }

  @Test
  void aClearingEndsTheFlagOfItsRaising() {
    Flag raised = read(Flag.class, alert("raised", null));
    Flag cleared = read(Flag.class, alert("cleared", "recovered"));

    assertThat(raised.getStatus().toCode() + " " + cleared.getStatus().toCode())
        .isEqualTo("active inactive");
    assertThat(cleared.getId()).isEqualTo(raised.getId());
    assertThat(cleared.getPeriod().getEnd().toInstant()).isEqualTo(END);
  }

  @Test
  void readersOfTheFirstReleaseGetNoDayAndNoNight() {
    Schema first =
        PublishedSchemas.chosen(List.of("0.1.0"), WindowResult.getClassSchema()).orElseThrow();

    assertThat(FhirResources.of(day("good"), first)).isEmpty();
    assertThat(FhirResources.of(night("good", "low"), first)).isEmpty();
  }

  private static <T extends IBaseResource> T read(Class<T> type, SpecificRecord record) {
    return R4.newJsonParser().parseResource(type, FhirResources.of(record).get(0));
  }
}
