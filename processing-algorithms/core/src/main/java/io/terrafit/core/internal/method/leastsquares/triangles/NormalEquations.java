package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.numeric.Multigrid;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import io.terrafit.core.leastsquares.LeastSquares.Plate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * The system (BᵀWB + λE) c = BᵀWz on one mesh. The samples are read once, as a stream, into six
 * sums a face; after that any λ and tension can be solved for.
 */
final class NormalEquations {
  private static final int MAX_ITERATIONS = 400;

  /** Rows are so short that a second sweep costs less than the cycles that it saves. */
  private static final int SWEEPS = 2;

  /** Half the cotangent of the opposite angle: the membrane weighs a leg by ½, a long edge by 0. */
  private static final double LEG_STIFFNESS = 0.5;

  /** The tension that settles the tilt of a piece with fewer than three samples. */
  private static final double LEAST_TENSION = 1e-5;

  private final LevelMesh mesh;

  /** Null unless lines have cut the mesh. */
  private final BreaklineConstraints ties;

  /** The nodes of pieces without any data, which are held at zero. */
  private final BitSet adrift;

  private final Plate plate;
  private final double spacing;

  /** For each slot, the weighted sum of its basis function squared. */
  private final double[] squares;

  /** For each slot, the weighted sum of its basis function times the next slot's. */
  private final double[] products;

  private final double[] rightSide;
  private Multigrid.Hierarchy hierarchy;
  private int solves;

  /** Each term of the matrix on every level; kept once the equations are solved again and again. */
  private List<List<SymmetricMatrix>> terms;

  NormalEquations(
      LevelMesh mesh, BreaklineConstraints ties, SampleSet samples, Plate plate, Job job) {
    this.ties = ties;
    this.mesh = mesh;
    this.plate = plate;
    spacing = samples.spacing() / mesh.tree().roots().side();
    squares = new double[3 * mesh.faceCount()];
    products = new double[squares.length];
    rightSide = new double[mesh.nodeCount()];
    double[] basis = new double[3];
    for (int i = 0; i < samples.size(); i++) {
      if (i % 65_536 == 0) {
        job.checkCancelled();
      }
      int first = 3 * locate(samples.x(i), samples.y(i), basis);
      for (int k = 0; k < 3 && first >= 0; k++) {
        double weighted = samples.weight(i) * basis[k];
        squares[first + k] += weighted * basis[k];
        products[first + k] += weighted * basis[(k + 1) % 3];
        rightSide[mesh.node(first + k)] += weighted * samples.z(i);
      }
    }
    adrift =
        ties == null
            ? new BitSet()
            : ties.adrift(
                IntStream.range(0, squares.length)
                    .filter(slot -> squares[slot] > 0)
                    .map(slot -> slot / 3));
  }

  /** Returns the face that a sample counts for, or NONE in a strip too narrow to have one. */
  private int locate(double x, double y, double... basis) {
    if (ties == null) {
      return mesh.locate(x, y, basis);
    }
    Coordinate place = new Coordinate(x, y);
    int face = ties.cut().faceBeside(place);
    if (face != BinaryTriangulation.NONE) {
      ties.cut().weigh(face, place, basis);
    }
    return face;
  }

  LevelMesh mesh() {
    return mesh;
  }

  /** Returns BᵀWz and what the ties add, by node; not always a copy. */
  @SuppressWarnings("PMD.MethodReturnsInternalArray")
  double[] rightSide(double lambda) {
    if (ties == null) {
      return rightSide;
    }
    double[] sum = new double[rightSide.length];
    Arrays.setAll(sum, node -> rightSide[node] + ties.weight(lambda) * ties.rightSide(node));
    return sum;
  }

  /** Returns the paper's default λ of equation (10), the ratio of the two Frobenius norms. */
  double paperLambda(double tension, Job job) {
    double data = assemble(job, 1, 0, 0, 0).squaredNorm();
    return Math.sqrt(data / assemble(job, 0, 1 - tension, tension, 0).squaredNorm());
  }

