package io.terrafit.formats.internal.mesh;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.crs.CrsText;
import java.io.IOException;
import java.io.Writer;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;

/** Writes meshes as text, with the CRS in the comment that QGIS reads from PLY. */
public final class MeshWriter {
  private static final int PROGRESS_MASK = 0xfff;

  private MeshWriter() {}

  public static void writePly(TriangleMesh mesh, CoordinateReferenceSystem crs, Writer out, Job job)
      throws IOException {
    out.write("ply\nformat ascii 1.0\n");
    writeCrs("comment", crs, out);
    out.write("element vertex " + mesh.vertexCount() + "\n");
    out.write("property double x\nproperty double y\nproperty double z\n");
    out.write("element face " + mesh.triangleCount() + "\n");
    out.write("property list uchar int vertex_indices\nend_header\n");
    writeBody(mesh, "", "3", 0, out, job);
  }

  public static void writeObj(TriangleMesh mesh, CoordinateReferenceSystem crs, Writer out, Job job)
      throws IOException {
    writeCrs("#", crs, out);
    writeBody(mesh, "v ", "f", 1, out, job);
  }

  private static void writeCrs(String comment, CoordinateReferenceSystem crs, Writer out)
      throws IOException {
    if (CrsText.isOnEarth(crs)) {
      out.write(comment + " crs: " + CrsText.shortest(crs).replaceAll("[^ -~]", "_") + "\n");
    }
  }

  private static void writeBody(
      TriangleMesh mesh,
      String vertexPrefix,
      String facePrefix,
      int firstIndex,
      Writer out,
      Job job)
      throws IOException {
    double lines = (double) mesh.vertexCount() + mesh.triangleCount();
    for (int v = 0; v < mesh.vertexCount(); v++) {
      if ((v & PROGRESS_MASK) == 0) {
        job.progress(v / lines);
      }
      out.write(
          vertexPrefix
              + Numerals.format(mesh.x(v))
              + ' '
              + Numerals.format(mesh.y(v))
              + ' '
              + Numerals.format(mesh.z(v))
              + '\n');
    }
    for (int t = 0; t < mesh.triangleCount(); t++) {
      if ((t & PROGRESS_MASK) == 0) {
        job.progress(mesh.vertexCount() / lines + t / lines);
      }
      out.write(facePrefix);
      for (int corner = 0; corner < 3; corner++) {
        out.write(" " + (mesh.vertex(t, corner) + firstIndex));
      }
      out.write('\n');
    }
  }
}
