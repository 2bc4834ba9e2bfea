package io.terrafit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles two versions of a type, to show which changes the check refuses. */
class JavaApiTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public void f() {} }        | class A { void f() {} }            | public void f()
          class A { public static int n; }      | class A { public int n; }          | static int n
          class A { public A(int... n) {} }     | class A { public A(int[] n) {} }   | new(int...)
          class A { protected void f() {} }     | class A {}                         | protected void f()
          class A {}                            | final class A {}                   | can be extended
          class A {}                            | abstract class A {}                | can be instantiated
          class A extends Error {}              | class A extends Exception {}       | is a Error
          interface A { Iterable<Long> f(); }   | interface A { Iterable<Byte> f(); }| Iterable<Long> f()
          interface A { void f(); } | interface A { void f() throws Exception; }     | public void f()
          interface A {}                        | interface A { void f(); }          | requires f()
          interface A {}                        | interface A extends Runnable {}    | requires run()
          interface A { default void f() {} }   | interface A { void f(); }          | requires f()
          enum A { X, Y }                       | enum A { X, Z, Y }                 | choice 1 is Y
          record A(int x, int y) {}             | record A(int y, int x) {}          | components (x, y)
          """)
  void namesWhatBreaksCallers(String released, String changed, String named)
      throws IOException, ClassNotFoundException {
    assertThat(list(changed).breaksSince(list(released))).anyMatch(line -> line.contains(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          final class A { void f() {} }         | class A { public void g() {} }
          interface A { void f(); }             | interface A { default void f() {} default void g() {} }
          interface A { void f(); }             | interface A extends B {} interface B { void f(); }
          enum A { X, Y }                       | enum A { X, Y, Z }
          sealed interface A {} enum B implements A {} | sealed interface A { int ordinal(); } enum B implements A {}
          """)
  void acceptsAdditions(String released, String changed)
      throws IOException, ClassNotFoundException {
    assertThat(list(changed).breaksSince(list(released))).isEmpty();
  }

  private InterfaceListing list(String declaration) throws IOException, ClassNotFoundException {
    Path version = Files.createTempDirectory(folder, "version");
    Path source = Files.writeString(version.resolve("A.java"), "public " + declaration);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {version.toUri().toURL()})) {
      return JavaApi.list(List.of(loader.loadClass("A")));
    }
  }
}
