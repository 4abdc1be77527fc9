package io.hrvstream.benchmarks.accuracy;

import io.hrvstream.benchmarks.accuracy.Labelled.Interval;
import io.hrvstream.benchmarks.experiments.PublicData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The public recordings with labels. A quarter of each cohort's people is set aside from training:
 * every fourth in the order of the files' names, from the second on, as in training/recordings.py.
 */
enum Cohort {
  NSR2DB("cohorts/nsr2db", "*.ecg", Databases::annotated),
  NSRDB("cohorts/nsrdb", "*.atr", Databases::annotated),
  CHF2DB("cohorts/chf2db", "*.ecg", Databases::annotated),
  SVDB("cohorts/svdb", "*.atr", Databases::annotated),
  /** The paced record has no signal file, and is left out. */
  MITDB(
      "mitdb",
      "*.dat",
      file -> Databases.annotated(Path.of(file.toString().replaceFirst("dat$", "atr")))),
  LTAFDB("cohorts/ltafdb", "*.atr", Databases::annotated),
  VITALDB("cohorts/vitaldb", "*.csv.gz", Databases::anaesthesia),
  FANTASIA("fantasia", "Y*.txt", Databases::healthy),
  /** Nobody in this cohort or the next is trained on. */
  SDDB("cohorts/sddb", "*.atr", Databases::annotated),
  AFDB("afdb", "qrs*.txt", Databases::fibrillation);

  static final IntPredicate SET_ASIDE = position -> position % 4 == 1;

  private final String folder;
  private final String glob;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a function without state.
  private final Reader reader;

  private interface Reader {
    List<Interval> read(Path file) throws IOException;
  }

  Cohort(String folder, String glob, Reader reader) {
    this.folder = folder;
    this.glob = glob;
    this.reader = reader;
  }

  /** Reads the people of some cohorts whom no training has seen. */
  static List<Labelled> unseen(PublicData data, Cohort... cohorts) throws IOException {
    return read(data, false, cohorts);
  }

  static List<Labelled> everyone(PublicData data, Cohort... cohorts) throws IOException {
    return read(data, true, cohorts);
  }

  private static List<Labelled> read(PublicData data, boolean all, Cohort... cohorts)
      throws IOException {
    List<Labelled> records = new ArrayList<>();
    for (Cohort cohort : cohorts) {
      List<Path> files = data.files(cohort.folder, cohort.glob);
      for (int position = 0; position < files.size(); position++) {
        if (all || cohort == SDDB || cohort == AFDB || SET_ASIDE.test(position)) {
          Path file = files.get(position);
          records.add(
              Labelled.byYardstick(file.getFileName().toString(), cohort.reader.read(file)));
        }
      }
    }
    return records;
  }

  static String names(Cohort... cohorts) {
    return Stream.of(cohorts)
        .map(cohort -> cohort.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(" and "));
  }
}
