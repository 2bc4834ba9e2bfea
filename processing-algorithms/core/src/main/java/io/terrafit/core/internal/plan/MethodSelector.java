package io.terrafit.core.internal.plan;

import static io.terrafit.core.Terrafit.BLEND;
import static io.terrafit.core.Terrafit.METHOD;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Score;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.spi.Trials;
import io.terrafit.core.internal.stage.Bounds;
import io.terrafit.core.internal.validation.Validation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Decides which method, or blend of methods, fits the samples. For one thread. */
public final class MethodSelector {
  /** The methods that win on most data, in the order in which they are tuned. */
  private static final List<Method> FAVOURITES = List.of(Method.KRIGING, Method.LEAST_SQUARES);

  /** With fewer samples, chance would decide between the methods. */
  private static final int FEWEST_SAMPLES = 30;

  /** Passing through more samples than these takes more time and memory than it can gain. */
  private static final int MOST_INTERPOLATED = 100_000;

  /** Any other method is first tried on folds with this many training samples in all. */
  private static final int HEAT_SAMPLES = 2000;

  /** It goes on to the full validation only if its error there is under this share of the best. */
  private static final double HEAT_MARGIN = 0.99;

  /** If one method through the points is this far behind, the slower one is not tried. */
  private static final double HOPELESS = 1.02;

  /** A lead of so many standard errors is not chance. */
  private static final double CLEAR_LEAD = 2;

  /** A blend must have no more than this share of the best single method's error. */
  private static final double BLEND_MARGIN = 0.998;

  private final List<Candidate> candidates;
  private final Bounds bounds;
  private final Validation validation;
  private final Scorer scorer;

  /** What the user gave, and then also what was tuned: methods share the options they share. */
  private Settings settings;

  public MethodSelector(List<Candidate> candidates, Settings given, Bounds bounds, Scorer scorer) {
    this.candidates =
        candidates.stream().sorted(Comparator.comparingInt(MethodSelector::rank)).toList();
    this.settings = given;
    this.bounds = bounds;
    this.scorer = scorer;
    validation = scorer.validation();
  }

  /** Returns the method or blend that the settings name, or else the one that validates best. */
  public Selection decide(Job job) {
    Method named = settings.get(METHOD);
    if (named != Method.AUTO) {
      TunedMethod choice = tune(candidate(named), job);
      return new Selection(choice, "The method " + choice.name() + " was asked for.");
    }
    if (settings.has(BLEND)) {
      Map<Method, Double> shares = BlendWeights.parse(settings.get(BLEND));
      Map<Method, TunedMethod> members = new EnumMap<>(Method.class);
      candidates.stream()
          .filter(candidate -> shares.containsKey(candidate.method()))
          .forEach(candidate -> members.put(candidate.method(), tune(candidate, job.silent())));
      return new Selection(TunedMethod.blend(shares, members::get), "This blend was asked for.");
    }
    List<Candidate> field = field();
    Optional<String> obstacle = whyNoContest(field);
    if (obstacle.isPresent()) {
      TunedMethod choice =
          tune(field.stream().min(Comparator.comparing(Candidate::method)).orElseThrow(), job);
      return new Selection(choice, "Chose " + choice.name() + ": " + obstacle.get() + ".");
    }
    return best(field, job);
  }

  /**
   * Tunes and scores every method, each as if it had been asked for alone; the best comes first.
   */
  public List<Score> scoreAll(Job job) {
    if (validation.scoring().folds().isEmpty()) {
      throw new BadInputException(
          "%d points are too few to hold any out; comparing methods needs at least four that do not"
              + " lie on one line.",
          validation.samples().size());
    }
    Settings given = settings;
    List<Score> scores = new ArrayList<>();
    for (Candidate candidate : candidates) {
      settings = given;
      scores.add(result(candidate, part(job, candidate, candidates)).score());
    }
    return scores.stream().sorted(Comparator.comparingDouble(Score::rmse)).toList();
  }

  private Optional<String> whyNoContest(List<Candidate> field) {
    if (field.size() == 1) {
      return Optional.of("only it takes the options given");
    }
    if (Plane.explains(validation.samples())) {
      return Optional.of("the points lie on a plane");
    }
    boolean few =
        validation.samples().size() < FEWEST_SAMPLES || validation.scoring().folds().isEmpty();
    return few ? Optional.of("the points are too few to compare methods") : Optional.empty();
  }

