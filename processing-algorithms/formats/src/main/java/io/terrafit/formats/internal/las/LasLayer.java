package io.terrafit.formats.internal.las;

import com.github.mreutegg.laszip4j.laslib.LASreadOpener;
import com.github.mreutegg.laszip4j.laslib.LASreader;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.formats.internal.common.FileLayer;
import io.terrafit.formats.internal.common.ReadOptions;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TypedLayer;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.processes.internal.input.RowSink;
import io.terrafit.processes.internal.input.WholeRowSink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The points of a LAS, LAZ or COPC file, less those withheld or of unwanted classes. */
public final class LasLayer extends FileLayer {
  private static final int GROUND = 2;
  private static final int CLASS_COUNT = 256;
  private static final Set<Integer> NOISE = Set.of(7, 18);
  private static final List<Field> FIELDS =
      Stream.of("intensity", "classification", "return_number")
          .map(name -> TypedLayer.field(name, Double.class))
          .toList();

  private final LasHeader header;
  private final Optional<BitSet> chosen;
  private Boolean hasGround;

  public LasLayer(Path file, Settings settings) throws IOException {
    super(file);
    chosen = settings.find(ReadOptions.CLASSES).map(LasLayer::parseClasses);
    header = new LasHeader(file);
  }

  @Override
  protected DeclaredCrs declaredCrs() {
    return header.crs();
  }

  @Override
  protected List<String> readingNotes() {
    if (chosen.isPresent()) {
      return List.of();
    }
    return List.of(
        hasGround(Job.unattended())
            ? "Only the ground points (class 2) of "
                + name()
                + " are used; --classes chooses others."
            : name() + " has no ground points (class 2), so all but noise are used.");
  }

  @Override
  public List<Field> fields() {
    return FIELDS;
  }

  @Override
  public boolean hasZ() {
    return true;
  }

  @Override
  public void read(int[] numbers, RowSink sink, Job job) {
    BitSet classes = chosen.orElseGet(() -> parseClasses(hasGround(job.silent()) ? "2" : "all"));
    double[] values = new double[numbers.length];
    visit(
        point -> {
          int kind = point.getClassification();
          if (point.getWithheld_flag() != 0) {
            sink.skip("withheld");
          } else if (classes.get(kind)) {
            for (int i = 0; i < numbers.length; i++) {
              values[i] = attribute(point, numbers[i]);
            }
            sink.point(point.get_x(), point.get_y(), point.get_z(), values);
          } else {
            sink.skip(NOISE.contains(kind) ? "noise" : "other class");
          }
          return true;
        },
        job);
  }

  @Override
  public void readWhole(WholeRowSink sink, Job job) {
    readPointsWhole(sink, job);
  }

  private static double attribute(LASpoint point, int field) {
    return switch (field) {
      case 0 -> point.getIntensity();
      case 1 -> point.getClassification();
      default -> point.getReturn_number();
    };
  }

  /** Looks only as far as the first ground point. */
  private synchronized boolean hasGround(Job job) {
    if (hasGround == null) {
      hasGround =
          !visit(
              point -> point.getClassification() != GROUND || point.getWithheld_flag() != 0, job);
    }
    return hasGround;
  }

  /**
   * Passes on points, in one reused object, while the visitor returns true; true if it always did.
   */
  private boolean visit(Predicate<LASpoint> visitor, Job job) {
    try (LASreader reader =
        decoding(() -> new LASreadOpener().open(file.toAbsolutePath().toString()))) {
      if (reader == null) {
        throw Refusals.damaged(file, "its header is not valid");
      }
      Supplier<Boolean> next = reader::read_point;
      for (long i = 0; i < reader.npoints; i++) {
        if ((i & PROGRESS_MASK) == 0) {
          job.progress((double) i / reader.npoints);
        }
        if (!decoding(next)) {
          throw Refusals.damaged(file, "only %,d of its %,d points can be read", i, reader.npoints);
        }
        if (!visitor.test(reader.point)) {
          return false;
        }
      }
      return true;
    }
  }

  /** The decoder meets damage with whatever exception comes first. */
  private <T> T decoding(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | AssertionError e) {
      throw new BadInputException(e, "%s has damaged points. Copy or export it again.", name());
    }
  }

  private static BitSet parseClasses(String text) {
    BitSet classes = new BitSet();
    if (text.strip().equalsIgnoreCase("all")) {
      classes.set(0, CLASS_COUNT);
      NOISE.forEach(classes::clear);
      return classes;
    }
    for (String word : text.strip().split("[,;\\s]+", -1)) {
      String number = word.equalsIgnoreCase("ground") ? "2" : word;
      if (!number.matches("\\d{1,3}") || Integer.parseInt(number) >= CLASS_COUNT) {
        throw new BadInputException(
            "classes must be numbers from 0 to 255, such as 2,9, or all, not '%s'.", text);
      }
      classes.set(Integer.parseInt(number));
    }
    return classes;
  }
}
