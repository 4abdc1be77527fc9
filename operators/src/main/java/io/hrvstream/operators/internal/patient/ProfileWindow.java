package io.hrvstream.operators.internal.patient;

import io.hrvstream.analysis.chain.Analysis;
import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.schemas.WindowResult;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One profile's view of a window. It is computed once, and only if a listener asks for it. */
public final class ProfileWindow {
  private final Profile profile;
  private final Supplier<Analysis> chain;
  private final Function<Analysis, WindowResult> toRecord;
  private @Nullable Analysis analysis;
  private @Nullable WindowResult result;

  public ProfileWindow(
      Profile profile, Supplier<Analysis> chain, Function<Analysis, WindowResult> toRecord) {
    this.profile = profile;
    this.chain = chain;
    this.toRecord = toRecord;
  }

  public Profile profile() {
    return profile;
  }

  public Analysis analysis() {
    if (analysis == null) {
      analysis = chain.get();
    }
    return analysis;
  }

  public WindowResult result() {
    if (result == null) {
      result = toRecord.apply(analysis());
    }
    return result;
  }
}
