package io.terrafit.formats.internal.raster;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.formats.internal.common.BinaryFile;
import io.terrafit.formats.internal.common.DecimalMark;
import io.terrafit.formats.internal.common.FileLayer;
import io.terrafit.formats.internal.common.FileNames;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.common.ReadOptions;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TextFile;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.formats.internal.crs.GeoKeys;
import io.terrafit.processes.internal.crs.RasterLayout;
import io.terrafit.processes.internal.input.GridLayer;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One band of a GeoTIFF, with GDAL's nodata, scale and offset. */
public final class GeoTiff extends FileLayer implements GridLayer {
  private static final Pattern ITEM = Pattern.compile("<Item ([^<>]*)>([^<]*)</Item>");

  private final TiffBlocks blocks;
  private final GeoKeys keys;
  private final AffineTransform cornerToWorld;
  private final double nodata;
  private final double scale;
  private final double offset;

  public GeoTiff(Path file, Settings settings) throws IOException {
    super(file);
    try (BinaryFile source = new BinaryFile(file)) {
      TiffDirectory tags = new TiffDirectory(source);
      int bands = tags.integer(TiffTags.BANDS, 1);
      int band = settings.find(ReadOptions.BAND).orElse(1);
      if (band > bands) {
        throw new BadInputException(
            "%s has no band %d. Give --band from 1 to %d.", file.getFileName(), band, bands);
      }
      blocks = new TiffBlocks(source, tags, band - 1);
      keys =
          new GeoKeys(
              Arrays.stream(tags.numbers(GeoKeys.DIRECTORY_TAG))
                  .mapToInt(value -> (int) value)
                  .toArray(),
              tags.numbers(GeoKeys.DOUBLES_TAG),
              tags.text(GeoKeys.TEXT_TAG));
      cornerToWorld = placement(tags);
      nodata = asStored(number(tags.text(TiffTags.GDAL_NODATA), "nodata value"));
      scale = item(tags, "scale", band - 1).orElse(1.0);
      offset = item(tags, "offset", band - 1).orElse(0.0);
    }
    double area = cornerToWorld.getDeterminant();
    if (area == 0
        || !Double.isFinite(area + cornerToWorld.getTranslateX() + cornerToWorld.getTranslateY())) {
      throw Refusals.damaged(file, "its cells have no size or no place");
    }
  }

  @Override
  public RasterLayout layout() {
    return new RasterLayout(blocks.width(), blocks.height(), cornerToWorld, declared());
  }

  @Override
  protected DeclaredCrs declaredCrs() {
    DeclaredCrs own = keys.crs(file);
    return own.equals(DeclaredCrs.NONE) && worldFile().isPresent() ? DeclaredCrs.beside(file) : own;
  }

  @Override
  protected List<String> readingNotes() {
    return cornerToWorld.isIdentity()
        ? List.of(name() + " is not georeferenced, so x is the column and y the row.")
        : List.of();
  }

  @Override
  public void readRows(RowVisitor visitor, Job job) {
    blocks.readRows(
        Double.isNaN(nodata) && blocks.samples().format() != TiffSamples.FLOATING ? 0 : nodata,
        (y, row) -> {
          for (int x = 0; x < row.length; x++) {
            row[x] = row[x] == nodata ? Double.NaN : row[x] * scale + offset;
          }
          visitor.row(y, row);
        },
        job);
  }

  private double asStored(double value) {
    if (blocks.samples().format() != TiffSamples.FLOATING || blocks.samples().bits() > Float.SIZE) {
      return value;
    }
    return Numerals.isLargestFloat(value) ? Math.copySign(Float.MAX_VALUE, value) : (float) value;
  }

  private AffineTransform placement(TiffDirectory tags) {
    double[] m = tags.numbers(TiffTags.TRANSFORMATION);
    double[] cell = tags.numbers(TiffTags.PIXEL_SCALE);
    double[] tie = tags.numbers(TiffTags.TIE_POINTS);
    AffineTransform transform;
    if (cell.length >= 2 && tie.length >= 6) {
      transform =
          new AffineTransform(
              cell[0], 0, 0, -cell[1], tie[3] - tie[0] * cell[0], tie[4] + tie[1] * cell[1]);
    } else if (m.length == 16) {
      transform = new AffineTransform(m[0], m[4], m[1], m[5], m[3], m[7]);
    } else if (tie.length > 0) {
      throw new BadInputException(
          "%s is placed by control points. Warp it onto a grid with gdalwarp.", file.getFileName());
    } else {
      return worldFile().map(GeoTiff::readWorldFile).orElseGet(AffineTransform::new);
    }
    if (keys.pixelIsPoint()) {
      transform.translate(-0.5, -0.5);
    }
    return transform;
  }

  private Optional<Path> worldFile() {
    return FileNames.sidecar(file, "tfw").or(() -> FileNames.sidecar(file, "wld"));
  }

  private static AffineTransform readWorldFile(Path world) {
    List<Double> terms =
        Stream.of(TextFile.read(world).split("\\s+"))
            .map(word -> Numerals.parse(word.replace(',', '.'), null))
            .takeWhile(Objects::nonNull)
            .toList();
    if (terms.size() != 6) {
      throw Refusals.damaged(world, "it does not hold six numbers");
    }
    AffineTransform transform =
        new AffineTransform(terms.stream().mapToDouble(term -> term).toArray());
    transform.translate(-0.5, -0.5);
    return transform;
  }

  private Optional<Double> item(TiffDirectory tags, String role, int band) {
    return ITEM.matcher(tags.text(TiffTags.GDAL_METADATA))
        .results()
        .filter(
            item ->
                item.group(1).contains("role=\"" + role + "\"")
                    && item.group(1).contains("sample=\"" + band + "\""))
        .map(item -> number(item.group(2), role))
        .findFirst();
  }

  private double number(String text, String role) {
    Double value = Numerals.parse(text.replace(',', '.'), DecimalMark.POINT);
    if (value == null) {
      throw Refusals.damaged(file, "its %s is '%s'", role, Refusals.excerpt(text));
    }
    return value;
  }
}
