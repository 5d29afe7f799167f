package org.scminlp.internal.file.nl;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.file.input.ParsedModel;
import org.scminlp.internal.file.input.PostfixFormula;
import org.scminlp.internal.file.input.SourceFile;
import org.scminlp.internal.stored.FileLimits;

/**
 * Reads AMPL's .nl format (David M. Gay, "Writing .nl Files"). Nothing is sized by the header's
 * counts, which are claims until the segments bear them out.
 */
public final class NlReader {
  private record Range(double lower, double upper, int position) {}

  private final NlScanner in;
  private final NlHeader header;
  private final ParsedModel parsed;
  private final NlExpressions expressions;
  private final NlSuffixes suffixes;
  private final Set<String> segments = new HashSet<>();
  private final Map<Integer, PostfixFormula> bodies = new HashMap<>();
  private final List<Range> variableRanges = new ArrayList<>();
  private final List<Range> rowRanges = new ArrayList<>();
  private final BitSet inNonlinearConstraints = new BitSet();
  private final BitSet inObjective = new BitSet();
  private final Map<Integer, Double> guesses = new HashMap<>();
  private long constraintCoefficients;
  private long objectiveCoefficients;

  private NlReader(NlScanner in, NlHeader header) {
    this.in = in;
    this.header = header;
    parsed = new ParsedModel(in.source);
    expressions = new NlExpressions(in, header, parsed);
    suffixes = new NlSuffixes(in, header);
  }

  /** Reads the text form, with the objective of the given number: 1 is the first, and 0 none. */
  public static NlProblem readText(Path file, String text, int objective) throws IOException {
    var in = new NlText(SourceFile.lines(file), text);
    return new NlReader(in, new NlHeader(in, objective)).read();
  }

  public static NlProblem readBinary(Path file, byte[] bytes, int objective) throws IOException {
    int end = 0;
    for (int lines = 0; lines < NlHeader.LINES && end < bytes.length; end++) {
      lines += bytes[end] == '\n' ? 1 : 0;
    }
    var header =
        new NlHeader(
            new NlText(SourceFile.lines(file), new String(bytes, 0, end, ISO_8859_1)), objective);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(header.byteOrder).position(end);
    return new NlReader(new NlBinary(SourceFile.bytes(file), buffer), header).read();
  }

  private NlProblem read() throws IOException {
    while (in.hasNext()) {
      segment(in.letter("a segment"));
    }
    requireComplete();
    var kinds =
        new NlKinds(
            header, guesses.size() == header.variables, inNonlinearConstraints, inObjective);
    Path file = in.source.file();
    List<String> names = NlNames.read(file, ".col", header.variables, header.definitions);
    for (int i = 0; i < header.variables; i++) {
      Range r = variableRanges.get(i);
      parsed.columns.add(
          new ParsedModel.Column(names.get(i), kinds.of(i), r.lower(), r.upper(), r.position()));
    }
    names = NlNames.read(file, ".row", header.constraints, header.objectives);
    for (int i = 0; i < header.constraints; i++) {
      Range r = rowRanges.get(i);
      parsed.rows.add(
          new ParsedModel.Row(names.get(i), body(i), r.lower(), r.upper(), r.position()));
    }
    suffixes.addSets(parsed);
    Model model = parsed.toModel();
    List<Variable> variables = model.variables();
    Map<Variable, Double> start = new HashMap<>();
    // A guess is only a hint, so one that is no number, or for no variable, is dropped.
    guesses.forEach(
        (j, value) -> {
          if (j >= 0 && j < variables.size() && Double.isFinite(value)) {
            start.put(variables.get(j), value);
          }
        });
    return new NlProblem(model, start);
  }

  private void segment(char letter) {
    switch (letter) {
      case 'C' -> {
        PostfixFormula body = body(owner(letter, header.constraints, "constraints"));
        in.endLine();
        expressions.read(body);
      }
      case 'O' -> objective();
      case 'J' -> {
        int row = owner(letter, header.constraints, "constraints");
        constraintCoefficients +=
            terms(
                body(row),
                row < header.nonlinearConstraints ? inNonlinearConstraints::set : variable -> {});
      }
      case 'G' -> {
        int index = owner(letter, header.objectives, "objectives");
        objectiveCoefficients += terms(objectiveBody(index), inObjective::set);
      }
      case 'V' -> expressions.defineVariable();
      case 'F' -> expressions.declareFunction();
      case 'b' -> ranges("b", variableRanges, header.variables);
      case 'r' -> ranges("r", rowRanges, header.constraints);
      case 'S' -> suffixes.read();
      case 'x' -> guesses(guesses);
      case 'd' -> guesses(new HashMap<>());
      case 'k', 'K' -> skipColumnSizes();
      case 'L' -> throw in.unsupported("a logical constraint", "State it with binary variables.");
      default ->
          throw in.malformed("expected a segment, but found " + SourceFile.quote("" + letter));
    }
  }

