package org.scminlp.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** One run of the command, in this process. */
record Run(int code, String out, String err) {
  static final Path DOCS = Path.of("..", "docs");
  static final Path CAMPAIGN = DOCS.resolve("models/campaign.nl");

  static Run of(Object... args) {
    return with(Map.of(), args);
  }

  static Run with(Map<String, String> environment, Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    var words = Arrays.stream(args).map(Object::toString).toList();
    int code = Main.run(words, environment, new PrintWriter(out), new PrintWriter(err));
    return new Run(
        code, out.toString().replace("\r\n", "\n"), err.toString().replace("\r\n", "\n"));
  }
}
