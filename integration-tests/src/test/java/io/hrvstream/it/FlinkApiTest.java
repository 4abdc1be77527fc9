package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The operators and the job run on other people's Flink, whose internal classes may change in any
 * release. So those that they use are listed, and the list grows only on purpose.
 */
class FlinkApiTest {
  private static final List<String> PROMISES =
      List.of("org.apache.flink.annotation.Public", "org.apache.flink.annotation.PublicEvolving");

  @Test
  void flinksInternalClassesAreUsedOnlyWhereListed() throws IOException {
    Map<JavaClass, Boolean> internal = new HashMap<>();
    List<String> uses =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.hrvstream.operators", "io.hrvstream.jobs")
                .stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        internal.computeIfAbsent(
                            use.getTargetClass().getBaseComponentType(), FlinkApiTest::isInternal))
                .map(
                    use ->
                        use.getOriginClass().getName().replaceAll("^.*\\.|\\$.*", "")
                            + " "
                            + use.getTargetClass().getBaseComponentType().getName())
                .distinct()
                .sorted()
                .toList();

    Files.write(Path.of("target/flink-internals.txt"), uses);
    assertThat(uses)
        .as(
            "Use Flink's public API. If it cannot do it, copy target/flink-internals.txt to src/test.")
        .hasSameElementsAs(Files.readAllLines(Path.of("src/test/flink-internals.txt")));
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().startsWith("org.apache.flink") && !isPromised(type.reflect());
  }

  /** The annotations are in the class files alone, so reflection does not see them. */
  private static boolean isPromised(Class<?> type) {
    return type != null
        && (PROMISES.stream().anyMatch(new ClassFileImporter().importClass(type)::isAnnotatedWith)
            || isPromised(type.getEnclosingClass()));
  }
}
