package io.hrvstream.clients.internal.options;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Terminal;
import io.hrvstream.schemas.Encoding;
import io.hrvstream.schemas.SchemaRegistry;
import io.hrvstream.schemas.SchemaRegistryException;
import io.hrvstream.schemas.WireFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that read or write Confluent-framed Avro. */
public final class RegistryOptions {
  private static final String PASSWORD_VARIABLE = "HRVSTREAM_SCHEMA_REGISTRY_PASSWORD";

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "The schema registry, for Confluent-framed Avro.")
  public @Nullable String url;

  @Option(
      names = "--schema-registry-user",
      paramLabel = "NAME",
      description = "The user for its basic authentication.")
  @Nullable String user;

  @Option(
      names = "--schema-registry-password-file",
      paramLabel = "FILE",
      description = "Holds the password. Default: the variable " + PASSWORD_VARIABLE + ".")
  @Nullable Path passwordFile;

  private @Nullable SchemaRegistry registry;

  /** Returns the format, having checked the flags but not the registry. */
  public WireFormat format(Encoding encoding, List<String> outputSchemas) {
    try {
      return new WireFormat(encoding, registry(), outputSchemas);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(e);
    }
  }

  /** Returns the registry, if one is given, once it has answered. */
  public @Nullable SchemaRegistry reachable() {
    SchemaRegistry given = registry();
    if (given != null) {
      try {
        given.check();
      } catch (SchemaRegistryException e) {
        throw CommandFailure.failed(String.valueOf(e.getMessage()), e);
      }
    }
    return given;
  }

  /** A job outlives an outage, so it starts during one too. */
  void warnIfUnreachable(Terminal terminal) {
    try {
      reachable();
    } catch (CommandFailure e) {
      terminal.note(e.getMessage() + " The job will wait at the first record that needs it.");
    }
  }

  /** Reads the password once, as its file may be a pipe. */
  private @Nullable SchemaRegistry registry() {
    if ((url == null && user != null) || (user == null && passwordFile != null)) {
      throw CommandFailure.badInput(
          "A login to the registry needs both --schema-registry and --schema-registry-user.");
    }
    if (url != null && registry == null) {
      try {
        SchemaRegistry open = SchemaRegistry.at(url);
        registry = user == null ? open : open.withLogin(user, password());
      } catch (IllegalArgumentException e) {
        throw CommandFailure.badInput(e);
      }
    }
    return registry;
  }

  private String password() {
    String password;
    try {
      password =
          passwordFile == null
              ? System.getenv(PASSWORD_VARIABLE)
              : Files.readString(passwordFile).replaceAll("\\A\\uFEFF|[\r\n]+\\z", "");
    } catch (IOException e) {
      // The path is not quoted, in case the password itself was given in its place.
      throw CommandFailure.badInput(
          "--schema-registry-password-file cannot be read. Name a UTF-8 file that holds the password.");
    }
    if (password == null || password.isEmpty()) {
      throw CommandFailure.badInput(
          "--schema-registry-user has no password. Put it in --schema-registry-password-file or %s."
              .formatted(PASSWORD_VARIABLE));
    }
    return password;
  }
}