  /** Returns BᵀWB + λE. */
  SymmetricMatrix matrix(double lambda, double tension, Job job) {
    return assemble(job, weights(lambda, tension));
  }

  /** Improves values given by node with conjugate gradients, preconditioned by multigrid. */
  Convergence solve(double lambda, double tension, double[] values, double tolerance, Job job) {
    if (hierarchy == null) {
      hierarchy =
          NestedSpaces.of(
              mesh, ties == null ? new int[0] : ties.cut().seamVertices().toArray(), job);
    }
    List<SymmetricMatrix> levels = levels(weights(lambda, tension), job);
    // Heavy ties swell the right side, against which the residual is measured.
    double[] b = rightSide(lambda);
    double swelling = ties == null ? 1 : BreaklineConstraints.swelling(rightSide, b);
    return new Multigrid(levels, hierarchy, SWEEPS, job)
        .solve(b, values, tolerance / swelling, MAX_ITERATIONS);
  }

  /** Returns the weights of the matrix's terms: data, plate, membrane and ties. */
  private double[] weights(double lambda, double tension) {
    double pull = ties == null ? tension : Math.max(tension, LEAST_TENSION);
    return new double[] {
      1, lambda * (1 - pull), lambda * pull, ties == null ? 0 : ties.weight(lambda)
    };
  }

  private List<SymmetricMatrix> levels(double[] weights, Job job) {
    solves++;
    if (solves == 1) {
      return hierarchy.coarsen(assemble(job, weights), job);
    }
    if (terms == null) {
      terms = new ArrayList<>();
      for (int term = 0; term < (ties == null ? 3 : 4); term++) {
        double[] alone = new double[weights.length];
        alone[term] = 1;
        terms.add(hierarchy.coarsen(assemble(job, alone), job));
      }
    }
    return IntStream.range(0, terms.get(0).size())
        .mapToObj(
            level ->
                SymmetricMatrix.sum(terms.stream().map(term -> term.get(level)).toList(), weights))
        .toList();
  }

  /** Which entries are stored does not depend on the weights, so the terms can be summed later. */
  private SymmetricMatrix assemble(Job job, double... weights) {
    double data = weights[0];
    double bending = weights[1] * spacing * spacing;
    double membrane = weights[2] * LEG_STIFFNESS;
    SparseMatrix.RowSource rows =
        (node, row) -> {
          if (ties != null) {
            ties.addTo(row, node, weights[3]);
            row.add(node, adrift.get(node) ? weights[1] + weights[2] : 0);
          }
          SlopeJump bend = new SlopeJump(mesh);
          for (int i = 0; i < mesh.degree(node); i++) {
            int slot = mesh.slot(node, i);
            addFace(slot, data, membrane, row);
            // The node is a wing of the edge opposite it, and the start of the edge that follows
            // it.
            if (bend.across(slot)) {
              addBend(bend, 0, bending, row);
            }
            if (bend.across(previous(slot))) {
              addBend(bend, 2, bending, row);
            }
          }
        };
    return SymmetricMatrix.build(mesh.nodeCount(), rows, job);
  }

  private void addFace(int slot, double data, double membrane, SparseMatrix.Row row) {
    int previous = previous(slot);
    double toNext = slot % 3 == 1 ? 0 : membrane;
    double toPrevious = slot % 3 == 2 ? 0 : membrane;
    row.add(mesh.node(slot), data * squares[slot] + toNext + toPrevious);
    row.add(mesh.node(next(slot)), data * products[slot] - toNext);
    row.add(mesh.node(previous), data * products[previous] - toPrevious);
  }

  private void addBend(SlopeJump bend, int own, double bending, SparseMatrix.Row row) {
    double factor = bending * bend.weight(plate, spacing) * bend.factors[own];
    for (int k = 0; k < 4 && bend.factors[own] != 0; k++) {
      if (bend.factors[k] != 0) {
        row.add(bend.nodes[k], factor * bend.factors[k]);
      }
    }
  }
}
