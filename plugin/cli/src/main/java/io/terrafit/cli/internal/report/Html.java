package io.terrafit.cli.internal.report;

import io.terrafit.core.Option;
import io.terrafit.processes.internal.output.Report;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The page's small pieces of markup. */
final class Html {
  private Html() {}

  /** Returns text as markup that shows it, in an element or an attribute. */
  static String text(Object value) {
    return Option.format(value)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns an element that holds text; the tag may carry attributes. */
  static String element(String tag, Object text) {
    return wrap(tag, text(text));
  }

  /** Returns an element that holds markup, or nothing if there is none. */
  static String wrap(String tag, String markup) {
    return markup.isEmpty() ? "" : "<" + tag + ">" + markup + "</" + tag.split(" ")[0] + ">\n";
  }

  static String each(String tag, List<String> texts) {
    return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
  }

  /** Puts a heading over markup, if there is any. */
  static String section(String title, String markup) {
    return markup.isEmpty() ? "" : wrap("section", element("h2", title) + markup);
  }

  static String figure(String title, String svg, String caption) {
    return wrap("figure", element("h3", title) + svg + element("figcaption", caption));
  }

  static String figures(List<String> figures) {
    return wrap("div class=\"figures\"", String.join("", figures));
  }

  static String svg(String style, double width, double height, String title, String markup) {
    return wrap(
        format(
            "svg class=\"%s\" viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\"",
            style, width, height, text(title)),
        markup);
  }

  static String label(String style, double x, double y, String text) {
    return element(format("text class=\"%s\" x=\"%.1f\" y=\"%.1f\"", style, x, y), text);
  }

  static String path(String style, CharSequence data) {
    return format("<path class=\"%s\" d=\"%s\"/>", style, data);
  }

  /** Draws a round dot at each {@link #spot}. */
  static String dots(String colour, double size, CharSequence spots) {
    return format(
        "<path class=\"dots\" stroke=\"%s\" stroke-width=\"%.1f\" d=\"%s\"/>", colour, size, spots);
  }

  static String spot(double x, double y) {
    return format("M%.1f %.1fh0", x, y);
  }

  /** Spells a share as a whole percentage. */
  static String percent(double share) {
    return Math.round(100 * share) + "\u00a0%";
  }

  /** Spells a value for people: counts in thousands, and measures to four digits. */
  static String spell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Report.figure(number) : "-";
    }
    if (value instanceof Integer || value instanceof Long) {
      return format("%,d", value);
    }
    return value == null ? "-" : Option.format(value);
  }

  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
