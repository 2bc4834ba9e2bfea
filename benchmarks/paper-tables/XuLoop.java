import static java.lang.Math.cos;
import static java.lang.Math.exp;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.core.meshes.MeshInterpolant;
import io.terrafit.core.meshes.MeshInterpolant.Field;
import io.terrafit.core.meshes.Refinement;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Tables 6.1 and 6.3 of Xu, "Interpolation by Loop's subdivision functions". */
final class XuLoop {
  private static final List<Field> FUNCTIONS =
      List.of(
          (x, y, z) ->
              0.75 * exp(-squared(9 * x - 2, 9 * y - 2, 9 * z - 2) / 4)
                  + 0.75 * exp(-squared(9 * x + 1, 0, 0) / 49 - (9 * y + 1) / 10 - (9 * z + 1) / 10)
                  + 0.5 * exp(-squared(9 * x - 7, 9 * y - 3, 9 * z - 5) / 4)
                  - 0.2 * exp(-squared(9 * x - 4, 9 * y - 7, 9 * z - 5)),
          (x, y, z) -> (Math.tanh(9 * z - 9 * x - 9 * y) + 1) / 9,
          (x, y, z) -> (1.25 + cos(5.4 * y)) * cos(6 * z) / (6 + 6 * squared(3 * x - 1, 0, 0)),
          (x, y, z) -> exp(-81 * squared(x - 0.5, y - 0.5, z - 0.5) / 16) / 3,
          (x, y, z) -> exp(-81 * squared(x - 0.5, y - 0.5, z - 0.5) / 4) / 3,
          (x, y, z) -> Math.sqrt(64 - 81 * squared(x - 0.5, y - 0.5, z - 0.5)) / 9 - 0.5);

  private static final double[][] PUBLISHED_ERRORS = {
    {0.363e-1, 0.285e-1, 0.103e-1, 0.460e-3, 0.507e-2, 0.230e-2},
    {0.756e-2, 0.629e-2, 0.246e-2, 0.164e-3, 0.567e-3, 0.643e-3},
    {0.149e-2, 0.837e-3, 0.616e-3, 0.517e-4, 0.143e-3, 0.166e-3},
    {0.346e-3, 0.139e-3, 0.154e-3, 0.142e-4, 0.358e-4, 0.421e-4},
    {0.855e-4, 0.200e-4, 0.387e-4, 0.373e-5, 0.894e-5, 0.108e-4},
    {0.213e-4, 0.267e-5, 0.969e-5, 0.970e-6, 0.225e-5, 0.275e-5}
  };

  private static final double[][] PUBLISHED_RATIOS = {
    {0.208, 0.220, 0.238, 0.357, 0.112, 0.280},
    {0.197, 0.134, 0.251, 0.314, 0.253, 0.258},
    {0.232, 0.166, 0.251, 0.274, 0.250, 0.254},
    {0.247, 0.143, 0.251, 0.263, 0.250, 0.256},
    {0.249, 0.134, 0.250, 0.260, 0.251, 0.256}
  };

  public static void main(String[] args) {
    double[][] errors = IntStream.range(0, 6).mapToObj(XuLoop::errors).toArray(double[][]::new);
    double[][] ratios = new double[5][6];
    for (int row = 0; row < ratios.length; row++) {
      for (int f = 0; f < FUNCTIONS.size(); f++) {
        ratios[row][f] = errors[row + 1][f] / errors[row][f];
      }
    }
    System.out.print(
        """
        ## Xu, "Interpolation by Loop's subdivision functions"

        Six test functions are interpolated at the vertices of the octahedron in the unit cube, whose
        flat faces are split 2 to 7 times. The error is the largest at the vertices of the limit
        surface after two more splits; the paper does not say where it measured. F6 is read as
        sqrt(64 - 81 r^2) / 9 - 0.5. The published figures are in brackets.
        """);
    print("Table 6.1: largest errors", "%.2e", 2, errors, PUBLISHED_ERRORS);
    print("Table 6.3: each error over that of the row before", "%.3f", 3, ratios, PUBLISHED_RATIOS);
  }

  private static double[] errors(int row) {
    Job job = Job.unattended();
    TriangleMesh octahedron =
        new TriangleMesh(
            new double[] {1, .5, .5, 0, .5, .5, .5, 1, .5, .5, 0, .5, .5, .5, 1, .5, .5, 0},
            new int[] {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5});
    Mesh mesh = Refinement.LINEAR.refine(new Mesh(octahedron), row + 2, job);
    for (int f = 0; f < FUNCTIONS.size(); f++) {
      mesh = mesh.with("F" + f, sample(f, mesh.triangles()));
    }
    Mesh fine = MeshInterpolant.through(mesh, job).refined(2, job);
    double[] errors = new double[FUNCTIONS.size()];
    for (int f = 0; f < errors.length; f++) {
      double[] exact = sample(f, fine.triangles());
      double[] found = fine.values("F" + f);
      for (int v = 0; v < exact.length; v++) {
        errors[f] = Math.max(errors[f], Math.abs(found[v] - exact[v]));
      }
    }
    return errors;
  }

  private static double[] sample(int f, TriangleMesh mesh) {
    return IntStream.range(0, mesh.vertexCount())
        .mapToDouble(v -> FUNCTIONS.get(f).valueAt(mesh.x(v), mesh.y(v), mesh.z(v)))
        .toArray();
  }

  private static void print(
      String title, String format, int firstSplits, double[][] ours, double[][] published) {
    System.out.printf("%n### %s%n%n| Triangles | F1 | F2 | F3 | F4 | F5 | F6 |%n", title);
    System.out.println("|---:|---|---|---|---|---|---|");
    double worst = 0;
    for (int row = 0; row < ours.length; row++) {
      System.out.printf(Locale.ROOT, "| %,d |", 8 << 2 * (firstSplits + row));
      for (int f = 0; f < FUNCTIONS.size(); f++) {
        System.out.printf(
            Locale.ROOT, " " + format + " (" + format + ") |", ours[row][f], published[row][f]);
        worst = Math.max(worst, Math.abs(ours[row][f] / published[row][f] - 1));
      }
      System.out.println();
    }
    System.out.printf(Locale.ROOT, "%nThe largest difference is %.1f %%.%n", 100 * worst);
  }

  private static double squared(double x, double y, double z) {
    return x * x + y * y + z * z;
  }
}
