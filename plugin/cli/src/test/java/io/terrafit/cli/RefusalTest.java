package io.terrafit.cli;

import static io.terrafit.cli.Outcome.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.testing.KnownSurfaces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that do not finish leave the folder as it was. */
class RefusalTest {
  private Workspace work;
  private List<String> before;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    work.scatter("plane.csv", 30, KnownSurfaces::plane);
    work.write("two.csv", "x,y,z\n0,0,1\n1,1,2\n1,1,2\n");
    work.write("line.csv", "x,y,z\n0,0,1\n1,1,2\n2,2,2\n");
    work.write("blank.csv", "x,y,z\n0,0,\n1,1,\n2,0,\n");
    work.write("wide.csv", "x,y,z\n0,0,1\n22000,0,2\n0,44000,2\n22000,44000,2\n");
    work.write("old.tif", "old");
    before = work.names();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit @none.shp -o @old.tif                        | none.shp does not exist
          fit @plane.csv -o @new/s.tif --value depth       | plane.csv has no field 'depth'
          fit @two.csv -o @old.tif                         | but two.csv gives 2
          fit @line.csv -o @old.tif                        | collinear
          fit @blank.csv -o @old.tif --value z             | 3 no value
          fit @wide.csv -o @old.tif --cell 0.5             | 44,000 x 88,000 cells
          fit @plane.csv -o @old.tif --cell 0              | --cell must be a number above 0
          fit @plane.csv -o @old.tif --cell 1,500          | not '1,500'
          fit @plane.csv -o @old.tif --extent 0,5,0,5,9,9  | four numbers
          fit @plane.csv -o @old.tif --extent 5,0,1,9      | has no area
          fit @plane.csv -o @old.tif --min 2 --max 1       | min
          fit @plane.csv -o @old.tif --mask convex         | one of none, hull, concave, or a file
          fit @plane.csv -o @old.tif --method spline       | one of auto, least-squares
          fit @plane.csv -o @old.tif --method wqisa --dip d | --dip belongs to the method hermite
          fit @plane.csv -o @old.tif --dip z               | both --dip and --dip-direction
          fit @plane.csv -o @old.tif --cel 5               | Did you mean --cell?
          fit @plane.csv -o @old.tif --report @r.pdf       | End its name in
          fit @plane.csv -o @old.tif --residuals @plane.csv | never overwritten
          fit @plane.csv -o @s.png                         | End its name in .tif
          fit @plane.csv                                   | fit needs -o FILE
          fit -o @old.tif                                  | fit needs the input file
          predict @plane.csv -o @p.csv                     | predict needs --at FILE
          grid @plane.csv                                  | See 'terrafit --help'
          """)
  void badInputExitsWithOneMessageAndNoFile(String command, String message) throws IOException {
    Outcome outcome =
        Outcome.of(
            Arrays.stream(command.split(" "))
                .map(word -> word.startsWith("@") ? work.file(word.substring(1)) : word)
                .toList());

    assertThat(outcome.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(outcome.err()).startsWith("terrafit: ").contains(message).hasLineCount(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(work.names()).isEqualTo(before);
    assertThat(work.file("old.tif")).hasContent("old");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reading", "tuning", "fitting", "gridding", "writing", "finishing"})
  void cancellationKeepsTheOlderOutput(String stage) throws IOException {
    Outcome outcome =
        Outcome.cancelledWhen(
            shown -> shown.contains(stage),
            "fit",
            work.file("plane.csv"),
            "-o",
            work.file("old.tif"),
            QUICK,
            "--cell",
            1,
            "--progress",
            "json");

    assertThat(outcome.code()).isEqualTo(Main.CANCELLED);
    assertThat(work.names()).isEqualTo(before);
    assertThat(work.file("old.tif")).hasContent("old");
  }
}
