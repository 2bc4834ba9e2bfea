package io.terrafit.qgis;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.testing.Tools;
import org.junit.jupiter.api.Test;

/** Runs the Python checks, and the Python tests of the built zip in QGIS. */
class PluginIT {
  /** Debian installs QGIS's bindings for this interpreter only. */
  private static final String PYTHON = System.getProperty("qgis.python", "/usr/bin/python3");

  @Test
  void isFormatted() {
    assertThat(run("black", "--check", "--diff", "src")).contains("unchanged");
  }

  @Test
  void passesFlake8() {
    assertThat(run("flake8", "--jobs=1", "src")).isEmpty();
  }

  @Test
  void isWellTyped() {
    assertThat(run("mypy", "src/main/python/terrafit")).contains("Success");
  }

  @Test
  void worksInQgis() {
    require("qgis");
    assertThat(run("unittest", "discover", "--start-directory", "src/test/python"))
        .containsPattern("Ran [1-9]\\d* tests");
  }

  private static String run(String module, String... arguments) {
    require(module);
    Object[] command = new Object[arguments.length + 2];
    command[0] = PYTHON;
    command[1] = "-m" + module;
    System.arraycopy(arguments, 0, command, 2, arguments.length);
    return Tools.run(command);
  }

  private static void require(String module) {
    String probe = "import importlib.util, sys; print(bool(importlib.util.find_spec(sys.argv[1])))";
    if (!Tools.run(PYTHON, "-c", probe, module).contains("True")) {
      Tools.missing(module + " for " + PYTHON);
    }
  }
}
