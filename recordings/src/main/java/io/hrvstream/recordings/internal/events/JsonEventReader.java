package io.hrvstream.recordings.internal.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.hrvstream.analysis.delivery.internal.BeatLog;
import io.hrvstream.analysis.delivery.internal.LogWindows;
import io.hrvstream.recordings.IntervalUnit;
import io.hrvstream.recordings.ReadOptions;
import io.hrvstream.recordings.Recording;
import io.hrvstream.recordings.UnreadableRecordingException;
import io.hrvstream.recordings.internal.FormatReader;
import io.hrvstream.recordings.internal.devices.DeviceText;
import io.hrvstream.recordings.internal.text.FixedLayout;
import io.hrvstream.recordings.internal.text.RowClock;
import io.hrvstream.recordings.internal.text.TextEncoding;
import io.hrvstream.schemas.BeatDecoder;
import io.hrvstream.schemas.Beats;
import io.hrvstream.schemas.InvalidEventException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads beat events in JSON, one after another or in an array, into a recording per patient. */
public final class JsonEventReader implements FormatReader {
  private static final Pattern OPENING = Pattern.compile("\\s*+(?:\\[\\s*+)?\\{\\s*+\"");
  private static final Pattern INTERVALS = Pattern.compile("\"rr_ms\"\\s*+:");
  private static final JsonFactory JSON = new JsonFactory();
  private static final int MAX_INTERVALS = 2_000_000;
  private static final Map<String, String> UNDERSTOOD =
      Map.of(
          "activity", "rest, exercise or sleep",
          "sensor", "ecg or ppg",
          "valid", "one true or false for each interval");

  @Override
  public boolean recognises(byte[] head) {
    String text = TextEncoding.decode(head);
    // Events under a stray line would otherwise pass for a table, and lose intervals.
    return OPENING.matcher(text).lookingAt() || INTERVALS.matcher(text).find();
  }

  @Override
  public List<Recording> read(Path file, InputStream content, ReadOptions options)
      throws IOException, UnreadableRecordingException {
    FixedLayout.check(file, options, "a JSON file", IntervalUnit.MILLISECONDS);
    String text = DeviceText.read(file, content);
    Map<String, EventMerge> patients = new LinkedHashMap<>();
    BeatDecoder decoder = new BeatDecoder();
    Map<String, Map<String, Integer>> ignoredHints = new HashMap<>();
    String firstFault = "";
    int invalid = 0;
    long intervals = 0;
    int line = 1;
    try (JsonParser parser = JSON.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
          continue;
        }
        line = parser.currentTokenLocation().getLineNr();
        int from = (int) parser.currentTokenLocation().getCharOffset();
        int to = (int) parser.skipChildren().currentLocation().getCharOffset();
        try {
          String json = token == JsonToken.START_OBJECT ? text.substring(from, to) : "[]";
          Beats event = decoder.decode(json.getBytes(StandardCharsets.UTF_8));
          intervals += event.rrMicros().length;
          if (intervals > MAX_INTERVALS) {
            throw new UnreadableRecordingException(
                file, "holds over two million intervals; split it.");
          }
          for (String hint : decoder.ignoredHints()) {
            ignoredHints
                .computeIfAbsent(event.patientId(), id -> new TreeMap<>())
                .putIfAbsent(hint, line);
          }
          EventMerge merge = patients.computeIfAbsent(event.patientId(), id -> new EventMerge());
          add(file, line, RecordingEvents.beatsOf(event, options.sensor()), merge);
        } catch (InvalidEventException e) {
          firstFault = invalid++ == 0 ? "line " + line + ": " + e.getMessage() : firstFault;
        }
      }
    } catch (JsonProcessingException e) {
      throw new UnreadableRecordingException(
          file,
          "is JSON that is cut short or malformed on or just after line %d; correct it."
              .formatted(line));
    }
    if (patients.isEmpty()) {
      throw new UnreadableRecordingException(
          file, "is JSON without a valid beat event. See " + firstFault);
    }
    List<String> notes = new ArrayList<>();
    if (invalid > 0) {
      notes.add("Invalid events left out of the file: " + invalid + ", first on " + firstFault);
    }
    List<Recording> recordings = new ArrayList<>();
    for (Map.Entry<String, EventMerge> patient : patients.entrySet()) {
      ignoredHints
          .getOrDefault(patient.getKey(), Map.of())
          .forEach(
              (hint, firstLine) ->
                  notes.add(
                      "Ignored %s where it is not %s, first on line %d."
                          .formatted(hint, UNDERSTOOD.get(hint), firstLine)));
      patient.getValue().finish();
      notes.addAll(patient.getValue().notes());
      recordings.add(recording(file, patient.getKey(), patient.getValue(), options, notes));
      notes.clear();
    }
    return recordings;
  }

  private static void add(Path file, int line, BeatLog event, EventMerge merge)
      throws UnreadableRecordingException {
    merge.add(event);
    if (merge.isCrowded()) {
      throw isEarly1970(event)
          ? timedInSeconds(file)
          : new UnreadableRecordingException(
              file,
              "has thousands of beats in one minute by line %d; give each event the time of its last beat."
                  .formatted(line));
    }
  }

  private static Recording recording(
      Path file, String patientId, EventMerge merge, ReadOptions options, List<String> notes)
      throws UnreadableRecordingException {
    BeatLog beats = merge.beats();
    if (isEarly1970(beats) && (merge.hasOverlaps() || isOverfilled(beats))) {
      throw timedInSeconds(file);
    }
    Instant start = options.start();
    if (start != null) {
      long startMicros = start.getEpochSecond() * 1_000_000 + start.getNano() / 1000;
      beats = beats.movedBy(startMicros - (beats.end(0) - beats.rr(0)));
    }
    return new Recording(
        patientId,
        LogWindows.whole(beats),
        "JSON beat events in milliseconds",
        notes,
        RecordingEvents.all(patientId, beats));
  }

  /** Epoch seconds taken for milliseconds fall in early 1970 and crowd the events together. */
  private static boolean isEarly1970(BeatLog beats) {
    return RowClock.isDate(1e3 * (double) beats.end(0));
  }

  private static boolean isOverfilled(BeatLog beats) {
    long filled = IntStream.range(0, beats.size()).mapToLong(beats::rr).sum();
    return 2 * filled > 3 * (beats.end(beats.size() - 1) - beats.end(0) + beats.rr(0));
  }

  private static UnreadableRecordingException timedInSeconds(Path file) {
    return new UnreadableRecordingException(
        file, "has events that overlap in early 1970; write time in milliseconds, not seconds.");
  }
}
