package io.hrvstream.operators.internal.intake;

import io.hrvstream.operators.TimeRules;
import io.hrvstream.operators.internal.DecodedEvent;
import io.hrvstream.operators.internal.state.PatientStorage;
import java.util.List;

/** Takes each event through the stages, of which the last offers it to the timeline. */
public final class Intake {
  private final List<Stage> stages;

  public Intake(TimeRules rules, PatientStorage storage) {
    Stage clock = new ClockCheck(rules, storage);
    Stage device = new StandingDevice(rules, storage, clock);
    Stage stray = new StrayStamps(rules, storage, device);
    stages = List.of(new SecondsCheck(rules, storage, stray), stray, device, clock);
  }

  public void accept(Turn turn, DecodedEvent event) {
    stages.get(0).accept(turn, event);
  }

  /** Acts on a deadline that has come, if it is a stage's. */
  public void onDeadline(Turn turn, String name) {
    stages.stream()
        .filter(stage -> stage.deadline().equals(name))
        .forEach(stage -> stage.decide(turn));
  }

  /** Decides on every event that is held. */
  public void flush(Turn turn) {
    for (Stage stage : stages) {
      if (turn.hasDeadline(stage.deadline())) {
        turn.cancelDeadline(stage.deadline());
        stage.decide(turn);
      }
    }
  }

  public void forget(Turn turn) {
    for (Stage stage : stages) {
      turn.cancelDeadline(stage.deadline());
      stage.forget();
    }
  }
}
