package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.triangles.BinaryTriangulation.NONE;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.CompartmentTrend;
import io.terrafit.core.internal.method.leastsquares.triangles.LineStations.Station;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * The equations that hold a cut mesh together along breaklines. At each station of a 3D line both
 * sides take its height, and at one of a 2D line they take the same. Slopes stay free.
 */
final class BreaklineConstraints {
  /** A tie weighs as much as this many samples, and this many times the plate beside it. */
  private static final double OVER_SAMPLES = 100;

  private static final double OVER_PLATE = 10;

  private static final double MOST_SWELLING = 1e4;

  private final MeshCut cut;
  private final RootGrid roots;
  private final List<Tie> ties = new ArrayList<>();
  private final SparseMatrix matrix;
  private final double[] rightSide;
  private final double plateStiffness;

  BreaklineConstraints(
      MeshCut cut, LineStations stations, CompartmentTrend trend, double spacing, Job job) {
    this.cut = cut;
    roots = cut.mesh().tree().roots();
    plateStiffness = Math.max(1, Math.pow(spacing / stations.cellSize(), 2));
    for (Station station : stations.all()) {
      job.checkCancelled();
      if (!station.edge().isFault()) {
        tie(station, trend);
      }
    }
    int size = cut.mesh().nodeCount();
    SparseMatrix rows = SparseMatrix.build(ties.size(), size, this::fill, job);
    SparseMatrix columns = rows.transpose();
    matrix = columns.times(rows, job);
    rightSide = new double[size];
    columns.multiply(ties.stream().mapToDouble(Tie::target).toArray(), rightSide, job);
  }

  MeshCut cut() {
    return cut;
  }

  /** Returns the weight of a tie, which outweighs the samples and the smoothing alike. */
  double weight(double lambda) {
    return OVER_SAMPLES + OVER_PLATE * lambda * plateStiffness;
  }

  /** Returns how many times larger the right side is with the ties than without, within reason. */
  static double swelling(double[] without, double[] with) {
    double ratio = ConjugateGradients.dot(with, with) / ConjugateGradients.dot(without, without);
    return ratio > 1 ? Math.min(Math.sqrt(ratio), MOST_SWELLING) : 1;
  }

  void addTo(SparseMatrix.Row row, int node, double weight) {
    matrix.addRowTo(row, node, weight);
  }

  double rightSide(int node) {
    return rightSide[node];
  }

  /** Returns the nodes that nothing holds, given the faces that hold a sample. */
  BitSet adrift(IntStream measured) {
    LevelMesh mesh = cut.mesh();
    DisjointSets joined = new DisjointSets(mesh.nodeCount());
    ties.stream()
        .filter(tie -> tie.other != NONE)
        .forEach(tie -> joined.join(piece(tie.face), piece(tie.other)));
    BitSet held = new BitSet();
    IntStream.concat(measured, ties.stream().filter(tie -> tie.other == NONE).mapToInt(Tie::face))
        .forEach(face -> held.set(joined.find(piece(face))));
    BitSet adrift = new BitSet();
    IntStream.range(0, mesh.nodeCount())
        .filter(node -> !held.get(joined.find(cut.piece(node))))
        .forEach(adrift::set);
    return adrift;
  }

  private int piece(int face) {
    return cut.piece(cut.mesh().node(3 * face));
  }

  private void tie(Station station, CompartmentTrend trend) {
    Coordinate place = station.place();
    int left = cut.faceBeside(station.justBeside(1, roots));
    int right = cut.faceBeside(station.justBeside(-1, roots));
    double target = place.z - trend.heightAt(place.x, place.y);
    if (!Double.isNaN(target)) {
      IntStream.of(left, right)
          .filter(face -> face != NONE)
          .forEach(face -> ties.add(new Tie(place, face, NONE, target)));
    } else if (left != NONE && right != NONE) {
      ties.add(new Tie(place, left, right, 0));
    }
  }

  private void fill(int number, SparseMatrix.Row row) {
    Tie tie = ties.get(number);
    addFace(tie.face, tie.place, 1, row);
    if (tie.other != NONE) {
      addFace(tie.other, tie.place, -1, row);
    }
  }

  private void addFace(int face, Coordinate place, int sign, SparseMatrix.Row row) {
    double[] weights = new double[3];
    cut.weigh(face, place, weights);
    for (int k = 0; k < 3; k++) {
      row.add(cut.mesh().node(3 * face + k), sign * weights[k]);
    }
  }

  /** At a place, one face's plane less the other's, if there is one, should be the target. */
  private record Tie(Coordinate place, int face, int other, double target) {}
}
