package io.hrvstream.clients.internal.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGProperty;

class PostgresDatabaseTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgresql://ann:s3+c%2Fr@t@localhost:6543/care?sslmode=require",
        "postgres://localhost:6543/care?user=ann&password=s3+c/r@t&sslmode=require",
        "jdbc:postgresql://localhost:6543/care?user=ann&password=s3%2Bc%2Fr%40t&sslmode=require"
      })
  void bothFormsOfUrlGiveTheSameLogin(String url) {
    PostgresDatabase database = PostgresDatabase.at(url);

    assertThat(database).hasToString("PostgreSQL at localhost:6543/care");
    assertThat(database.properties())
        .containsEntry("user", "ann")
        .containsEntry("password", "s3+c/r@t")
        .containsEntry("sslmode", "require");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "mysql://ann:s3cret@localhost/care",
        "postgresql://ann:12/s3cret@localhost/care",
        "postgresql://ann:s3cret%zz@localhost/care",
        "postgresql://ann:s3cret@localhost:99999/care",
        "host=localhost password=s3cret"
      })
  void aMalformedUrlIsRefusedWithoutBeingQuoted(String url) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PostgresDatabase.at(url))
        .withMessageContaining("postgresql://USER")
        .withMessageNotContaining("s3cret")
        .withNoCause();
  }

  @Test
  void parametersOfPsqlReachTheDriverAndUnknownOnesAreNamed() {
    PostgresDatabase database =
        PostgresDatabase.at(
            "postgresql://a,b/care?target_session_attrs=read-write&channel_binding=require&sslcrl=x");

    assertThat(database.properties())
        .containsEntry(PGProperty.TARGET_SERVER_TYPE.getName(), "primary")
        .containsEntry(PGProperty.CHANNEL_BINDING.getName(), "require");
    assertThat(database.warnings()).singleElement().asString().contains("ignores sslcrl in");
    assertThat(PostgresDatabase.at("postgresql://u:p@a/care?sslmode=require").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"target_session_attrs", "connect_timeout"})
  void aParameterWithABadValueIsNamed(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PostgresDatabase.at("postgresql://a/care?" + name + "=bogus"))
        .withMessageContaining(name);
  }
}
