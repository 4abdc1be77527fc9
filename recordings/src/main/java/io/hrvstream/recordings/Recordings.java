package io.hrvstream.recordings;

import io.hrvstream.analysis.series.Sensor;
import io.hrvstream.recordings.internal.FormatReader;
import io.hrvstream.recordings.internal.SeriesCopies;
import io.hrvstream.recordings.internal.devices.EmpaticaReader;
import io.hrvstream.recordings.internal.devices.FitReader;
import io.hrvstream.recordings.internal.devices.PolarHrmReader;
import io.hrvstream.recordings.internal.ecg.CsvEcgReader;
import io.hrvstream.recordings.internal.ecg.EdfReader;
import io.hrvstream.recordings.internal.ecg.WfdbSignalReader;
import io.hrvstream.recordings.internal.events.JsonEventReader;
import io.hrvstream.recordings.internal.text.TextListReader;
import io.hrvstream.recordings.internal.wfdb.WfdbAnnotationReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;

/** Reads recordings from files, telling the format by content. */
public final class Recordings {
  private static final int HEAD_BYTES = 4096;

  /** The first that recognises a file reads it. */
  private static final List<FormatReader> READERS =
      List.of(
          new FitReader(),
          new PolarHrmReader(),
          new EmpaticaReader(),
          new JsonEventReader(),
          new WfdbSignalReader(),
          new EdfReader(),
          new CsvEcgReader(),
          new TextListReader(),
          new WfdbAnnotationReader());

  private Recordings() {}

  /** Returns the file's recordings, one for each patient in it. */
  public static List<Recording> read(Path file, ReadOptions options)
      throws UnreadableRecordingException {
    if (Files.isDirectory(file)) {
      throw new UnreadableRecordingException(file, "is a folder; name the files in it.");
    }
    try (InputStream content = Files.newInputStream(file)) {
      return read(file, content, options);
    } catch (NoSuchFileException e) {
      throw new UnreadableRecordingException(file, "does not exist; check the path.");
    } catch (IOException e) {
      throw unreadable(file);
    }
  }

  /** Reads a stream, plain or gzipped, as if it were the file of that name. */
  public static List<Recording> read(Path name, InputStream content, ReadOptions options)
      throws UnreadableRecordingException {
    try {
      PushbackInputStream stream = new PushbackInputStream(content, HEAD_BYTES);
      return Unzipped.recognises(peek(stream))
          ? readGzipped(name, stream, options)
          : readPlain(name, stream, options);
    } catch (IOException e) {
      throw unreadable(name);
    }
  }

  /** The patient and the companion files go by the name without .gz, and messages by the real. */
  private static List<Recording> readGzipped(Path file, InputStream packed, ReadOptions options)
      throws IOException, UnreadableRecordingException {
    Path inner =
        file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.gz$", ""));
    try (InputStream content = new Unzipped(packed)) {
      return readPlain(inner, new PushbackInputStream(content, HEAD_BYTES), options);
    } catch (UnreadableRecordingException e) {
      String subject = inner + " ";
      throw e.getMessage().startsWith(subject)
          ? new UnreadableRecordingException(file, e.getMessage().substring(subject.length()))
          : e;
    } catch (EOFException | ZipException e) {
      throw new UnreadableRecordingException(
          file, "is a gzip file that is cut short or corrupt; copy it again.");
    } catch (Unzipped.TooLargeException e) {
      throw new UnreadableRecordingException(
          file, "unpacks to over " + Unzipped.MAX_GIGABYTES + " GB; unpack or split it.");
    }
  }

  private static List<Recording> readPlain(
      Path file, PushbackInputStream content, ReadOptions options)
      throws IOException, UnreadableRecordingException {
    byte[] head = peek(content);
    if (head.length == 0) {
      throw new UnreadableRecordingException(file, "is empty; export the recording again.");
    }
    if (head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] == 3 && head[3] == 4) {
      throw new UnreadableRecordingException(
          file, "is a zip archive or a workbook; unpack it, or save the sheet as CSV.");
    }
    for (FormatReader reader : READERS) {
      if (reader.recognises(file, head, options)) {
        List<Recording> recordings = reader.read(file, content, options);
        Sensor stated = options.sensor();
        return stated == null
            ? recordings
            : recordings.stream().map(recording -> measuredBy(stated, recording)).toList();
      }
    }
    throw new UnreadableRecordingException(
        file,
        "is neither text nor a binary format that is known here; export the intervals as text, one a line.");
  }

  /** The reader of events has already put the sensor on its events. */
  private static Recording measuredBy(Sensor sensor, Recording recording) {
    return new Recording(
        recording.patientId(),
        SeriesCopies.measuredBy(sensor, recording.intervals()),
        recording.description(),
        recording.notes(),
        recording.events());
  }

  private static byte[] peek(PushbackInputStream content) throws IOException {
    byte[] head = content.readNBytes(HEAD_BYTES);
    content.unread(head);
    return head;
  }

  private static UnreadableRecordingException unreadable(Path file) {
    return new UnreadableRecordingException(
        file, "cannot be read; check its path and permissions.");
  }
}
