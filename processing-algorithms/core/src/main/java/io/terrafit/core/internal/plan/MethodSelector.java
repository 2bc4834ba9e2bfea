package io.terrafit.core.internal.plan;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Score;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.spi.Capability;
import io.terrafit.core.internal.spi.Estimator;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.spi.Stage;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.validation.Validation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Decides which method, or blend of methods, fits the samples. For one thread. */
final class MethodSelector {
  /** The methods that win on most data, and so are validated without being screened first. */
  private static final List<Method> FAVOURITES = List.of(Method.LEAST_SQUARES, Method.KRIGING);

  private final Estimators estimators;
  private final Settings given;
  private final List<Stage> stages;
  private final Validation validation;
  private final Scorer scorer;

  /** What the user gave, and then also what was tuned: methods share the options they share. */
  private Settings settings;

  MethodSelector(Estimators estimators, Settings given, Scorer scorer) {
    this.estimators = estimators;
    this.given = given;
    this.scorer = scorer;
    settings = given;
    stages = Estimators.stages(given);
    validation = scorer.validation();
  }

  /** Returns the method or blend that the settings name, or else the one that validates best. */
  Selection select(Job job) {
    Map<Method, Double> named = Estimators.shares(given);
    if (!named.isEmpty()) {
      Map<Method, TunedMethod> members = new EnumMap<>(Method.class);
      inTuningOrder(estimators.all()).stream()
          .filter(e -> named.containsKey(e.method()))
          .forEach(e -> members.put(e.method(), tune(e, named.size() == 1 ? job : job.silent())));
      TunedMethod choice = TunedMethod.blend(named, members::get);
      return new Selection(
          choice,
          named.size() == 1
              ? "The method " + choice.name() + " was asked for."
              : "This blend was asked for.");
    }
    List<Estimator> candidates = candidates();
    Optional<String> obstacle = whyNoComparison(candidates);
    if (obstacle.isPresent()) {
      TunedMethod choice = tune(candidates.get(0), job);
      return new Selection(choice, "Chose " + choice.name() + ": " + obstacle.get() + ".");
    }
    return best(inTuningOrder(candidates), job);
  }

  /**
   * Tunes and scores every method, each as if it had been asked for alone; the best comes first.
   */
  List<Score> scoreAll(Job job) {
    if (validation.scoring().folds().isEmpty()) {
      throw new BadInputException(
          "%d points are too few to hold any out; comparing methods needs at least four that do not"
              + " lie on one line.",
          validation.samples().size());
    }
    List<Score> scores = new ArrayList<>();
    for (Estimator estimator : estimators.all()) {
      settings = given;
      scores.add(validate(estimator, part(job, estimator, estimators.all())).score());
    }
    return scores.stream().sorted(Comparator.comparingDouble(Score::rmse)).toList();
  }

  /** An option of some methods only is a wish for those methods. */
  private List<Estimator> candidates() {
    List<Estimator> wished =
        estimators.all().stream()
            .filter(e -> e.method().options().stream().anyMatch(given::has))
            .toList();
    boolean huge =
        validation.surveySize() > SelectionPolicy.MOST_INTERPOLATED || validation.isOfWindows();
    return wished.isEmpty()
        ? estimators.all().stream().filter(e -> !(huge && e.can(Capability.EXACT))).toList()
        : wished;
  }

  /** Kriging goes first, since its likelihood finds an anisotropy that least squares then takes. */
  private static List<Estimator> inTuningOrder(List<Estimator> candidates) {
    return candidates.stream()
        .sorted(Comparator.comparing(e -> e.method() != Method.KRIGING))
        .toList();
  }

  private Optional<String> whyNoComparison(List<Estimator> candidates) {
    if (candidates.size() == 1) {
      return Optional.of("only it takes the options given");
    }
    if (Plane.explains(validation.samples())) {
      return Optional.of("the points lie on a plane");
    }
    boolean few =
        validation.samples().size() < SelectionPolicy.FEWEST_FOR_SELECTION
            || validation.scoring().folds().isEmpty();
    return few ? Optional.of("the points are too few to compare methods") : Optional.empty();
  }

