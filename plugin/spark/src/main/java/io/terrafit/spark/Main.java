package io.terrafit.spark;

import io.terrafit.core.BadInputException;
import io.terrafit.processes.internal.operation.Flag;
import io.terrafit.processes.internal.output.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The class that spark-submit starts. It ends with the exit codes of the command. */
public final class Main {
  private static final int OUR_FAULT = 1;
  private static final int BAD_INPUT = 2;
  private static final int MOST_CAUSES = 20;

  private Main() {}

  @SuppressWarnings("PMD.CloseResource") // the standard streams stay open to the end
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    int code = run(args, out, err, Main::start);
    // YARN takes even an exit with 0 for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Returns the exit code. Spark is started only for a call that is in order, and is closed. */
  @SuppressWarnings("PMD.AvoidCatchingThrowable") // even an Error must end in one message
  static int run(
      String[] args, PrintWriter out, PrintWriter err, Supplier<JavaSparkContext> start) {
    try {
      Worker.configureLibraries();
      Optional<Call> call = Flags.parse(args, out);
      if (call.isPresent()) {
        Report report;
        try (JavaSparkContext spark = start.get()) {
          report = new ClusterFit(Cluster.of(spark, call.get(), err)).run();
        }
        if (!call.get().settings().get(Flag.QUIET)) {
          report.lines().forEach(out::println);
        }
      }
      return 0;
    } catch (Throwable failure) {
      return explain(failure, err);
    }
  }

  /** Adds to a configuration what the job relies on. */
  static SparkConf configured(SparkConf conf) {
    // Records are few and large. Kryo cannot write them, and Java would hold on to a hundred.
    return conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        .set("spark.serializer.objectStreamReset", "1")
        .setIfMissing("spark.app.name", "Terrafit")
        .setIfMissing("spark.log.level", "WARN");
  }

  private static JavaSparkContext start() {
    SparkConf conf = configured(new SparkConf());
    if (!conf.contains("spark.master")) {
      throw new BadInputException("No cluster is named. Start the job with spark-submit.");
    }
    return new JavaSparkContext(conf);
  }

  private static int explain(Throwable failure, PrintWriter err) {
    if (System.getenv("TERRAFIT_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    Optional<String> refusal = cause(failure, BadInputException.class).map(Throwable::getMessage);
    if (refusal.isEmpty() && cause(failure, OutOfMemoryError.class).isPresent()) {
      String flag = failure instanceof OutOfMemoryError ? "--driver-memory" : "--executor-memory";
      refusal = Optional.of("The job ran out of memory. Raise " + flag + ", and run it again.");
    }
    if (refusal.isPresent()) {
      err.println("terrafit: " + refusal.get());
      return BAD_INPUT;
    }
    Throwable shown = cause(failure, IOException.class).orElse(failure);
    err.println(
        "terrafit: The job failed: "
            + shown.toString().lines().findFirst().orElse("")
            + ". Running it again keeps the finished tiles; TERRAFIT_DEBUG=1 shows the details.");
    return OUR_FAULT;
  }

  private static Optional<Throwable> cause(Throwable failure, Class<?> kind) {
    return Stream.iterate(failure, link -> link != null, Throwable::getCause)
        .limit(MOST_CAUSES)
        .filter(kind::isInstance)
        .findFirst();
  }
}
