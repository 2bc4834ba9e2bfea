import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.core.meshes.Refinement;
import java.util.Locale;
import java.util.stream.IntStream;

/** Figures 7 and 8 of van Damme, "Bivariate Hermite subdivision", in numbers. */
final class DammeSurfaces {
  private static final double[] REFERENCE = {
    0.060660, 0.071652, 0.075204, 0.076281, 0.076577, 0.076653
  };

  public static void main(String[] args) {
    System.out.print(
        """
        ## Van Damme, "Bivariate Hermite subdivision": surfaces

        The paper refines a regular octahedron with radial normals, and shows only pictures (Figures 7
        and 8). The table gives the largest distance of a vertex outside the unit sphere: the schemes
        do not reproduce spheres. The reference comes from a separate implementation of section 2.

        | Level | Cubic | Reference | Quadratic |
        |---:|---|---|---|
        """);
    for (int level = 1; level <= REFERENCE.length; level++) {
      System.out.printf(
          Locale.ROOT,
          "| %d | %.6f | %.6f | %.6f |%n",
          level,
          bulge(Refinement.CUBIC, level),
          REFERENCE[level - 1],
          bulge(Refinement.QUADRATIC, level));
    }
  }

  private static double bulge(Refinement scheme, int levels) {
    TriangleMesh octahedron =
        new TriangleMesh(
            new double[] {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1},
            new int[] {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5});
    Mesh mesh =
        new Mesh(octahedron)
            .with("nx", new double[] {1, -1, 0, 0, 0, 0})
            .with("ny", new double[] {0, 0, 1, -1, 0, 0})
            .with("nz", new double[] {0, 0, 0, 0, 1, -1});
    TriangleMesh fine = scheme.refine(mesh, levels, Job.unattended()).triangles();
    return IntStream.range(0, fine.vertexCount())
        .mapToDouble(v -> Math.hypot(Math.hypot(fine.x(v), fine.y(v)), fine.z(v)) - 1)
        .max()
        .orElseThrow();
  }
}
