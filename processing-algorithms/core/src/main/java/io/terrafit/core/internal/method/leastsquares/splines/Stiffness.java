package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.BANDS;
import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.WIDTH;

import io.terrafit.core.Settings;
import io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions;
import io.terrafit.core.internal.spi.Anisotropy;

/**
 * What a surface pays for bending and for stretching, both measured in the plane that the
 * anisotropy stretches.
 *
 * @param plate the weight of the thin-plate energy, an area
 * @param membrane the weight of the squared slope, without a unit
 * @param steering from 0 to 1, how far the {@link Steering} of the ground replaces the anisotropy
 */
public record Stiffness(double plate, double membrane, Anisotropy anisotropy, double steering) {
  /** The nodes along one side of the least lattice, which has one of every kind. */
  private static final int KINDS = Lattice.FEWEST_CELLS + 2;

  public Stiffness(double plate, double membrane, Anisotropy anisotropy) {
    this(plate, membrane, anisotropy, 0);
  }

  /** Reads smoothing, tension and anisotropy, for samples this far apart. */
  public static Stiffness of(Settings settings, double spacing) {
    double lambda = settings.get(LeastSquaresOptions.SMOOTHING);
    double tension = settings.get(LeastSquaresOptions.TENSION);
    return new Stiffness(
        lambda * (1 - tension) * spacing * spacing,
        lambda * tension,
        Anisotropy.of(settings),
        settings.find(LeastSquaresOptions.STEERING).orElse(0.0));
  }

  /** Returns the smoothing, tension and anisotropy that give this, for samples this far apart. */
  Settings settings(double spacing) {
    double lambda = plate / (spacing * spacing) + membrane;
    return anisotropy.addTo(
        Settings.NONE
            .with(LeastSquaresOptions.SMOOTHING, lambda)
            .with(LeastSquaresOptions.TENSION, lambda > 0 ? membrane / lambda : 0));
  }

  public Stiffness unsteered() {
    return new Stiffness(plate, membrane, anisotropy);
  }

  /** Returns about how many samples' weight it takes to dent one cell of this size. */
  public double against(double step) {
    return plate / (step * step) + membrane / 4;
  }

  /** Returns the distance over which samples this far apart are averaged. */
  public double length(double spacing) {
    return Math.max(Math.sqrt(Math.sqrt(plate) * spacing), Math.sqrt(membrane) * spacing);
  }

  /** Returns this, or a multiple of it that is at least so stiff {@link #against} a step. */
  public Stiffness atLeast(double least, double step) {
    double factor = least / against(step);
    if (factor <= 1) {
      return this;
    }
    return Double.isFinite(factor)
        ? new Stiffness(factor * plate, factor * membrane, anisotropy, steering)
        : new Stiffness(least * step * step, 0, anisotropy, steering);
  }

  /** Adds the energy's matrix, without any steering, to that of a lattice with this step. */
  void addTo(Stencils matrix, double step) {
    Stencils least = leastLattice(step);
    double[][][] rows = new double[KINDS][BANDS][WIDTH * matrix.across];
    for (int kind = 0; kind < KINDS; kind++) {
      for (int rise = 0; rise < BANDS; rise++) {
        for (int column = 0; column < matrix.across; column++) {
          int from = WIDTH * kind(column, matrix.across);
          System.arraycopy(least.bands[kind][rise], from, rows[kind][rise], WIDTH * column, WIDTH);
        }
      }
    }
    for (int row = 0; row < matrix.up; row++) {
      for (int rise = 0; rise < BANDS; rise++) {
        Stencils.addMultiple(matrix.bands[row][rise], 1, rows[kind(row, matrix.up)][rise]);
      }
    }
  }

  /** Only the two nodes nearest to each edge differ from those inside. */
  private static int kind(int node, int count) {
    return node < 2 ? node : Math.max(2, node - count + KINDS);
  }

  private Stencils leastLattice(double step) {
    Anisotropy back = anisotropy.inverse();
    double xx = back.x(1, 0);
    double xy = back.x(0, 1);
    double yy = back.y(0, 1);
    double[][] factors = new double[CellEnergy.TERMS][Lattice.FEWEST_CELLS];
    for (int cell = 0; cell < Lattice.FEWEST_CELLS; cell++) {
      CellEnergy.setFactors(
          factors,
          cell,
          xx * xx + xy * xy,
          xy * (xx + yy),
          xy * xy + yy * yy,
          plate / (step * step),
          membrane);
    }
    Stencils least = new Stencils(KINDS, KINDS);
    for (int row = 0; row < Lattice.FEWEST_CELLS; row++) {
      CellEnergy.addRow(least, row, factors);
    }
    return least;
  }
}
