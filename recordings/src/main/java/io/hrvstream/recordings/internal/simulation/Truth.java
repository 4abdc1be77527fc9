package io.hrvstream.recordings.internal.simulation;

import io.hrvstream.analysis.series.IntervalSeries;
import java.util.List;

/**
 * What really happened to one simulated wearer. Times are by the device's clock.
 *
 * @param clean the heart's sinus intervals, without any artefact or gap
 * @param measured the intervals that the events hold, with their source and validity. Each ends
 *     when it was measured and every gap is marked, though a strap's stamps are only whole seconds.
 * @param artefacts every place where the two differ by more than a watch's timing noise, oldest
 *     first. A strap's loss or a watch's motion can overlap another fault.
 */
public record Truth(
    Wearer wearer, IntervalSeries clean, IntervalSeries measured, List<Fault> artefacts) {}