  private Selection best(List<Candidate> field, Job job) {
    Map<Method, ValidationResult> finalists = new EnumMap<>(Method.class);
    List<String> dropped = new ArrayList<>();
    boolean tooNoisyToInterpolate = false;
    boolean open = Method.AUTO.options().stream().noneMatch(settings::has);
    for (Candidate candidate : field) {
      Job part = part(job, candidate, field);
      boolean interpolates = candidate.implementation().interpolates();
      double deficit = 0;
      if (!finalists.isEmpty() && !FAVOURITES.contains(candidate.method())) {
        deficit =
            interpolates && tooNoisyToInterpolate ? HOPELESS : heat(candidate, finalists, part);
      }
      if (deficit < HEAT_MARGIN) {
        ValidationResult result = result(candidate, part);
        if (open && finalists.isEmpty() && isOutOfReach(candidate, result, part)) {
          List<String> others = field.stream().skip(1).map(Candidate::name).toList();
          return decision(result, List.of(result), others);
        }
        finalists.put(candidate.method(), result);
      } else {
        dropped.add(candidate.name());
        tooNoisyToInterpolate |= interpolates && deficit >= HOPELESS;
      }
    }
    List<ValidationResult> ranked =
        finalists.values().stream()
            .sorted(Comparator.comparingDouble(v -> v.score().rmse()))
            .toList();
    ValidationResult blend = blend(finalists, job);
    ValidationResult winner =
        blend.score().rmse() < BLEND_MARGIN * ranked.get(0).score().rmse() ? blend : ranked.get(0);
    return decision(winner, ranked, dropped);
  }

  private Selection decision(
      ValidationResult winner, List<ValidationResult> ranked, List<String> dropped) {
    List<Score> scores = ranked.stream().map(ValidationResult::score).toList();
    return new Selection(
        winner.choice(), explain(winner, scores, dropped), Optional.of(winner), scores);
  }

  /**
   * Tells whether a method that follows the local ground leaves its own uniform model far behind.
   * The other methods treat all ground alike too, and among scattered heights they predict about as
   * that model does. Lines mislead its tuning, and it makes no use of measured slopes.
   */
  private boolean isOutOfReach(Candidate candidate, ValidationResult result, Job job) {
    Optional<Settings> uniform = candidate.implementation().uniform(result.choice().settings());
    Trials trials = validation.trials();
    if (uniform.isEmpty() || !trials.isScattered() || validation.samples().hasGradients()) {
      return false;
    }
    List<double[]> plain =
        trials.residuals(candidate.tune(uniform.get(), trials, bounds, job).trialFitter(), job);
    List<double[]> own = result.residuals().subList(0, plain.size());
    return trials.advantage(own, plain) > CLEAR_LEAD
        && trials.score(own) < HEAT_MARGIN * trials.score(plain)
        && BlendWeights.learn(List.of(own, plain), trials)[1] == 0;
  }

  /** Returns a candidate's error on a few folds, over that of the best finalist there. */
  private double heat(Candidate candidate, Map<Method, ValidationResult> finalists, Job job) {
    Trials heat = validation.first(HEAT_SAMPLES);
    double best =
        finalists.values().stream()
            .mapToDouble(result -> heat.score(result.residuals().subList(0, heat.folds().size())))
            .min()
            .orElseThrow();
    return heat.score(candidate.tune(settings, heat, bounds, job.silent()).trialFitter(), job)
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
    TunedMethod blend = TunedMethod.blend(shares, method -> finalists.get(method).choice());
    return scorer.score(blend, BlendWeights.mean(residuals, learnt), 0, job);
  }

  private ValidationResult result(Candidate candidate, Job job) {
    return scorer.validate(tune(candidate, job), job).orElseThrow();
  }

  private TunedMethod tune(Candidate candidate, Job job) {
    TunedMethod choice = candidate.tune(settings, validation.trials(), bounds, job);
    settings = settings.with(choice.settings().only(candidate.implementation().options()));
    return choice;
  }

  /** An option of some methods only is a wish for those methods. */
  private List<Candidate> field() {
    List<Candidate> wished =
        candidates.stream()
            .filter(candidate -> candidate.method().options().stream().anyMatch(settings::has))
            .toList();
    boolean huge = validation.samples().size() > MOST_INTERPOLATED;
    return wished.isEmpty()
        ? candidates.stream().filter(c -> !(huge && c.implementation().interpolates())).toList()
        : wished;
  }

  private String explain(ValidationResult winner, List<Score> scores, List<String> dropped) {
    String candidates =
        scores.stream()
            .filter(score -> !score.equals(winner.score()))
            .map(score -> String.format(Locale.ROOT, "%s %.4g", score.method(), score.rmse()))
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "Chose %s: holding out %s, its RMSE was the lowest, %.4g%s.%s",
        winner.choice().phrase(),
        validation.design(),
        winner.score().rmse(),
        candidates.isEmpty() ? "" : " against " + candidates,
        dropped.isEmpty() ? "" : " Ruled out early: " + String.join(", ", dropped) + ".");
  }

  private Candidate candidate(Method method) {
    return candidates.stream().filter(c -> c.method() == method).findFirst().orElseThrow();
  }

  private static Job part(Job job, Candidate candidate, List<Candidate> field) {
    double place = field.indexOf(candidate);
    return job.stage(
        "tuning " + candidate.name(), place / field.size(), (place + 1) / field.size());
  }

  private static int rank(Candidate candidate) {
    int place = FAVOURITES.indexOf(candidate.method());
    return place < 0 ? FAVOURITES.size() : place;
  }
}
