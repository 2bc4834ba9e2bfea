package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The Unix launcher in an empty checkout, with scripts that stand in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAR = "plugin/cli/target/terrafit-cli.jar";

  private Path folder;
  private Path home;

  @BeforeEach
  void prepare(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    home = folder.resolve("my checkout");
    Path source = home.resolve("processing-algorithms/core/src/main/A.java");
    Files.createDirectories(source.getParent());
    Files.createDirectories(home.resolve("plugin/cli/target"));
    Files.createDirectories(folder.resolve("bin"));
    Files.createFile(source);
    Files.createFile(home.resolve("pom.xml"));
    Files.copy(
        TestData.root().resolve("terrafit"),
        home.resolve("terrafit"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("bin/tf"), Path.of("../my checkout/terrafit"));
    script("mvn", "echo noise; echo built >> ../builds; sleep 0.3; touch " + JAR);
    script("java", "printf '%s\\n' \"$@\"");
  }

  @Test
  void twoStartsThroughALinkShareOneBuildAndKeepOutputClean() throws IOException {
    Process first = start();
    Process second = start();

    for (Process process : List.of(first, second)) {
      assertThat(lines(process))
          .doesNotContain("noise", "-XX:+UseParallelGC", "-XX:NewSize=128m")
          .endsWith("-Xmx1g", "-XX:+UseG1GC", "-jar", home.resolve(JAR).toString(), "a b", "*");
    }
    assertThat(builds()).isOne();
  }

  @Test
  void buildsAgainOnlyAfterAChange() throws IOException {
    lines(start());
    lines(start());
    int unchanged = builds();
    Files.setLastModifiedTime(home.resolve(JAR), FileTime.fromMillis(0));

    lines(start());

    assertThat(unchanged).isOne();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void takesOverFromABuildThatWasKilled() throws IOException, InterruptedException {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.createFile(home.resolve(JAR));
    Files.createSymbolicLink(
        home.resolve("plugin/cli/target/build.lock"), Path.of(Long.toString(dead.pid())));

    assertThat(lines(start())).contains("-jar");
    assertThat(builds()).isOne();
  }

  @Test
  void aFailedBuildRunsNothing() throws IOException, InterruptedException {
    script("mvn", "exit 1");
    Process process = start();

    assertThat(lines(process)).isEmpty();
    assertThat(process.waitFor()).isOne();
    assertThat(new Workspace(home.resolve("plugin/cli/target")).names())
        .containsExactly("build.log");
  }

  private void script(String name, String body) throws IOException {
    Path script =
        Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve("bin/tf").toString(), "a b", "*")
            .directory(folder.toFile());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  private static List<String> lines(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .lines()
        .toList();
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }
}
