package io.hrvstream.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ImportDirectionTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.hrvstream");

  @Test
  void importsRunOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("cli")
        .definedBy("io.hrvstream.cli..")
        .layer("dashboard")
        .definedBy("io.hrvstream.dashboard..")
        .layer("jobs")
        .definedBy("io.hrvstream.jobs..")
        .layer("services")
        .definedBy("io.hrvstream.services..")
        .layer("web")
        .definedBy("io.hrvstream.web..")
        .layer("clients")
        .definedBy("io.hrvstream.clients..")
        .layer("operators")
        .definedBy("io.hrvstream.operators..")
        .layer("recordings")
        .definedBy("io.hrvstream.recordings..")
        .layer("schemas")
        .definedBy("io.hrvstream.schemas..")
        .layer("analysis")
        .definedBy("io.hrvstream.analysis..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("dashboard")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("jobs")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("services")
        .mayOnlyBeAccessedByLayers("jobs", "cli")
        .whereLayer("web")
        .mayNotAccessAnyLayer()
        .whereLayer("clients")
        .mayOnlyBeAccessedByLayers("services", "jobs", "cli")
        .whereLayer("operators")
        .mayOnlyBeAccessedByLayers("clients", "jobs", "cli")
        .whereLayer("recordings")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("schemas")
        .mayNotAccessAnyLayer()
        .whereLayer("analysis")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void analysisKnowsNothingOfAvroOrFiles() {
    noClasses()
        .that()
        .resideInAPackage("io.hrvstream.analysis..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.avro..", "java.nio.file..")
        .check(PRODUCT);
  }

  @Test
  void librariesKnowNothingOfFlinkOrKafka() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.hrvstream.analysis..",
            "io.hrvstream.schemas..",
            "io.hrvstream.recordings..",
            "io.hrvstream.web..",
            "io.hrvstream.dashboard..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
        .check(PRODUCT);
  }

  @Test
  void aPatientsFeaturesTheClientsAndTheServicesReachNothingOfFlink() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.hrvstream.operators.internal.*..",
            "io.hrvstream.clients..",
            "io.hrvstream.services..")
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheEntryPointOfTheJobJarHasFlagsOrATerminal() {
    noClasses()
        .that()
        .resideInAPackage("io.hrvstream.jobs..")
        .and()
        .haveNameNotMatching(".*\\.Cluster(Job|Command)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("picocli\\..*|.*\\.Terminal")
        .check(PRODUCT);
  }

  @Test
  void theAnalysisOfAWindowIsInNoCycleWithInternalClasses() {
    noClasses()
        .that()
        .resideInAPackage("io.hrvstream.analysis.*.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.hrvstream.analysis.chain")
        .check(PRODUCT);
  }

  @Test
  void stagesOfTheChainHaveNoCycles() {
    slices().matching("io.hrvstream.analysis.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
