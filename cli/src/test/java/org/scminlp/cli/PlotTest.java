package org.scminlp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotTest {
  @TempDir Path folder;

  @Test
  void drawsSvgFromArgumentsThatStartWithAMinus() throws IOException {
    Path file = folder.resolve("pole.svg");
    Run run = Run.of("plot", "-log(-x)", "-pi", "-0", "-o", file);
    assertThat(run.code()).as(run.err()).isEqualTo(Main.OK);
    assertThat(Files.readString(file))
        .contains("<svg", "stroke=\"rgb(47,127,224)\"")
        .endsWith("</svg\n>\n");
  }
}
