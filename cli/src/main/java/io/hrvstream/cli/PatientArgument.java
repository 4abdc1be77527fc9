package io.hrvstream.cli;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.schemas.internal.Enrolment;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** What the commands on a single patient have in common. */
abstract class PatientArgument {
  @ParentCommand PatientCommand parent;

  @Parameters(paramLabel = "PATIENT", description = "The patient's id, as in their beats.")
  String given = "";

  String patientId() {
    try {
      Enrolment.checkId(given);
      return given;
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }
}
