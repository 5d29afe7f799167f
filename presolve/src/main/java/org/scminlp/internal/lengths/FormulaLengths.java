package org.scminlp.internal.lengths;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/** Passes lengths through a formula of several columns: to its value, and back to its factors. */
record FormulaLengths(Draft draft, Lengths lengths) {
  /** A product that is to move by little has factors that do so too, each by the same share. */
  void passToFactors(Column value, Node product) {
    List<Column> factors =
        IntStream.of(new Program(product).variables()).mapToObj(draft::column).toList();
    double wanted =
        value.isFixed() || value.isBlurred()
            ? Math.abs(value.lower)
            : lengths.isKnown(value) ? lengths.shortest(value) : 0;
    if (wanted > 0 && factors.stream().allMatch(lengths::isKnown)) {
      double change =
          Range.of(product, j -> around(draft.column(j), lengths.noted(j).lower())).width();
      double share = Math.sqrt(wanted / change);
      factors.forEach(
          x -> lengths.note(x, Lengths.GAIN * share < 1 ? share * lengths.shortest(x) : 0));
    } else if (wanted > 0) {
      // Those with no lengths yet get the common multiple of their guesses that makes the product.
      var unknown = new LinkedHashSet<Column>();
      double low = -Variation.FURTHEST;
      double high = Variation.FURTHEST;
      while (high - low > 1) {
        double middle = (low + high) / 2;
        if (guessed(product, Math.pow(2, middle), unknown, 0).width() < wanted) {
          low = middle;
        } else {
          high = middle;
        }
      }
      double multiple =
          low > -Variation.FURTHEST && high < Variation.FURTHEST ? Math.pow(2, high) : 0;
      unknown.forEach(x -> lengths.note(x, multiple * guess(x)));
    }
  }

  /** The range of a formula, where the user's variables without lengths move by a guess. */
  private Range guessed(Node formula, double multiple, Set<Column> unknown, int depth) {
    return Range.of(
        formula,
        j -> {
          Column x = draft.column(j);
          if (lengths.isKnown(x) || depth == Lengths.SWEEPS) {
            return around(x, lengths.noted(j).lower());
          }
          if (x.meaning != null) {
            return guessed(x.meaning, multiple, unknown, depth + 1);
          }
          unknown.add(x);
          return around(x, multiple * guess(x));
        });
  }

  private static double guess(Column x) {
    return x.cost == 0 ? 1 : 1 / Math.abs(x.cost);
  }

  /** A column of ours moves as far as its formula does. */
  void readMeaning(Column x) {
    Node meaning = x.meaning;
    if (meaning == null || meaning.isAffine() || x.integer) {
      return;
    }
    draft.checkpoint.run();
    if (Arrays.stream(new Program(meaning).variables())
        .allMatch(j -> lengths.isKnown(draft.column(j)))) {
      lengths.note(
          x, Range.of(meaning, j -> around(draft.column(j), lengths.noted(j).lower())).width());
      lengths.note(
          x, Range.of(meaning, j -> around(draft.column(j), lengths.noted(j).upper())).width());
    }
  }

  private static Range around(Column x, double length) {
    return new Range(x.clamp(x.reference() - length), x.clamp(x.reference() + length));
  }
}
