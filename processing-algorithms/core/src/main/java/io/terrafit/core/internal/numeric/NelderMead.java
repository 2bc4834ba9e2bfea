package io.terrafit.core.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Minimizes a function of a few variables without derivatives. */
public final class NelderMead {
  private final ToDoubleFunction<double[]> function;
  private final List<Vertex> simplex = new ArrayList<>();
  private int evaluations;

  private NelderMead(ToDoubleFunction<double[]> function) {
    this.function = function;
  }

  /**
   * Returns the best place found.
   *
   * @param steps the first step along each variable; one whose step is 0 is held fixed
   * @param tolerance the search ends once the values at the simplex are this close
   */
  public static double[] minimize(
      ToDoubleFunction<double[]> function,
      double[] start,
      double[] steps,
      double tolerance,
      int mostEvaluations) {
    NelderMead search = new NelderMead(function);
    List<Vertex> simplex = search.simplex;
    simplex.add(search.evaluate(start));
    for (int i = 0; i < start.length; i++) {
      if (steps[i] != 0) {
        double[] moved = start.clone();
        moved[i] += steps[i];
        simplex.add(search.evaluate(moved));
      }
    }
    while (true) {
      simplex.sort(Comparator.comparingDouble(Vertex::value));
      double spread = simplex.get(simplex.size() - 1).value - simplex.get(0).value;
      if (spread <= tolerance || search.evaluations >= mostEvaluations) {
        return simplex.get(0).place;
      }
      search.step();
    }
  }

  private void step() {
    int last = simplex.size() - 1;
    Vertex worst = simplex.get(last);
    double[] centre = new double[worst.place.length];
    for (Vertex vertex : simplex.subList(0, last)) {
      Arrays.setAll(centre, i -> centre[i] + vertex.place[i] / last);
    }
    Vertex reflected = along(centre, worst, -1);
    if (reflected.value < simplex.get(0).value) {
      Vertex expanded = along(centre, worst, -2);
      simplex.set(last, expanded.value < reflected.value ? expanded : reflected);
    } else if (reflected.value < simplex.get(last - 1).value) {
      simplex.set(last, reflected);
    } else {
      Vertex contracted = along(centre, worst, reflected.value < worst.value ? -0.5 : 0.5);
      if (contracted.value < Math.min(worst.value, reflected.value)) {
        simplex.set(last, contracted);
      } else {
        for (int k = 1; k <= last; k++) {
          simplex.set(k, along(simplex.get(0).place, simplex.get(k), 0.5));
        }
      }
    }
  }

  private Vertex along(double[] from, Vertex to, double share) {
    double[] place = new double[from.length];
    Arrays.setAll(place, i -> from[i] + share * (to.place[i] - from[i]));
    return evaluate(place);
  }

  private Vertex evaluate(double[] place) {
    evaluations++;
    return new Vertex(place, function.applyAsDouble(place));
  }

  private record Vertex(double[] place, double value) {}
}
