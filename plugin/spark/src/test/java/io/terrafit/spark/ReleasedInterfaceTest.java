package io.terrafit.spark;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.terrafit.testing.CommandHelp;
import io.terrafit.testing.JavaApi;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The Java API is checked in the last module, whose tests alone see all the others. */
class ReleasedInterfaceTest {
  @Test
  void keepsThePublicJavaApiOfAllModules() throws IOException {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    List<Class<?>> classes =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .withImportOption(location -> !location.contains("/io/terrafit/testing/"))
                .importPackages("io.terrafit")
                .stream()
                .<Class<?>>map(JavaClass::reflect)
                .toList();
    JavaApi.list(classes).assertKeeps("java-api.txt");
  }

  @Test
  void keepsEveryFlagOfTheJob() throws IOException {
    CommandHelp.list("terrafit-spark", words -> Run.ok(words).out()).assertKeeps("spark-flags.txt");
  }
}
