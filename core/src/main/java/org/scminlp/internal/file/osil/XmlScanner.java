package org.scminlp.internal.file.osil;

import java.io.StringReader;
import java.util.List;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.internal.file.input.FileScanner;
import org.scminlp.internal.file.input.SourceFile;

/** Walks over the elements of an XML document. It never reads a DTD or resolves an entity. */
final class XmlScanner extends FileScanner {
  /**
   * Limits that newer JDKs set below what a long chain of sums, or names with "&amp;", need. They
   * guard against recursion and entities, and here there is neither.
   */
  private static final List<String> LIFTED_LIMITS =
      List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit");

  private final XMLStreamReader reader;
  private final int skippedLines;
  private int line;

  XmlScanner(SourceFile source, String text) {
    super(source);
    String document = text.stripLeading();
    skippedLines = lineAt(text, text.length() - document.length()) - 1;
    line = skippedLines + 1;
    refuseDoctype(text);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    LIFTED_LIMITS.forEach(limit -> factory.setProperty("jdk.xml." + limit, "0"));
    try {
      reader = factory.createXMLStreamReader(new StringReader(document));
    } catch (XMLStreamException e) {
      throw illFormed(e);
    }
  }

  @Override
  public int position() {
    return line;
  }

  /** Moves to the next start tag and returns true, or to the next end tag and returns false. */
  boolean nextChild() {
    while (true) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
      if (reader.isCharacters() && !reader.isWhiteSpace()) {
        throw malformed(
            "expected an element, but found " + SourceFile.quote(reader.getText().strip()));
      }
    }
  }

  /** Like {@link #nextChild()}, where only one element with some of these attributes may stand. */
  boolean nextChild(String element, String... attributes) {
    if (!nextChild()) {
      return false;
    }
    if (!element().equals(element)) {
      throw malformed("expected <" + element + ">, but found <" + element() + ">");
    }
    allow(attributes);
    return true;
  }

  String element() {
    return reader.getLocalName();
  }

  /** Refuses other attributes, since a misspelt one would leave its default in force. */
  void allow(String... attributes) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String name = reader.getAttributeLocalName(i);
      if (reader.getAttributeNamespace(i) == null && !List.of(attributes).contains(name)) {
        throw malformed("<" + element() + "> has the unknown attribute " + SourceFile.quote(name));
      }
    }
  }

  /** Moves to the end of an element that has no children. */
  void endLeaf() {
    String leaf = element();
    if (nextChild()) {
      throw unsupported("<" + element() + "> inside <" + leaf + ">", "Remove it.");
    }
  }

  /** Moves to the end of the current element, and returns whether it had children. */
  boolean skip() {
    boolean children = false;
    for (int depth = 1; depth > 0; ) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        children = true;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
    }
    return children;
  }

  /** Checks that nothing but comments follows the root element. */
  void endDocument() {
    while (reader.getEventType() != XMLStreamConstants.END_DOCUMENT) {
      next();
    }
  }

  /** The text of the current element, to whose end it moves. */
  String content() {
    try {
      return reader.getElementText().strip();
    } catch (XMLStreamException e) {
      throw illFormed(e);
    }
  }

  String text(String attribute, String fallback) {
    String value = attribute(attribute);
    return value == null ? fallback : value;
  }

  int integer(String attribute) {
    return parseInteger(required(attribute), attribute);
  }

  int integer(String attribute, int fallback) {
    return attribute(attribute) == null ? fallback : integer(attribute);
  }

  double number(String attribute) {
    return parseNumber(required(attribute), attribute);
  }

  double number(String attribute, double fallback) {
    return attribute(attribute) == null ? fallback : number(attribute);
  }

  /** How many times the current element stands for itself. */
  int multiplicity() {
    int times = integer("mult", 1);
    if (times < 1) {
      throw malformed("mult is " + times + ", and not positive");
    }
    return times;
  }

  /** The number of children that the current element declares, or -1 if it does not. */
  int declared(String attribute, int limit, String things) {
    return attribute(attribute) == null ? -1 : count(integer(attribute), limit, things);
  }

  void requireDeclared(int declared, long found, String things) {
    if (declared >= 0 && declared != found) {
      throw malformed("the file declares " + declared + " " + things + ", but has " + found);
    }
  }

  private String required(String attribute) {
    String value = attribute(attribute);
    if (value == null) {
      throw malformed("<" + element() + "> lacks the attribute " + attribute);
    }
    return value.strip();
  }

  private @Nullable String attribute(String name) {
    return reader.getAttributeValue(null, name);
  }

  private int next() {
    try {
      int event = reader.next();
      line = Math.max(line, skippedLines + reader.getLocation().getLineNumber());
      return event;
    } catch (XMLStreamException e) {
      throw illFormed(e);
    }
  }

  /** Looks before the JDK's parser does, which prints to standard error on a broken DOCTYPE. */
  private void refuseDoctype(String text) {
    int at = text.indexOf('<');
    while (at >= 0 && (text.startsWith("<?", at) || text.startsWith("<!--", at))) {
      int end =
          text.startsWith("<?", at) ? text.indexOf("?>", at + 2) : text.indexOf("-->", at + 4);
      at = end < 0 ? end : text.indexOf('<', end);
    }
    if (text.startsWith("<!DOCTYPE", at)) {
      line = lineAt(text, at);
      throw unsupported("a DOCTYPE", "Remove it: DTDs and their entities are never resolved.");
    }
  }

  private static int lineAt(String text, int offset) {
    return (int) (text.substring(0, offset) + ".").lines().count();
  }

  private ModelException illFormed(XMLStreamException e) {
    Location location = e.getLocation();
    String column = "";
    if (location != null && location.getLineNumber() > 0) {
      line = skippedLines + location.getLineNumber();
      column = " at column " + location.getColumnNumber();
    }
    String detail = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
    return malformed(
        "the XML is cut short or malformed"
            + column
            + ": "
            + detail.replaceAll("[\\s\\p{Cc}]+", " ").replaceFirst("\\.? ?$", ""));
  }
}
