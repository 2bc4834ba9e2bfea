package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.method.loop.ControlMesh;
import io.terrafit.core.internal.numeric.ConjugateResiduals;
import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.numeric.SparseCholesky;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.meshes.Mesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Floater's mean-value parametrization. The longest boundary goes round the unit circle by chord
 * length, and every other vertex is a mean of its neighbours with positive weights, so by Tutte's
 * theorem no triangle folds over. Other boundaries stay holes.
 */
record MeanValueMap(ValueMesh mesh, ControlMesh topology, BitSet pinned) {
  /** Keeps the weights of triangles without area positive and finite. */
  private static final double LEAST = 1e-6;

  private static final Comparator<Vector> LOWEST =
      Comparator.comparingDouble(Vector::x)
          .thenComparingDouble(Vector::y)
          .thenComparingDouble(Vector::z);

  /** Returns a repaired mesh with u and v. */
  static ValueMesh of(ValueMesh sound, Job job) {
    return new MeanValueMap(sound, Topology.of(sound), new BitSet()).solve(job);
  }

  private ValueMesh solve(Job job) {
    int count = topology.vertexCount();
    double[][] uv = new double[2][count];
    pin(rim(), uv);
    SparseMatrix weights = SparseMatrix.build(count, count, this::addWeights, job);
    SparseMatrix backward = weights.transpose();
    SparseMatrix symmetric =
        SparseMatrix.build(
            count,
            count,
            (vertex, row) -> {
              row.add(vertex, pinned.get(vertex) ? 1 : 0);
              addHalfLaplacian(weights, vertex, row);
              addHalfLaplacian(backward, vertex, row);
            },
            job);
    double[] xyz = mesh.xyz();
    double[][] axes = new double[3][count];
    IntStream.range(0, xyz.length).forEach(i -> axes[i % 3][i / 3] = xyz[i]);
    SparseCholesky near = new SparseCholesky(symmetric, axes, job);
    ConjugateResiduals solver =
        new ConjugateResiduals(
            (vector, result) -> Arrays.setAll(result, i -> vector[i] - weights.dotRow(i, vector)),
            near::solve);
    List<double[]> solved = job.map(2, k -> solver.solve(uv[k], job));
    return mesh.with(Mesh.UV.get(0), solved.get(0)).with(Mesh.UV.get(1), solved.get(1));
  }

  private int[] rim() {
    List<int[]> loops = Topology.boundaries(topology);
    DisjointSets sets = new DisjointSets(topology.vertexCount());
    for (int edge = 0; edge < 3 * topology.triangleCount(); edge++) {
      sets.join(topology.origin(edge), topology.origin(next(edge)));
    }
    long parts = IntStream.range(0, topology.vertexCount()).filter(v -> sets.find(v) == v).count();
    int edges = (3 * topology.triangleCount() + loops.stream().mapToInt(l -> l.length).sum()) / 2;
    int euler = topology.vertexCount() - edges + topology.triangleCount() + loops.size();
    if (parts > 1 || loops.isEmpty() || euler != 2) {
      throw new BadInputException(
          "Only a mesh like a disc can be laid flat, but this one %s. Cut out a patch, give its"
              + " vertices u and v, or use --method wqisa.",
          parts > 1 ? "has " + parts + " parts" : loops.isEmpty() ? "is closed" : "has a handle");
    }
    return Collections.max(
        loops, Comparator.comparingDouble(loop -> Arrays.stream(chords(loop)).sum()));
  }

  private double[] chords(int[] loop) {
    return IntStream.range(0, loop.length)
        .mapToDouble(
            i -> mesh.place(loop[(i + 1) % loop.length]).minus(mesh.place(loop[i])).length())
        .toArray();
  }

  /** Starts at a vertex that does not depend on their order. */
  private void pin(int[] rim, double[][] uv) {
    int start =
        IntStream.range(0, rim.length)
            .boxed()
            .min(Comparator.comparing(i -> mesh.place(rim[i]), LOWEST))
            .orElseThrow();
    double[] chords = chords(rim);
    double length = Arrays.stream(chords).sum();
    if (!(length > 0)) {
      throw new BadInputException("The mesh's boundary has no length. Check its coordinates.");
    }
    double angle = 0;
    for (int step = 0; step < rim.length; step++) {
      int i = (start + step) % rim.length;
      pinned.set(rim[i]);
      uv[0][rim[i]] = StrictMath.cos(angle);
      uv[1][rim[i]] = StrictMath.sin(angle);
      angle += 2 * Math.PI * chords[i] / length;
    }
  }

  /** Adds a free vertex's weights, which sum to 1: tangents of half angles over edge lengths. */
  private void addWeights(int vertex, SparseMatrix.Row row) {
    if (pinned.get(vertex)) {
      return;
    }
    int[] spokes = spokes(vertex);
    Vector[] ways =
        Arrays.stream(spokes)
            .mapToObj(other -> mesh.place(other).minus(mesh.place(vertex)))
            .toArray(Vector[]::new);
    double longest = Arrays.stream(ways).mapToDouble(Vector::length).max().orElseThrow();
    double[] weights = new double[spokes.length];
    Arrays.setAll(
        weights,
        i -> {
          Vector a = ways[i].unitOr(Vector.ZERO);
          Vector b = ways[i ^ 1].unitOr(Vector.ZERO);
          double tangent = a.minus(b).length() / Math.max(LEAST, a.plus(b).length());
          return (tangent + LEAST) / (longest > 0 ? ways[i].length() / longest + LEAST : 1);
        });
    double sum = Arrays.stream(weights).sum();
    for (int i = 0; i < spokes.length; i++) {
      row.add(spokes[i], weights[i] / sum);
    }
  }

  /** Returns the two other corners of each triangle at a vertex, in turn. */
  private int[] spokes(int vertex) {
    IntStream.Builder spokes = IntStream.builder();
    int edge = topology.leaving(vertex);
    do {
      spokes.add(topology.origin(next(edge))).add(topology.origin(previous(edge)));
      edge = topology.twin(previous(edge));
    } while (edge != ControlMesh.NONE && edge != topology.leaving(vertex));
    return spokes.build().toArray();
  }

  private void addHalfLaplacian(SparseMatrix weights, int vertex, SparseMatrix.Row row) {
    if (pinned.get(vertex)) {
      return;
    }
    for (int k = weights.rowStart()[vertex]; k < weights.rowStart()[vertex + 1]; k++) {
      row.add(vertex, weights.values()[k] / 2);
      if (!pinned.get(weights.columns()[k])) {
        row.add(weights.columns()[k], -weights.values()[k] / 2);
      }
    }
  }
}
