package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.processes.internal.output.Report;
import io.terrafit.testing.TestData;
import io.terrafit.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The built archive, unpacked away from the checkout into a folder with spaces in its name. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  @TempDir private static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() {
    Path archive = Path.of(System.getProperty("terrafit.archive"));
    Tools.run("unzip", "-q", archive, "-d", folder.resolve("my tools"));
    home = folder.resolve("my tools").resolve(archive.getFileName().toString().replace(".zip", ""));
  }

  @Test
  void runsThroughAChainOfLinks() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("my bin"));
    Files.createSymbolicLink(bin.resolve("first"), bin.relativize(home.resolve("terrafit")));
    Path link = Files.createSymbolicLink(folder.resolve("second"), bin.resolve("first"));

    String summary =
        Tools.run(
            link,
            "fit",
            TestData.sample("jacksboro/check-points.csv"),
            "--method=hermite",
            "--cell=1000",
            "--residuals=" + folder.resolve("my residuals.gpkg"),
            "--output=" + folder.resolve("my dem.tif"));

    assertThat(summary).contains("500").doesNotContain("building");
    assertThat(folder.resolve("my dem.error.tif")).isNotEmptyFile();
    assertThat(folder.resolve("my residuals.gpkg")).isNotEmptyFile();
    assertThat(Tools.run(link, "--version")).contains("terrafit " + Report.VERSION);
  }

  @Test
  void theRehearsalRanToItsEndAndItsClassesAreArchived() {
    Path target = Path.of(System.getProperty("terrafit.archive")).getParent();

    assertThat(target.resolve("classes.txt")).content().contains("picocli/CommandLine$Help$Layout");
    assertThat(target.resolve("terrafit-cli.jsa")).isNotEmptyFile();
  }

  @Test
  void holdsExactlyTheLibrariesThatTheJarNames() throws IOException {
    try (JarFile jar = new JarFile(home.resolve("terrafit-cli.jar").toFile())) {
      String classPath = jar.getManifest().getMainAttributes().getValue("Class-Path");

      assertThat(Arrays.stream(home.resolve("lib").toFile().list()).map(name -> "lib/" + name))
          .containsExactlyInAnyOrder(classPath.split(" "));
    }
  }

  @Test
  void theWindowsLauncherHasTheLineEndsThatItsLabelsNeed() throws IOException {
    assertThat(Files.readString(home.resolve("terrafit.cmd")))
        .startsWith("@echo off\r\n")
        .doesNotContainPattern("[^\r]\n");
  }
}
