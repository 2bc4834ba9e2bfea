package io.terrafit.core.internal.pipeline;

import static io.terrafit.core.Terrafit.BLEND;
import static io.terrafit.core.Terrafit.METHOD;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Score;
import io.terrafit.core.Settings;
import io.terrafit.core.SurfaceFitter;
import io.terrafit.core.internal.error.Calibration;
import io.terrafit.core.internal.method.Plane;
import io.terrafit.core.internal.method.Trials;
import io.terrafit.core.internal.validation.Validation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Decides which method, or blend of methods, fits the samples. For one thread. */
public final class Contest {
  /** The methods that win on most data, in the order in which they are tuned. */
  private static final List<String> FAVOURITES = List.of("kriging", "least-squares");

  /** Any other method is first tried on folds with this many training samples in all. */
  private static final int HEAT_SAMPLES = 6000;

  /** It goes on to the full validation only if its error there is under this share of the best. */
  private static final double HEAT_MARGIN = 1.02;

  /** A blend must be no worse than this share of the best single method's error. */
  private static final double BLEND_MARGIN = 0.998;

  private final List<Candidate> candidates;
  private final Bounds bounds;
  private final Validation validation;
  private final Judge judge;

  /** What the user gave, and then also what was tuned: methods share the options they share. */
  private Settings settings;

  public Contest(
      List<Candidate> candidates,
      Settings given,
      Bounds bounds,
      Validation validation,
      Calibration calibration) {
    this.candidates = candidates.stream().sorted(Comparator.comparingInt(Contest::rank)).toList();
    this.settings = given;
    this.bounds = bounds;
    this.validation = validation;
    judge = new Judge(validation, calibration);
  }

  /** Returns the method or blend that the settings name, or else the one that validates best. */
  public Choice choose(Job job) {
    Method named = settings.get(METHOD);
    if (named != Method.AUTO) {
      Choice choice = tune(candidate(named), job);
      return choice.because("The method " + choice.name() + " was asked for.", List.of());
    }
    if (settings.has(BLEND)) {
      Map<Method, Double> shares = Shares.parse(settings.get(BLEND));
      Map<Method, Choice> members = new EnumMap<>(Method.class);
      candidates.stream()
          .filter(candidate -> shares.containsKey(candidate.method()))
          .forEach(candidate -> members.put(candidate.method(), tune(candidate, job.silent())));
      return blend(shares, members).because("This blend was asked for.", List.of());
    }
    List<Candidate> field = field();
    if (field.size() == 1) {
      Choice choice = tune(field.get(0), job);
      return choice.because("Only " + choice.name() + " takes the options given.", List.of());
    }
    if (Plane.explains(validation.samples()) || validation.scoring().folds().isEmpty()) {
      Choice choice = tune(simplest(field), job);
      return choice.because(
          "The points lie on a plane or are too few to compare methods, so "
              + choice.name()
              + " is used.",
          List.of());
    }
    return best(field, job);
  }

  /** Returns the choice with its held-out figures. */
  public Choice validated(Choice choice, Job job) {
    return judge.validate(choice, job);
  }

