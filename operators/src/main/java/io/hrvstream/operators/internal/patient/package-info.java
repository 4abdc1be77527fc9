/**
 * All that happens to one patient, in plain Java. Start at {@link
 * io.hrvstream.operators.internal.patient.PatientMonitor}.
 */
package io.hrvstream.operators.internal.patient;
