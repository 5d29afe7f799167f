package org.scminlp.cli.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.scminlp.cli.input.InputException;
import org.scminlp.cli.output.Text;

/** A picture of some size, which can be written as SVG or PNG, and the style that all share. */
public record Drawing(int width, int height, Consumer<Graphics2D> painter) {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Color BLUE = new Color(0x2f7fe0);
  static final Color RED = new Color(0xe8392f);

  private static final int PNG_SCALE = 2;

  /** Refuses a file that could not be drawn, before any work is spent on what it is to show. */
  public static void requireDrawable(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(svg|png)")) {
      throw new InputException(file + ": the format is unknown. End the name in .svg or .png.");
    }
    try {
      FONT.getStringBounds("x", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Slim Java images come without fonts, and then fail with errors that do not say so.
      throw new InputException(
          "Java cannot draw text here ("
              + e
              + "). Install fontconfig and a font, such as fonts-dejavu-core.");
    }
  }

  public void write(Path file) {
    try {
      Files.write(file, file.toString().toLowerCase(Locale.ROOT).endsWith(".svg") ? svg() : png());
    } catch (IOException e) {
      throw new InputException("write", file, e);
    }
  }

  private byte[] png() throws IOException {
    var image =
        new BufferedImage(width * PNG_SCALE, height * PNG_SCALE, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(PNG_SCALE, PNG_SCALE);
    painter.accept(graphics);
    graphics.dispose();
    var bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  /** XChart's own SVG export needs a library under the LGPL, so Batik records the drawing. */
  private byte[] svg() throws IOException {
    try {
      var builder = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      var graphics = new SVGGraphics2D(builder.newDocument());
      graphics.setSVGCanvasSize(new Dimension(width, height));
      painter.accept(graphics);
      var text = new StringWriter();
      graphics.stream(text, false);
      return text.toString().getBytes(UTF_8);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An empty chart without a legend. */
  static XYChart chart(int width, int height, String title, String abscissa) {
    var chart = new XYChart(width, height);
    chart.setTitle(title);
    chart.setXAxisTitle(abscissa);
    XYStyler style = chart.getStyler();
    style.setPlotGridLinesColor(new Color(0xeeeeee));
    style.setAxisTickLabelsFont(FONT).setAxisTitleFont(FONT).setLocale(Locale.ROOT);
    style.setXAxisTickMarkSpacingHint(90).setMarkerSize(7);
    style.setChartBackgroundColor(Color.WHITE).setChartTitleFont(FONT.deriveFont(16f));
    style.setLegendVisible(false).setPlotContentSize(0.96);
    return chart;
  }

  /** A user's text on one line, of at most so many letters. */
  static String label(String text, int most) {
    String line = Text.printable(text);
    return line.codePointCount(0, line.length()) <= most
        ? line
        : line.substring(0, line.offsetByCodePoints(0, most - 3)) + "...";
  }

  /** XChart draws each step of a line on its own, so only round ends join up. */
  static BasicStroke stroke(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }
}