  private Selection best(List<Estimator> candidates, Job job) {
    Map<Method, ValidationResult> finalists = new EnumMap<>(Method.class);
    List<String> screenedOut = new ArrayList<>();
    boolean tooNoisy = false;
    for (Estimator estimator : candidates) {
      Job part = part(job, estimator, candidates);
      boolean exact = estimator.can(Capability.EXACT);
      if (exact && tooNoisy) {
        continue;
      }
      double deficit =
          finalists.isEmpty() || FAVOURITES.contains(estimator.method())
              ? 0
              : screen(estimator, finalists.values(), part);
      if (deficit < SelectionPolicy.SCREENING_MARGIN) {
        finalists.put(estimator.method(), validate(estimator, part));
      } else {
        screenedOut.add(estimator.name());
        tooNoisy |= exact && deficit >= SelectionPolicy.TOO_NOISY_TO_INTERPOLATE;
      }
    }
    List<ValidationResult> ranked =
        finalists.values().stream()
            .sorted(Comparator.comparingDouble(result -> result.score().rmse()))
            .toList();
    ValidationResult blend = blend(finalists, job);
    ValidationResult lowest =
        blend.score().rmse() < SelectionPolicy.BLEND_MARGIN * ranked.get(0).score().rmse()
            ? blend
            : ranked.get(0);
    ValidationResult quick =
        Collections.min(ranked, Comparator.comparingDouble(result -> result.choice().cost()));
    List<Score> scores = ranked.stream().map(ValidationResult::score).toList();
    String dropped =
        screenedOut.isEmpty() ? "" : " Ruled out early: " + String.join(", ", screenedOut) + ".";
    return whyNotWorthItsTime(lowest, quick)
        .map(
            why ->
                new Selection(
                    quick.choice(),
                    explain(quick, "") + ". " + why + dropped,
                    Optional.of(quick),
                    scores))
        .orElseGet(
            () ->
                new Selection(
                    lowest.choice(),
                    explain(lowest, "the lowest, ") + against(lowest, scores) + "." + dropped,
                    Optional.of(lowest),
                    scores));
  }

  /** Returns a candidate's error on a few folds, over that of the best finalist there. */
  private double screen(Estimator estimator, Collection<ValidationResult> finalists, Job job) {
    Trials few = validation.first(SelectionPolicy.SCREENING_SAMPLES);
    double best =
        finalists.stream()
            .mapToDouble(result -> few.score(result.residuals().subList(0, few.folds().size())))
            .min()
            .orElseThrow();
    return few.score(
            TunedMethod.tune(estimator, settings, stages, few, job.silent()).trialFitter(), job)
        / best;
  }

  private ValidationResult blend(Map<Method, ValidationResult> finalists, Job job) {
    List<Method> methods = List.copyOf(finalists.keySet());
    List<List<double[]>> residuals =
        finalists.values().stream().map(ValidationResult::residuals).toList();
    double[] learnt = BlendWeights.learn(residuals, validation.scoring());
    Map<Method, Double> shares = new EnumMap<>(Method.class);
    for (int k = 0; k < learnt.length; k++) {
      if (learnt[k] > 0) {
        shares.put(methods.get(k), learnt[k]);
      }
    }
    if (shares.size() == 1) {
      return finalists.get(shares.keySet().iterator().next());
    }
    TunedMethod blend = TunedMethod.blend(shares, method -> finalists.get(method).choice());
    return scorer.score(blend, BlendWeights.mean(residuals, learnt), 0, job);
  }

  /** Says why the quickest method is taken, unless the best gains enough for the time it takes. */
  private Optional<String> whyNotWorthItsTime(ValidationResult best, ValidationResult quick) {
    if (best.equals(quick)) {
      return Optional.empty();
    }
    double ratio = best.score().rmse() / quick.score().rmse();
    if (validation.isOfWindows()) {
      // Where points thin out, few of them stand for much of the raster, and most of its error.
      Trials sparse = validation.byEmptyArea();
      ratio = Math.max(ratio, sparse.score(best.residuals()) / sparse.score(quick.residuals()));
    }
    double gain = 100 * (1 - ratio);
    double needed =
        Math.min(
            SelectionPolicy.WORTH_ANY_WAIT,
            validation.surveySize() * best.choice().cost() / SelectionPolicy.COST_A_PERCENT);
    if (gain >= needed) {
      return Optional.empty();
    }
    return Optional.of(
        gain <= 0
            ? "No other method did better both there and where points are sparse."
            : String.format(
                Locale.ROOT,
                "With %s the gain was %.1f %%, but on so many points a slower method must gain %.1f %%.",
                best.choice().phrase(),
                gain,
                needed));
  }

  private ValidationResult validate(Estimator estimator, Job job) {
    return scorer.validate(tune(estimator, job), job).orElseThrow();
  }

  private TunedMethod tune(Estimator estimator, Job job) {
    TunedMethod tuned = TunedMethod.tune(estimator, settings, stages, validation.trials(), job);
    settings = settings.with(tuned.settings().only(estimator.options()));
    return tuned;
  }

  private String explain(ValidationResult winner, String rank) {
    return String.format(
        Locale.ROOT,
        "Chose %s: holding out %s, its RMSE was %s%.4g",
        winner.choice().phrase(),
        validation.design(),
        rank,
        winner.score().rmse());
  }

  private static String against(ValidationResult winner, List<Score> scores) {
    String others =
        scores.stream()
            .filter(score -> !score.equals(winner.score()))
            .map(score -> String.format(Locale.ROOT, "%s %.4g", score.method(), score.rmse()))
            .collect(Collectors.joining(", "));
    return others.isEmpty() ? "" : " against " + others;
  }

  private static Job part(Job job, Estimator estimator, List<Estimator> among) {
    double place = among.indexOf(estimator);
    return job.stage(
        "tuning " + estimator.name(), place / among.size(), (place + 1) / among.size());
  }
}
