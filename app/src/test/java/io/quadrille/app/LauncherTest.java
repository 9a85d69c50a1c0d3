package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the script in a tiny checkout, with stand-ins for Maven and Java that tell what they got.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      cat >/dev/null
      echo "Maven's chatter"
      if grep -q broken app/src/main/A.java; then echo "$PWD/app/src/main/A.java: no good"; exit 1; fi
      mkdir -p app/target/lib
      cp app/src/main/A.java app/target/quadrille.jar
      """;

  private static final String JAVA =
      """
      for argument; do
        case $argument in
          *.jar) echo "built from $(cat "$argument")" ;;
          *) echo "$argument" ;;
        esac
      done
      cat
      """;

  @TempDir Path folder;
  private Path source;

  @BeforeEach
  void makeACheckout() throws IOException {
    write("a checkout/.mvn/jvm.config", "");
    write("a checkout/pom.xml", "");
    write("a checkout/app/pom.xml", "");
    source = write("a checkout/app/src/main/A.java", "one");
    Files.copy(
        Path.of("../quadrille"),
        folder.resolve("a checkout/quadrille"),
        StandardCopyOption.COPY_ATTRIBUTES);
    for (Path tool :
        new Path[] {
          write("bin/mvn", "#!/bin/sh\n" + MAVEN), write("jdk/bin/java", "#!/bin/sh\n" + JAVA)
        }) {
      Files.setPosixFilePermissions(tool, PosixFilePermissions.fromString("rwx------"));
    }
    Files.createSymbolicLink(folder.resolve("bin/q"), Path.of("../a checkout/quadrille"));
    write("input", "the input\n");
  }

  @Test
  void itBuildsOnFirstUseAndAfterAChangeOnly() throws Exception {
    Run first = launch(Map.of());
    assertThat(first.lines()).endsWith("built from one", "two words", "", "the input");
    assertThat(first.out()).doesNotContain("chatter");
    assertThat(first.err()).contains("building");
    assertThat(launch(Map.of())).isEqualTo(new Run(0, first.out(), ""));
    Files.writeString(source, "two");
    assertThat(launch(Map.of()).lines()).contains("built from two");
  }

  @Test
  void aFailedBuildNamesTheRealFileAndRunsNothingStale() throws Exception {
    launch(Map.of()).succeeded();
    Files.writeString(source, "broken");
    Run run = launch(Map.of());
    run.assertFailed(1, "the build failed");
    assertThat(run.err()).contains("a checkout/app/src/main/A.java: no good");
  }

  @Test
  void twoThatStartAtOnceBothRun() throws Exception {
    Process other = start(Map.of());
    assertThat(launch(Map.of()).lines()).contains("built from one");
    assertThat(finish(other).lines()).contains("built from one");
  }

  @Test
  void javaOptionsAreSplitButNotExpanded() throws Exception {
    assertThat(launch(Map.of("JAVA_OPTS", "-Xmx1g  *")).lines())
        .containsSequence("-Xmx1g", "*", "-jar");
  }

  @Test
  void aWrongJavaHomeIsNamed() throws Exception {
    launch(Map.of("JAVA_HOME", folder.toString())).assertFailed(1, "which has no bin/java");
  }

  private Run launch(Map<String, String> environment) throws Exception {
    return finish(start(environment));
  }

  private Process start(Map<String, String> environment) throws IOException {
    ProcessBuilder launcher =
        new ProcessBuilder(folder.resolve("bin/q").toString(), "two words", "")
            .directory(folder.toFile())
            .redirectInput(folder.resolve("input").toFile());
    launcher.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    launcher.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    launcher.environment().putAll(environment);
    return launcher.start();
  }

  private static Run finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