  /** Tunes and scores every method, each as if it had been asked for alone. */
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
      Job part = part(job, candidate, candidates);
      scores.add(judge.validate(tune(candidate, part), part).score().orElseThrow());
    }
    return scores;
  }

  private Choice best(List<Candidate> field, Job job) {
    Map<Method, Choice> finalists = new EnumMap<>(Method.class);
    List<String> dropped = new ArrayList<>();
    for (Candidate candidate : field) {
      Job part = part(job, candidate, field);
      boolean favourite = finalists.isEmpty() || FAVOURITES.contains(candidate.name());
      if (favourite || passesHeat(candidate, finalists, part)) {
        finalists.put(candidate.method(), judge.validate(tune(candidate, part), part));
      } else {
        dropped.add(candidate.name());
      }
    }
    List<Score> scores =
        finalists.values().stream()
            .map(choice -> choice.score().orElseThrow())
            .sorted(Comparator.comparingDouble(Score::rmse))
            .toList();
    Choice single = finalists.get(METHOD.convert(scores.get(0).method()));
    Choice blend = learntBlend(finalists, job);
    boolean blendWins = rmse(blend) < BLEND_MARGIN * rmse(single);
    Choice winner = blendWins ? blend : single;
    return winner.because(explain(winner, blendWins, scores, dropped), scores);
  }

  private boolean passesHeat(Candidate candidate, Map<Method, Choice> finalists, Job job) {
    int count = 0;
    int training = 0;
    Trials scoring = validation.scoring();
    while (count < scoring.folds().size() && training < HEAT_SAMPLES) {
      training += scoring.folds().get(count).training().size();
      count++;
    }
    Trials heat = validation.first(count);
    int folds = count;
    double best =
        finalists.values().stream()
            .mapToDouble(choice -> heat.score(choice.residuals().subList(0, folds)))
            .min()
            .orElseThrow();
    Settings tuned = candidate.implementation().tune(settings, heat, job.silent());
    return heat.score(bounds.apply(candidate.fitter(tuned)), job) < HEAT_MARGIN * best;
  }

  private Choice learntBlend(Map<Method, Choice> finalists, Job job) {
    List<Method> methods = List.copyOf(finalists.keySet());
    List<List<double[]>> residuals = finalists.values().stream().map(Choice::residuals).toList();
    double[] learnt = Shares.learn(residuals, validation.scoring());
    Map<Method, Double> shares = new EnumMap<>(Method.class);
    List<double[]> blended = residuals.get(0).stream().map(r -> new double[r.length]).toList();
    for (int k = 0; k < learnt.length; k++) {
      if (learnt[k] > 0) {
        shares.put(methods.get(k), learnt[k]);
      }
      for (int f = 0; f < blended.size(); f++) {
        for (int i = 0; i < blended.get(f).length; i++) {
          blended.get(f)[i] += learnt[k] * residuals.get(k).get(f)[i];
        }
      }
    }
    Choice blend = blend(shares, finalists);
    return judge.score(blend, blended, blend.seconds(), job);
  }

  private Choice blend(Map<Method, Double> shares, Map<Method, Choice> tuned) {
    List<Choice> members = shares.keySet().stream().map(tuned::get).toList();
    Settings all = members.stream().map(Choice::settings).reduce(Settings.NONE, Settings::with);
    SurfaceFitter fitter =
        (samples, job) ->
            new BlendedSurface(
                members.stream().map(Choice::name).toList(),
                members.stream().map(member -> member.fitter().fit(samples, job)).toList(),
                shares.values().stream().mapToDouble(Double::doubleValue).toArray());
    return Choice.untested(
        "blend",
        all.with(METHOD, Method.AUTO).with(BLEND, Shares.format(shares)),
        bounds.apply(fitter),
        members.stream().mapToDouble(Choice::seconds).sum());
  }

  private Choice tune(Candidate candidate, Job job) {
    long start = System.nanoTime();
    Settings tuned =
        candidate
            .implementation()
            .tune(settings, validation.trials(), job)
            .only(candidate.method().options());
    settings = settings.with(tuned);
    return Choice.untested(
        candidate.name(),
        Settings.NONE.with(METHOD, candidate.method()).with(tuned),
        bounds.apply(candidate.fitter(tuned)),
        Judge.secondsSince(start));
  }

  /** An option of some methods only is a wish for those methods. */
  private List<Candidate> field() {
    List<Candidate> wished =
        candidates.stream()
            .filter(candidate -> candidate.method().options().stream().anyMatch(settings::has))
            .toList();
    return wished.isEmpty() ? candidates : wished;
  }

  private String explain(Choice winner, boolean isBlend, List<Score> scores, List<String> dropped) {
    String rivals =
        scores.stream()
            .filter(score -> !score.method().equals(winner.name()))
            .map(score -> String.format(Locale.ROOT, "%s %.4g", score.method(), score.rmse()))
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "Chose %s: holding out %s, its RMSE was the lowest, %.4g%s.%s",
        isBlend ? "the blend " + winner.settings().get(BLEND) : winner.name(),
        validation.design(),
        rmse(winner),
        rivals.isEmpty() ? "" : " against " + rivals,
        dropped.isEmpty()
            ? ""
            : " Behind after a first round: " + String.join(", ", dropped) + ".");
  }

  private Candidate candidate(Method method) {
    return candidates.stream().filter(c -> c.method() == method).findFirst().orElseThrow();
  }

  private static Candidate simplest(List<Candidate> field) {
    return field.stream().min(Comparator.comparing(Candidate::method)).orElseThrow();
  }

  private static Job part(Job job, Candidate candidate, List<Candidate> field) {
    double place = field.indexOf(candidate);
    return job.stage(
        "tuning " + candidate.name(), place / field.size(), (place + 1) / field.size());
  }

  private static double rmse(Choice choice) {
    return choice.score().orElseThrow().rmse();
  }

  private static int rank(Candidate candidate) {
    int place = FAVOURITES.indexOf(candidate.name());
    return place < 0 ? FAVOURITES.size() : place;
  }
}
