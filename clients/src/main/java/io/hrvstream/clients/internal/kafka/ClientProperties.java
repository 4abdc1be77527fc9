package io.hrvstream.clients.internal.kafka;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/** Checks a user's properties for Kafka's clients before any client starts. */
public final class ClientProperties {
  /** Properties that we set. A user may only repeat one of the harmless values. */
  private record Fixed(String names, String harmlessValues, String reason) {}

  private static final List<Fixed> FIXED =
      List.of(
          new Fixed(
              "isolation\\.level",
              "read_committed",
              "records of aborted transactions would be read, and some would count twice"),
          new Fixed("(key|value)\\.(de)?serializer", "", "hrvstream encodes its records itself"),
          new Fixed(
              "transactional\\.id|group\\.id",
              "",
              "it is made from --job-name, by which a restart finds its transactions"),
          new Fixed(
              "transaction\\.two\\.phase\\.commit\\.enable",
              "false",
              "the job's checkpoints commit its transactions"),
          new Fixed("acks", "all|-1", "a record could be lost when a broker fails"),
          new Fixed("enable\\.idempotence", "true", "a retry could repeat or reorder records"),
          new Fixed("enable\\.auto\\.commit", "false", "offsets belong to the job's checkpoints"),
          new Fixed("auto\\.offset\\.reset", "earliest", "unread records would be skipped"),
          new Fixed(
              "partitioner\\.(class|ignore\\.keys)",
              "false",
              "a patient's records must stay in one partition to keep their order"));

  private ClientProperties() {}

  /** Returns the properties to pass on, or refuses one with the reason. */
  public static Map<String, String> checked(Map<String, String> given) {
    Map<String, String> passed = new HashMap<>(given);
    given.forEach(
        (name, value) -> {
          for (Fixed fixed : FIXED) {
            if (name.matches(fixed.names)) {
              if (!value.toLowerCase(Locale.ROOT).matches(fixed.harmlessValues)) {
                throw CommandFailure.badInput(
                    "The Kafka property %s cannot be changed, as %s. Leave it out."
                        .formatted(name, fixed.reason));
              }
              passed.remove(name);
            }
          }
        });
    if (!passed.isEmpty() && !passed.containsKey("config.providers")) {
      checkValues(passed, ProducerConfig.configDef());
      checkValues(passed, ConsumerConfig.configDef());
      checkLogin(passed);
    }
    return passed;
  }

  private static void checkValues(Map<String, String> properties, ConfigDef definitions) {
    properties.forEach(
        (name, value) -> {
          ConfigDef.ConfigKey key = definitions.configKeys().get(name);
          try {
            Object parsed = key == null ? value : ConfigDef.parseType(name, value, key.type);
            if (key != null && key.validator != null) {
              key.validator.ensureValid(name, parsed);
            }
          } catch (ConfigException e) {
            throw CommandFailure.badInput(
                "Kafka refuses a property (%s). Correct it.".formatted(CommandFailure.reason(e)));
          }
        });
  }

  private static void checkLogin(Map<String, String> properties) {
    String login = properties.get(SaslConfigs.SASL_JAAS_CONFIG);
    if (login == null) {
      return;
    }
    try {
      JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(login)));
    } catch (RuntimeException e) {
      // Kafka's message quotes the word at which it stopped, which may be a part of the password.
      throw CommandFailure.badInput(
          "sasl.jaas.config cannot be used. Write it as: LOGIN_MODULE required username=\"NAME\" password=\"${file:PATH}\";");
    }
  }
}
