package io.hrvstream.clients.internal.console;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads a small file in UTF-8, or in UTF-16 with a byte-order mark. It guesses no code page. */
public final class SettingsText {
  private static final int MOST_BYTES = 1 << 20;

  private SettingsText() {}

  public static String read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw new IOException("it is larger than 1 MiB");
    }
    StringWriter text = new StringWriter();
    try (Reader reader = new UnicodeReader(new ByteArrayInputStream(bytes))) {
      reader.transferTo(text);
    } catch (CharacterCodingException e) {
      throw new IOException("it is not UTF-8");
    }
    if (text.toString().contains("\0")) {
      throw new IOException("it is not UTF-8");
    }
    return text.toString();
  }
}
