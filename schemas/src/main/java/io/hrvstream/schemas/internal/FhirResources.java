package io.hrvstream.schemas.internal;

import io.hrvstream.schemas.Alert;
import io.hrvstream.schemas.DailySummary;
import io.hrvstream.schemas.NightlySummary;
import io.hrvstream.schemas.WindowResult;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** Writes results as FHIR R4 resources, each a line of JSON. */
public final class FhirResources {
  private FhirResources() {}

  /** Returns the resources of a window, a day, a night or an alert. */
  public static List<String> of(SpecificRecord record) {
    return of(record, WindowResult.getClassSchema());
  }

  /**
   * Returns them for readers of a version of the windows' schema. Those of the first release expect
   * no Observations but those of windows.
   */
  public static List<String> of(SpecificRecord record, Schema windowVersion) {
    if (record instanceof WindowResult window) {
      return FhirObservations.of(window, windowVersion);
    }
    if (record instanceof Alert alert) {
      return List.of(FhirFlags.of(alert));
    }
    if (FhirObservations.isFirstRelease(windowVersion)) {
      return List.of();
    }
    return record instanceof DailySummary day
        ? FhirSummaries.of(day)
        : FhirSummaries.of((NightlySummary) record);
  }
}
