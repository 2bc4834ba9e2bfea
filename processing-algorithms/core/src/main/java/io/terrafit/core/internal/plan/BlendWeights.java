package io.terrafit.core.internal.plan;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.FitOptions;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.spi.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** The shares of methods in a blend: read from text, written as text, and learnt from residuals. */
final class BlendWeights {
  private static final Option<Double> SHARE = Option.positive("A share in blend", "");

  /** Shares are whole tenths. */
  private static final int PARTS = 10;

  private static final int RESAMPLINGS = 100;
  private static final int BATCHES = 200;

  private BlendWeights() {}

  /** Reads "a=1,b=3" as shares that add up to 1. */
  static Map<Method, Double> parse(String text) {
    Map<Method, Double> shares = new EnumMap<>(Method.class);
    for (String part : text.split(",", -1)) {
      String[] sides = part.split("=", 2);
      Method method = FitOptions.METHOD.convert(sides[0]);
      if (method == Method.AUTO || shares.containsKey(method)) {
        throw new BadInputException(
            "blend must name each method once, as in least-squares=0.4,kriging=0.6, not '%s'.",
            text);
      }
      shares.put(method, sides.length == 1 ? 1 : SHARE.convert(sides[1]));
    }
    double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    shares.replaceAll((method, share) -> Math.round(share / total * 1e12) / 1e12);
    return shares;
  }

  static String format(Map<Method, Double> shares) {
    return shares.entrySet().stream()
        .map(entry -> Option.format(entry.getKey()) + "=" + Option.format(entry.getValue()))
        .collect(Collectors.joining(","));
  }

  /**
   * Returns shares in whole tenths for methods with these held-out residuals. They are the mean of
   * the best shares over resamplings of the residuals, so chance alone does not crown one method.
   */
  static double[] learn(List<List<double[]>> residuals, Trials trials) {
    List<double[][]> batches = products(residuals, trials);
    int methods = residuals.size();
    double[] votes = new double[methods];
    Random random = new Random(1);
    for (int round = 0; round < RESAMPLINGS; round++) {
      double[][] sums = new double[methods][methods];
      for (int drawn : random.ints(batches.size(), 0, batches.size()).toArray()) {
        double[][] batch = batches.get(drawn);
        for (int k = 0; k < methods * methods; k++) {
          sums[k / methods][k % methods] += batch[k / methods][k % methods];
        }
      }
      int[] parts = bestParts(sums);
      Arrays.setAll(votes, k -> votes[k] + parts[k]);
    }
    double most = Arrays.stream(votes).max().orElseThrow();
    double least = Math.min(most, (SelectionPolicy.LEAST_BLEND_TENTHS - 0.5) * RESAMPLINGS);
    return tenths(Arrays.stream(votes).map(vote -> vote < least ? 0 : vote).toArray());
  }

  /** Returns the residuals of a blend, fold by fold, from those of its methods. */
  static List<double[]> mean(List<List<double[]>> residuals, double... shares) {
    List<double[]> mean = residuals.get(0).stream().map(fold -> new double[fold.length]).toList();
    for (int k = 0; k < shares.length; k++) {
      for (int f = 0; f < mean.size(); f++) {
        for (int i = 0; i < mean.get(f).length; i++) {
          mean.get(f)[i] += shares[k] * residuals.get(k).get(f)[i];
        }
      }
    }
    return mean;
  }

  /** Sums the products of the methods' residuals over runs of neighbouring samples. */
  private static List<double[][]> products(List<List<double[]>> residuals, Trials trials) {
    int methods = residuals.size();
    int length = 1 + residuals.get(0).stream().mapToInt(r -> r.length).sum() / BATCHES;
    List<double[][]> batches = new ArrayList<>();
    for (int f = 0; f < trials.folds().size(); f++) {
      SampleSet heldOut = trials.folds().get(f).heldOut();
      for (int i = 0; i < heldOut.size(); i++) {
        if (i % length == 0) {
          batches.add(new double[methods][methods]);
        }
        double[][] batch = batches.get(batches.size() - 1);
        for (int a = 0; a < methods; a++) {
          for (int b = 0; b < methods; b++) {
            batch[a][b] +=
                heldOut.weight(i) * residuals.get(a).get(f)[i] * residuals.get(b).get(f)[i];
          }
        }
      }
    }
    return batches;
  }

  /** Gives each part in turn to the method that lowers the squared error of the mean most. */
  private static int[] bestParts(double[]... products) {
    int[] parts = new int[products.length];
    for (int part = 0; part < PARTS; part++) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < parts.length; k++) {
        double growth = products[k][k];
        for (int other = 0; other < parts.length; other++) {
          growth += 2 * parts[other] * products[k][other];
        }
        if (growth < least) {
          least = growth;
          best = k;
        }
      }
      parts[best]++;
    }
    return parts;
  }

  /** Rounds by Sainte-Laguë's rule, so that the tenths add up. */
  private static double[] tenths(double... votes) {
    int[] parts = new int[votes.length];
    for (int part = 0; part < PARTS; part++) {
      int best = 0;
      for (int k = 1; k < votes.length; k++) {
        best = votes[k] / (2 * parts[k] + 1) > votes[best] / (2 * parts[best] + 1) ? k : best;
      }
      parts[best]++;
    }
    return Arrays.stream(parts).mapToDouble(part -> part / (double) PARTS).toArray();
  }
}
