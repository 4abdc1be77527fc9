package io.hrvstream.cli.internal.broker;

import io.hrvstream.clients.internal.console.CommandFailure;
import io.hrvstream.clients.internal.console.Secrets;
import io.hrvstream.clients.internal.kafka.FirstContact;
import io.hrvstream.clients.internal.kafka.KafkaConnection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;

/** A user's properties and SCRAM users for the embedded broker, and the protocol they ask for. */
public final class BrokerSecurity {
  static final BrokerSecurity NONE = new BrokerSecurity(Map.of(), List.of());

  private static final int SCRAM_ITERATIONS = 4096;
  private static final String OUR_PROPERTIES =
      "(advertised\\.)?listeners|listener\\.security\\.protocol\\.map|(metadata\\.)?log\\.dirs?"
          + "|process\\.roles|(node|broker)\\.id|controller\\.(listener\\.names|quorum\\.voters)"
          + "|inter\\.broker\\.listener\\.name|security\\.inter\\.broker\\.protocol";

  private final Map<String, String> properties;
  private final Map<String, String> passwords = new HashMap<>();

  /** Takes users as {@code NAME=PASSWORD}. */
  public BrokerSecurity(Map<String, String> properties, List<String> users) {
    this.properties = properties;
    for (String name : properties.keySet()) {
      if (name.matches(OUR_PROPERTIES)) {
        throw CommandFailure.badInput(
            "The broker property %s cannot be changed, as this is one node on loopback. Use --port and --data-dir."
                .formatted(name));
      }
    }
    for (String user : users) {
      String[] parts = user.split("=", 2);
      if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
        throw CommandFailure.badInput("--scram-user takes NAME=PASSWORD.");
      }
      passwords.put(parts[0], Secrets.resolve("--scram-user", parts[1]));
    }
  }

  /** Returns the {@code security.protocol} that clients need. */
  public String protocol() {
    boolean tls =
        properties.keySet().stream().anyMatch(name -> name.matches(".*ssl\\.keystore\\..*"));
    return (passwords.isEmpty() ? "" : "SASL_") + (tls ? "SSL" : "PLAINTEXT");
  }

  /** Returns the user's properties, with those that SCRAM needs on the listener for clients. */
  Map<String, String> properties(String listenerPrefix) {
    Map<String, String> all = new HashMap<>();
    if (!passwords.isEmpty()) {
      String login = "org.apache.kafka.common.security.scram.ScramLoginModule required;";
      all.put("sasl.enabled.mechanisms", "SCRAM-SHA-256,SCRAM-SHA-512");
      all.put(listenerPrefix + "scram-sha-256.sasl.jaas.config", login);
      all.put(listenerPrefix + "scram-sha-512.sasl.jaas.config", login);
    }
    all.putAll(properties);
    return all;
  }

  /** Stores the users' salted credentials, in place of any that they had. */
  void storeUsers(KafkaConnection broker) throws ExecutionException, InterruptedException {
    if (passwords.isEmpty()) {
      return;
    }
    try (Admin admin = FirstContact.connect(broker)) {
      for (var mechanism : List.of(ScramMechanism.SCRAM_SHA_256, ScramMechanism.SCRAM_SHA_512)) {
        ScramCredentialInfo kind = new ScramCredentialInfo(mechanism, SCRAM_ITERATIONS);
        for (Map.Entry<String, String> user : passwords.entrySet()) {
          var credential = new UserScramCredentialUpsertion(user.getKey(), kind, user.getValue());
          admin.alterUserScramCredentials(List.of(credential)).all().get();
        }
      }
    }
  }
}
