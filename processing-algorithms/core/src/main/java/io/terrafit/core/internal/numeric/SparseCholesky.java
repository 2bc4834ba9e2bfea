package io.terrafit.core.internal.numeric;

import io.terrafit.core.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The multifrontal factorization of a mesh's positive definite matrix, in the order of nested
 * dissection. Each separator is eliminated in a dense matrix, its front, and the two halves in
 * parallel; EJML's sparse factorization goes entry by entry and takes several times as long.
 * Immutable and thread-safe.
 */
public final class SparseCholesky {
  /** The halves of a smaller part are not worth a thread. */
  private static final int PARALLEL = 8000;

  /**
   * The rank of each unknown. A separator precedes its halves, and the last rank is eliminated
   * first.
   */
  private final int[] ranks;

  private final Front root;

  /**
   * Factors a symmetric matrix whose unknowns lie at the given places, one array an axis.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public SparseCholesky(SparseMatrix matrix, double[][] axes, Job job) {
    ranks = new int[matrix.rowCount()];
    int[] all = IntStream.range(0, ranks.length).toArray();
    root =
        factor(matrix, new NestedDissection(matrix, axes), all, 0, new boolean[ranks.length], job);
  }

  /** Sets {@code x} to the solution of Ax = b. */
  public void solve(double[] b, double[] x) {
    double[] byRank = new double[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      byRank[ranks[i]] = b[i];
    }
    root.eliminate(byRank);
    root.substitute(byRank);
    Arrays.setAll(x, i -> byRank[ranks[i]]);
  }

  /** Eliminates a part whose ranks start at {@code first}. */
  private Front factor(
      SparseMatrix matrix,
      NestedDissection dissection,
      int[] part,
      int first,
      boolean[] scratch,
      Job job) {
    boolean parallel = part.length > PARALLEL;
    int[][] cut = dissection.cut(part);
    int[] separator = cut[0];
    for (int i = 0; i < separator.length; i++) {
      ranks[separator[i]] = first + i;
    }
    int end = first + separator.length;
    IntFunction<Front> half =
        h ->
            factor(
                matrix,
                dissection,
                cut[1 + h],
                end + h * cut[1].length,
                parallel ? new boolean[ranks.length] : scratch,
                job);
    List<Front> halves = List.of();
    if (cut.length > 1) {
      halves = parallel ? job.map(2, half) : List.of(half.apply(0), half.apply(1));
    }
    int[] members = members(matrix, separator, end, halves, scratch);
    Front front = new Front(members, members.length - separator.length, halves);
    for (int i = 0; i < separator.length; i++) {
      for (int k = matrix.rowStart()[separator[i]]; k < matrix.rowStart()[separator[i] + 1]; k++) {
        int rank = ranks[matrix.columns()[k]];
        if (rank <= first + i) {
          front.rows[front.kept + i][Arrays.binarySearch(members, rank)] += matrix.values()[k];
        }
      }
    }
    halves.forEach(front::absorb);
    front.factor();
    return front;
  }

  /**
   * Returns, in rising order, the ranks of a separator and of the earlier ones that it or its
   * halves touch.
   */
  private int[] members(
      SparseMatrix matrix, int[] separator, int end, List<Front> halves, boolean[] listed) {
    IntList touched = new IntList();
    IntConsumer touch =
        rank -> {
          if (rank < end && !listed[rank]) {
            listed[rank] = true;
            touched.add(rank);
          }
        };
    for (int unknown : separator) {
      touch.accept(ranks[unknown]);
      for (int k = matrix.rowStart()[unknown]; k < matrix.rowStart()[unknown + 1]; k++) {
        touch.accept(ranks[matrix.columns()[k]]);
      }
    }
    halves.forEach(half -> Arrays.stream(half.members, 0, half.kept).forEach(touch));
    int[] members = touched.toArray();
    Arrays.sort(members);
    for (int rank : members) {
      listed[rank] = false;
    }
    return members;
  }

  /**
   * The lower triangle of the matrix among some ranks. The rows after the first {@code kept} become
   * rows of the factor, and the others the Schur complement that the parent absorbs.
   */
  private record Front(int[] members, int kept, List<Front> halves, double[][] rows) {
    Front(int[] members, int kept, List<Front> halves) {
      this(members, kept, halves, new double[members.length][]);
      Arrays.setAll(rows, i -> new double[i + 1]);
    }

    void absorb(Front half) {
      int[] places = new int[half.kept];
      for (int i = 0; i < half.kept; i++) {
        places[i] = Arrays.binarySearch(members, half.members[i]);
        double[] own = rows[places[i]];
        double[] added = half.rows[i];
        for (int j = 0; j <= i; j++) {
          own[places[j]] += added[j];
        }
      }
      Arrays.fill(half.rows, 0, half.kept, null);
    }

    void factor() {
      for (int i = rows.length - 1; i >= 0; i--) {
        double[] row = rows[i];
        int k = Math.max(kept, i + 1);
        for (; k + 3 < rows.length; k += 4) {
          subtract(row, rows[k], rows[k + 1], rows[k + 2], rows[k + 3]);
        }
        for (; k < rows.length; k++) {
          ConjugateGradients.addMultiple(row, -rows[k][i], rows[k]);
        }
        if (i >= kept) {
          if (!(row[i] > 0)) {
            throw new ArithmeticException("The system of equations is not positive definite.");
          }
          double scale = 1 / Math.sqrt(row[i]);
          for (int j = 0; j <= i; j++) {
            row[j] *= scale;
          }
        }
      }
    }

    /** Four rows at once save loads and stores, in a loop that the compiler still vectorizes. */
    private static void subtract(double[] row, double[] a, double[] b, double[] c, double[] d) {
      int last = row.length - 1;
      double ofA = a[last];
      double ofB = b[last];
      double ofC = c[last];
      double ofD = d[last];
      for (int j = 0; j < row.length; j++) {
        row[j] -= ofA * a[j] + ofB * b[j] + ofC * c[j] + ofD * d[j];
      }
    }

    void eliminate(double[] b) {
      halves.forEach(half -> half.eliminate(b));
      for (int i = rows.length - 1; i >= kept; i--) {
        double solved = b[members[i]] / rows[i][i];
        b[members[i]] = solved;
        for (int j = 0; j < i; j++) {
          b[members[j]] -= rows[i][j] * solved;
        }
      }
    }

    void substitute(double[] x) {
      for (int i = kept; i < rows.length; i++) {
        double rest = x[members[i]];
        for (int j = 0; j < i; j++) {
          rest -= rows[i][j] * x[members[j]];
        }
        x[members[i]] = rest / rows[i][i];
      }
      halves.forEach(half -> half.substitute(x));
    }
  }
}
