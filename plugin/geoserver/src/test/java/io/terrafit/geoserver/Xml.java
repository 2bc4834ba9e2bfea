package io.terrafit.geoserver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An element of a shipped style or request. */
record Xml(Element element) {
  static Xml read(Path file) {
    try {
      return new Xml(
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(file.toFile())
              .getDocumentElement());
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new AssertionError(file + " is no XML.", e);
    }
  }

  /** Returns the elements of a name at any depth. */
  List<Xml> all(String name) {
    return elements(element.getElementsByTagNameNS("*", name));
  }

  Xml first(String name) {
    return all(name).get(0);
  }

  List<Xml> children() {
    return elements(element.getChildNodes());
  }

  String attribute(String name) {
    return element.getAttribute(name);
  }

  String text() {
    return element.getTextContent().strip();
  }

  private static List<Xml> elements(NodeList nodes) {
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(node -> new Xml((Element) node))
        .toList();
  }
}
