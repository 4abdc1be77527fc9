package io.hrvstream.benchmarks;

import io.hrvstream.analysis.chain.Profile;
import io.hrvstream.analysis.detrend.internal.Detrender;
import io.hrvstream.analysis.detrend.internal.Fluctuation;
import io.hrvstream.analysis.indices.internal.BeatIndices;
import io.hrvstream.analysis.indices.internal.IndexValues;
import io.hrvstream.analysis.indices.internal.SinusArrhythmia;
import io.hrvstream.analysis.indices.internal.TimingNoise;
import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.analysis.quality.internal.ReceivedWindow;
import io.hrvstream.analysis.quality.internal.Screening;
import io.hrvstream.analysis.series.IntervalSeries;
import io.hrvstream.analysis.spectrum.internal.Band;
import io.hrvstream.analysis.spectrum.internal.Bands;
import io.hrvstream.analysis.spectrum.internal.SpectralStage;
import io.hrvstream.operators.internal.windows.WindowAnalyzer;
import io.hrvstream.schemas.BeatDecoder;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.RecordEncoder;
import io.hrvstream.schemas.WindowResult;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;

/** The stages that {@link StageBenchmark} times, each fed with what those before it have made. */
public enum MeasuredStage {
  DECODE_AVRO,
  DECODE_JSON,
  RHYTHM_AND_OUTLIERS,
  DETRENDING,
  SPECTRUM,
  BEAT_INDICES,
  SINUS_ARRHYTHMIA,
  /** Less the standard profile in {@link ChainBenchmark}, this is what building a record costs. */
  CHAIN_AND_RECORD,
  ENCODE_AVRO;

  private static final Profile STANDARD = Profile.named("standard");
  private static final long LENGTH_MICROS = STANDARD.grid().lengthMicros();
  private static final Screening SCREENING = new Screening();
  private static final double PNN_MILLIS = 20;

  /** Readies the inputs, and returns the work to be timed on each. */
  List<Callable<?>> prepare() {
    return switch (this) {
      case DECODE_AVRO -> decoding(Encoding.AVRO);
      case DECODE_JSON -> decoding(Encoding.JSON);
      case RHYTHM_AND_OUTLIERS -> each(windows(), window -> () -> screen(window));
      case DETRENDING -> {
        Detrender detrender = MeasuredMethod.priors();
        yield each(usable(), beats -> () -> detrender.detrend(beats.correction().beats()));
      }
      case SPECTRUM -> {
        SpectralStage spectra = spectra();
        yield each(detrended(), window -> () -> window.bandIndices(spectra));
      }
      case BEAT_INDICES -> each(detrended(), window -> window::beatIndices);
      case SINUS_ARRHYTHMIA -> sinusArrhythmia();
      case CHAIN_AND_RECORD -> {
        WindowAnalyzer analyzer = new WindowAnalyzer(STANDARD);
        yield each(windows(), window -> () -> result(analyzer, window));
      }
      case ENCODE_AVRO -> encoding();
    };
  }

  private record Detrended(Screening.Result screened, Fluctuation fluctuation) {
    IndexValues bandIndices(SpectralStage spectra) {
      IndexValues values = new IndexValues();
      spectra.analyze(
          fluctuation,
          0,
          (double) LENGTH_MICROS / 1e6,
          TimingNoise.NONE,
          screened.verdict(),
          values);
      return values;
    }

    IndexValues beatIndices() {
      IndexValues values = new IndexValues();
      BeatIndices.STANDARD.add(fluctuation, PNN_MILLIS, values);
      return values;
    }
  }

  private static <T> List<Callable<?>> each(Stream<T> inputs, Function<T, Callable<?>> work) {
    return inputs.<Callable<?>>map(work).toList();
  }

  private static Stream<IntervalSeries> windows() {
    return SimulatedWindows.of(STANDARD).stream();
  }

  private static Screening.Result screen(IntervalSeries window) {
    long startMicros = window.endMicros(0);
    return SCREENING.screen(ReceivedWindow.of(window, startMicros, startMicros + LENGTH_MICROS));
  }

  /** The chain takes an unusable window no further. */
  private static Stream<Screening.Result> usable() {
    return windows()
        .map(MeasuredStage::screen)
        .filter(screened -> screened.verdict().quality() != Quality.UNUSABLE);
  }

  private static Stream<Detrended> detrended() {
    Detrender detrender = MeasuredMethod.priors();
    return usable()
        .map(beats -> new Detrended(beats, detrender.detrend(beats.correction().beats())));
  }

  private static SpectralStage spectra() {
    double cutoffHz = MeasuredMethod.priors().cutoffHz();
    return new SpectralStage(Bands.DEFAULT, false, cutoffHz, MeasuredMethod.welch(), null, 0);
  }

  private static List<Callable<?>> sinusArrhythmia() {
    SinusArrhythmia sinusArrhythmia = new SinusArrhythmia(Band.HF.lowHz());
    SpectralStage spectra = spectra();
    return each(
        detrended(),
        window -> {
          // Without the power in HF it would do nothing.
          IndexValues values = window.bandIndices(spectra);
          return () -> {
            sinusArrhythmia.add(window.fluctuation(), TimingNoise.NONE, values);
            return values;
          };
        });
  }

  private static WindowResult result(WindowAnalyzer analyzer, IntervalSeries window) {
    long startMicros = window.endMicros(0);
    return analyzer.analyze("wearer-123456", window, startMicros, startMicros + LENGTH_MICROS, 0);
  }

  private static List<Callable<?>> encoding() {
    WindowAnalyzer analyzer = new WindowAnalyzer(STANDARD);
    RecordEncoder encoder = new RecordEncoder(Encoding.AVRO);
    return each(
        windows().map(window -> result(analyzer, window)), result -> () -> encoder.encode(result));
  }

  private static List<Callable<?>> decoding(Encoding encoding) {
    RecordEncoder encoder = new RecordEncoder(encoding);
    BeatDecoder decoder = new BeatDecoder();
    Stream<byte[]> events =
        Stream.generate(SimulatedWindows.fleet()::next)
            .filter(event -> event.beats().rrMicros().length == SimulatedWindows.BEATS_PER_EVENT)
            .limit(SimulatedWindows.WEARERS)
            .map(event -> encoder.encode(event.beats()));
    return each(events, event -> () -> decoder.decode(event));
  }
}
