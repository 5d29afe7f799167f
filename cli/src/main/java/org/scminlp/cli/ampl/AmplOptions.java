package org.scminlp.cli.ampl;

import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.scminlp.cli.input.InputException;
import org.scminlp.cli.input.SolverOptions;
import org.scminlp.cli.output.Text;

/** The keywords of {@code scminlp STUB -AMPL}, under our names and those of AMPL's own solvers. */
final class AmplOptions {
  /** Options are KEY=VALUE or KEY VALUE, and a value may be in quotes. */
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|[^\\s=]+");

  private record Keyword(String names, String meaning, BiConsumer<AmplOptions, String> setter) {
    String name() {
      return names.split(" ", 2)[0];
    }
  }

  private static final List<Keyword> KEYWORDS =
      List.of(
          new Keyword(
              "bestbound return_bound mip:bestbound",
              "0 leaves the suffix bestbound out of the answer. Default: 1.",
              (o, v) -> o.bestBound = flag("bestbound", v)),
          new Keyword(
              "decomposition",
              "0 does not solve by blocks or independent parts. Default: 1.",
              (o, v) -> o.solve.noDecomposition = !flag("decomposition", v)),
          new Keyword(
              "formulation",
              "incremental, multiple-choice, convex-combination or envelope. Default: the fastest route.",
              (o, v) -> o.solve.formulation = v),
          new Keyword(
              "gap mipgap mip:gap", "The relative gap. Default: 1e-4.", (o, v) -> o.solve.gap = v),
          new Keyword(
              "objno obj:no",
              "The objective: 1 is the first, and 0 none. Default: 1.",
              (o, v) -> o.objective = count("objno", v)),
          new Keyword(
              "outlev tech:outlev",
              "1 or more shows the progress table. Default: 0.",
              (o, v) -> o.showProgress = count("outlev", v) > 0),
          new Keyword(
              "stop_after",
              "root or first: the bound is that of the continuous, or of the first mixed-integer relaxation.",
              (o, v) -> o.solve.stopAfter = v),
          new Keyword(
              "threads tech:threads",
              "The most threads that solve blocks. Default: 1.",
              (o, v) -> o.solve.threads = v),
          new Keyword(
              "time_limit timelim lim:time",
              "In seconds. Default: none.",
              (o, v) -> o.solve.timeLimit = v),
          new Keyword("wantsol tech:wantsol", "Stands for -s, whatever its value.", (o, v) -> {}),
          new Keyword(
              "warmstart alg:start",
              "0 ignores the variables' initial values. Default: 1.",
              (o, v) -> o.warmStart = flag("warmstart", v)));

  /** The {@link #objective} if none was named. */
  static final int UNNAMED = -1;

  final SolverOptions solve = new SolverOptions();
  int objective = UNNAMED;
  boolean bestBound = true;
  boolean warmStart = true;
  boolean showProgress;

  /** Answers {@code -=}. */
  static void list(PrintWriter out) {
    for (Keyword keyword : KEYWORDS) {
      out.println(Text.format("%s%n    %s", keyword.names.replace(" ", ", "), keyword.meaning));
    }
  }

  void parse(String text) {
    Iterator<String> words = WORD.matcher(text).results().map(MatchResult::group).iterator();
    while (words.hasNext()) {
      String key = words.next();
      Keyword keyword = keyword(key);
      if (!words.hasNext()) {
        throw new InputException("The option \"" + key + "\" has no value. Write KEY=VALUE.");
      }
      keyword.setter.accept(this, words.next().replaceAll("^[\"']|[\"']$", ""));
    }
  }

  private static Keyword keyword(String key) {
    for (Keyword keyword : KEYWORDS) {
      if (List.of(plain(keyword.names).split(" ")).contains(plain(key))) {
        return keyword;
      }
    }
    String known = KEYWORDS.stream().map(Keyword::name).collect(Collectors.joining(", "));
    throw new InputException("There is no option \"" + key + "\". Choose from " + known + ".");
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
  }

  private static boolean flag(String key, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "1", "true" -> true;
      case "0", "false" -> false;
      default ->
          throw new InputException("The option " + key + " is \"" + value + "\". Give 0 or 1.");
    };
  }

  private static int count(String key, String value) {
    if (value.matches("(?i)true|false")) {
      return flag(key, value) ? 1 : 0;
    }
    if (!value.matches("[0-9]{1,9}")) {
      throw new InputException(
          "The option " + key + " is \"" + value + "\". Give a whole number of at least 0.");
    }
    return Integer.parseInt(value);
  }
}