  private PostfixFormula body(int row) {
    return bodies.computeIfAbsent(row, r -> new PostfixFormula());
  }

  /** Reads the index of the row or objective that a segment describes. */
  private int owner(char letter, int size, String things) {
    int index = in.index(in.integer("an index"), size, things);
    requireFirst(letter + Integer.toString(index));
    return index;
  }

  private void requireFirst(String segment) {
    if (!segments.add(segment)) {
      throw in.malformed("the segment " + segment + " comes twice");
    }
  }

  private void objective() {
    int index = owner('O', header.objectives, "objectives");
    int sense = in.integer("the objective's sense");
    if (sense != 0 && sense != 1) {
      throw in.malformed("the objective's sense is " + sense + ", and not 0 or 1");
    }
    if (index == header.chosen) {
      parsed.objective =
          new ParsedModel.Objective(parsed.objective.body(), sense == 1, in.position());
    }
    in.endLine();
    expressions.read(objectiveBody(index));
  }

  /** The objectives that were not chosen are read into a formula that nothing keeps. */
  private PostfixFormula objectiveBody(int index) {
    return index == header.chosen ? parsed.objective.body() : new PostfixFormula();
  }

  private int terms(PostfixFormula body, IntConsumer seen) {
    int count = length();
    for (int i = 0; i < count; i++) {
      int variable = in.index(in.integer("a variable's index"), header.variables, "variables");
      body.addTerm(variable, in.coefficient());
      seen.accept(variable);
    }
    return count;
  }

  private void ranges(String segment, List<Range> ranges, int count) {
    requireFirst(segment);
    in.endLine();
    for (int i = 0; i < count; i++) {
      ranges.add(range(in.letter("the rest of the " + segment + " segment")));
      in.endLine();
    }
  }

  private Range range(char kind) {
    int position = in.position();
    return switch (kind) {
      case '0' -> new Range(in.number("a lower bound"), in.number("an upper bound"), position);
      case '1' -> new Range(NEGATIVE_INFINITY, in.number("an upper bound"), position);
      case '2' -> new Range(in.number("a lower bound"), POSITIVE_INFINITY, position);
      case '3' -> new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY, position);
      case '4' -> {
        double value = in.number("a fixed value");
        yield new Range(value, value, position);
      }
      case '5' ->
          throw in.unsupported(
              "a complementarity constraint", "State it with a binary variable, or as a product.");
      default ->
          throw in.malformed(
              "expected a kind of bound from 0 to 4, but found " + SourceFile.quote("" + kind));
    };
  }

  private void guesses(Map<Integer, Double> values) {
    for (int i = length(); i > 0; i--) {
      values.put(in.integer("an index"), in.number("an initial guess"));
      in.endLine();
    }
  }

  private void skipColumnSizes() {
    for (int i = length(); i > 0; i--) {
      in.integer("a column's size");
      in.endLine();
    }
  }

  private int length() {
    int length = in.count(in.integer("the segment's length"), FileLimits.ITEMS, "entries");
    in.endLine();
    return length;
  }

  /** A file that is cut between two segments is well formed, but lacks what its header counts. */
  private void requireComplete() {
    for (int i = 0; i < header.nonlinearConstraints; i++) {
      require("C" + i, true);
    }
    for (int i = 0; i < header.objectives; i++) {
      require("O" + i, true);
    }
    require("r", header.constraints > 0);
    require("b", header.variables > 0);
    requireAll("J", constraintCoefficients, header.constraintCoefficients);
    requireAll("G", objectiveCoefficients, header.objectiveCoefficients);
  }

  private void require(String segment, boolean needed) {
    if (needed && !segments.contains(segment)) {
      throw in.truncated("the segment " + segment);
    }
  }

  private void requireAll(String segment, long found, int promised) {
    if (found < promised) {
      throw in.truncated(
          (promised - found)
              + " of the header's "
              + promised
              + " entries in "
              + segment
              + " segments");
    }
  }
}
