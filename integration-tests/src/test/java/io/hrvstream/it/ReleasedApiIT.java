package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program that was compiled or written against the last release must still work. */
class ReleasedApiIT {
  @Test
  void nothingPublicHasGoneOrChanged() throws IOException {
    List<JApiClass> classes = compare(released(), built());

    assertThat(classes)
        .extracting(JApiClass::getFullyQualifiedName)
        .contains("io.hrvstream.schemas.WindowResult", "io.hrvstream.operators.HrvWindows");
    assertThat(broken(classes)).isEmpty();
  }

  /** Going back loses what was added since, so this shows that the comparison can fail. */
  @Test
  void goingBackToTheReleaseWouldBreakPrograms() throws IOException {
    assertThat(broken(compare(built(), released()))).contains("io.hrvstream.schemas.BeatDecoder");
  }

  private static List<String> broken(List<JApiClass> classes) {
    return classes.stream()
        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
        .map(JApiClass::getFullyQualifiedName)
        .toList();
  }

  private static List<JApiClass> compare(List<String> older, List<String> newer) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(older);
    options.setNewClassPath(newer);
    return new JarArchiveComparator(options)
        .compare(ours(older), ours(newer)).stream()
            .filter(type -> !type.getFullyQualifiedName().contains(".internal."))
            .toList();
  }

  private static List<JApiCmpArchive> ours(List<String> jars) {
    return jars.stream()
        .map(File::new)
        .filter(jar -> jar.getName().startsWith("hrvstream-"))
        .map(jar -> new JApiCmpArchive(jar, jar.getName()))
        .toList();
  }

  private static List<String> released() throws IOException {
    return jarsOf(Release.home());
  }

  private static List<String> built() throws IOException {
    return jarsOf(Path.of("..").toAbsolutePath());
  }

  private static List<String> jarsOf(Path checkout) throws IOException {
    Path target = checkout.resolve("cli/target");
    String libraries = Files.readString(target.resolve("classpath")).strip();
    return List.of((target.resolve("hrvstream-cli.jar") + ":" + libraries).split(":"));
  }
}
