package io.terrafit.core.internal.data;

import io.terrafit.core.Samples;
import io.terrafit.core.internal.CoreAccess;
import java.io.Serializable;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** A growing list of points with values and weights, in one flat array. For one thread. */
public final class PointList implements Serializable {
  /** The numbers of a point: x, y, the value and the weight. */
  public static final int WIDTH = 4;

  private static final long serialVersionUID = 1;

  private double[] numbers;
  private int size;

  public PointList(int capacity) {
    numbers = new double[WIDTH * capacity];
  }

  /** Takes over the numbers of whole points. */
  public static PointList of(double... numbers) {
    PointList list = new PointList(0);
    list.numbers = numbers;
    list.size = numbers.length / WIDTH;
    return list;
  }

  public int size() {
    return size;
  }

  public double x(int i) {
    return numbers[WIDTH * i];
  }

  public double y(int i) {
    return numbers[WIDTH * i + 1];
  }

  public double z(int i) {
    return numbers[WIDTH * i + 2];
  }

  public double weight(int i) {
    return numbers[WIDTH * i + 3];
  }

  public void add(double x, double y, double z, double weight) {
    int at = WIDTH * size;
    if (at == numbers.length) {
      numbers = Arrays.copyOf(numbers, WIDTH * (size + size / 2 + 16));
    }
    numbers[at] = x;
    numbers[at + 1] = y;
    numbers[at + 2] = z;
    numbers[at + 3] = weight;
    size++;
  }

  /** Adds one point of another list. */
  public void add(PointList other, int i) {
    add(other.x(i), other.y(i), other.z(i), other.weight(i));
  }

  public void addAll(PointList other) {
    if (WIDTH * (size + other.size) > numbers.length) {
      numbers = Arrays.copyOf(numbers, WIDTH * (size + Math.max(size / 2, other.size)));
    }
    System.arraycopy(other.numbers, 0, numbers, WIDTH * size, WIDTH * other.size);
    size += other.size;
  }

  /** Adds the points of another list that lie in or on a box. */
  public void addWithin(PointList other, Envelope box) {
    for (int i = 0; i < other.size; i++) {
      if (box.contains(other.x(i), other.y(i))) {
        add(other, i);
      }
    }
  }

  /** Returns the points with these indices. */
  public PointList inOrder(int... order) {
    double[] picked = new double[WIDTH * order.length];
    for (int k = 0; k < order.length; k++) {
      int from = WIDTH * order[k];
      picked[WIDTH * k] = numbers[from];
      picked[WIDTH * k + 1] = numbers[from + 1];
      picked[WIDTH * k + 2] = numbers[from + 2];
      picked[WIDTH * k + 3] = numbers[from + 3];
    }
    return of(picked);
  }

  /** Returns the box around the points from one index up to another. */
  public Envelope box(int from, int to) {
    double minX = x(from);
    double minY = y(from);
    double maxX = minX;
    double maxY = minY;
    for (int at = WIDTH * from; at < WIDTH * to; at += WIDTH) {
      minX = numbers[at] < minX ? numbers[at] : minX;
      maxX = numbers[at] > maxX ? numbers[at] : maxX;
      minY = numbers[at + 1] < minY ? numbers[at + 1] : minY;
      maxY = numbers[at + 1] > maxY ? numbers[at + 1] : maxY;
    }
    return new Envelope(minX, maxX, minY, maxY);
  }

  /** Returns the numbers of all points; not always a copy. */
  public double[] numbers() {
    return numbers.length == WIDTH * size ? numbers : Arrays.copyOf(numbers, WIDTH * size);
  }

  /** Returns the points, which lie at distinct places, as part of a survey with this spacing. */
  public Samples toSamples(double spacing) {
    double[] x = new double[size];
    double[] y = new double[size];
    double[] z = new double[size];
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      x[i] = x(i);
      y[i] = y(i);
      z[i] = z(i);
      weights[i] = weight(i);
    }
    return CoreAccess.get().samples(x, y, z, weights, spacing);
  }
}
