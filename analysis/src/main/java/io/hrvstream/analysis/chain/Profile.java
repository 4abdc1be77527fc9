package io.hrvstream.analysis.chain;

import io.hrvstream.analysis.series.WindowGrid;
import io.hrvstream.analysis.series.internal.Durations;
import io.hrvstream.analysis.spectrum.internal.Bands;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A named set of settings. Immutable, and checked when it is made: whatever is wrong throws an
 * {@link IllegalArgumentException} whose message is a sentence for the user.
 */
public final class Profile implements Serializable {
  private static final long serialVersionUID = 1;

  /** Raised when numbers change for a cause outside the methods: gaps, indices or the verdict. */
  private static final int CHAIN_VERSION = 1;

  private static final int ID_BYTES = 6;

  /** Bounds the size of a record with time courses. */
  private static final int MOST_COURSE_VALUES = 1800;

  private final String name;
  private final Preset preset;
  private final EnumMap<Setting, String> overrides;
  private final TreeMap<String, String> settings = new TreeMap<>();
  private final String settingsId;

  private Profile(String name, Preset preset, EnumMap<Setting, String> overrides) {
    this.name = name;
    this.preset = preset;
    this.overrides = overrides;
    EnumSet<Setting> used =
        EnumSet.of(
            Setting.WINDOW,
            Setting.STEP,
            Setting.RESAMPLE_RATE,
            Setting.BANDS,
            Setting.PNN_THRESHOLD);
    for (Stage<?> stage : Stages.ALL) {
      Stage.Method<?> method = stage.chosenBy(this);
      used.add(stage.setting());
      used.addAll(method.options());
      settings.put(stage.setting().key() + "-version", Integer.toString(method.version()));
    }
    if (!text(Setting.OUTLIERS).equals(Stages.ROBUST)) {
      settings.put(Stages.ROBUST + "-version", Integer.toString(Stages.ROBUST_VERSION));
    }
    for (Setting given : overrides.keySet()) {
      if (!used.contains(given)) {
        Stages.ALL.forEach(stage -> stage.refuseIfAnotherMethodUses(given, this));
      }
    }
    used.remove(overrides.containsKey(Setting.CUTOFF) ? Setting.LAMBDA : Setting.CUTOFF);
    used.forEach(setting -> settings.put(setting.key(), text(setting)));
    settings.values().removeIf(String::isEmpty);
    settings.put("conventions", preset.followsKubios() ? "kubios" : "standard");
    settings.put("chain-version", Integer.toString(CHAIN_VERSION));
    settingsId = hash(settings.toString());
    checkCombination();
  }

  /** Returns a built-in profile. */
  public static Profile named(String name) {
    return new Profile(name, Preset.named(name), new EnumMap<>(Setting.class));
  }

  /** Returns a sentence on each setting, by the key that {@link #with} takes. */
  public static Map<String, String> settingDescriptions() {
    Map<String, String> descriptions = new LinkedHashMap<>();
    for (Setting setting : Setting.values()) {
      descriptions.put(setting.key(), setting.description());
    }
    return Collections.unmodifiableMap(descriptions);
  }

  /** Returns the names of the built-in profiles, the default first. */
  public static List<String> names() {
    return Preset.names();
  }

  /**
   * Returns this profile with some settings changed.
   *
   * @param changes values by flag name without the leading dashes, such as {@code window=10m}
   */
  public Profile with(Map<String, String> changes) {
    EnumMap<Setting, String> merged = new EnumMap<>(overrides);
    boolean lambda = changes.containsKey(Setting.LAMBDA.key());
    boolean cutoff = changes.containsKey(Setting.CUTOFF.key());
    if (lambda && cutoff) {
      throw new IllegalArgumentException("The cutoff decides lambda. Give only one of them.");
    }
    if (lambda || cutoff) {
      merged.remove(lambda ? Setting.CUTOFF : Setting.LAMBDA);
    }
    changes.forEach(
        (key, value) -> {
          Setting setting = Setting.of(key);
          merged.put(setting, setting.canonical(value));
        });
    return new Profile(name, preset, merged);
  }

  /** Returns this profile with one setting changed. */
  public Profile with(String key, String value) {
    return with(Map.of(key, value));
  }

  /** Returns this profile under a name of 1 to 64 letters, digits, dashes and underscores. */
  public Profile renamed(String newName) {
    if (!newName.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}")) {
      throw new IllegalArgumentException(
          "A profile cannot be named '%s'. Use up to 64 letters, digits, dashes and underscores."
              .formatted(newName));
    }
    return new Profile(newName, preset, overrides);
  }

  public String name() {
    return name;
  }

  public WindowGrid grid() {
    return new WindowGrid(seconds(Setting.WINDOW), seconds(Setting.STEP));
  }

  /** Returns a short hash of {@link #settings()}. Results with the same id are comparable. */
  public String settingsId() {
    return settingsId;
  }

  /** Returns every setting in effect, and the version of every method. */
  public SortedMap<String, String> settings() {
    return Collections.unmodifiableSortedMap(settings);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Profile that
        && name.equals(that.name)
        && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), settings);
  }

  @Override
  public String toString() {
    return name() + " " + settings;
  }

  boolean followsKubios() {
    return preset.followsKubios();
  }

  String text(Setting setting) {
    String usual = preset.value(setting);
    if (setting == Setting.LAMBDA) {
      // Smoothness priors count in samples. This keeps the profile's cut-off at another rate.
      double scale = Math.pow(number(Setting.RESAMPLE_RATE) / 4, 2);
      String scaled = setting.canonical(Double.toString(scale * Double.parseDouble(usual)));
      usual = Stages.OWN_LAMBDAS.getOrDefault(text(Setting.DETREND), scaled);
    }
    return overrides.getOrDefault(setting, usual);
  }

  boolean uses(Setting setting) {
    return settings.containsKey(setting.key());
  }

  int seconds(Setting setting) {
    return Math.toIntExact(Durations.parse(text(setting)).toSeconds());
  }

  double number(Setting setting) {
    return Double.parseDouble(text(setting));
  }

  private void checkCombination() {
    double highestHz = Bands.parse(text(Setting.BANDS)).highestHz();
    if (2 * highestHz > number(Setting.RESAMPLE_RATE)) {
      throw new IllegalArgumentException(
          "The bands reach %s Hz, more than half the resample-rate. Lower them, or raise that rate."
              .formatted(highestHz));
    }
    if (uses(Setting.COURSE_SEGMENT)
        && seconds(Setting.COURSE_SEGMENT) >= seconds(Setting.WINDOW)) {
      throw new IllegalArgumentException("The course-segment must be shorter than the window.");
    }
    if (uses(Setting.COURSE_STEP)
        && seconds(Setting.WINDOW) / seconds(Setting.COURSE_STEP) > MOST_COURSE_VALUES) {
      throw new IllegalArgumentException(
          "The window holds over %d of course-step. Raise course-step, or set time-course to none."
              .formatted(MOST_COURSE_VALUES));
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest, 0, ID_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }
}
