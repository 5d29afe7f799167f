package org.scminlp.internal.scaling;

import java.util.BitSet;
import java.util.List;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Estimates what the objective can gain by a move through a margin, whatever the integers are. Any
 * row may be tight, and any of its other continuous columns may make up for the move. Each row does
 * so once, or a cycle would magnify the move without end.
 */
final class MarginWorth {
  /** Through so many rows, and the terms between them, a move is followed. */
  private static final int DEPTH = 8;

  private final Draft draft;
  private final BitSet passed = new BitSet();

  /** By column, the longest move down, which is negative, and the longest move up. */
  private final double[][] moves;

  private MarginWorth(Draft draft) {
    this.draft = draft;
    moves = new double[2][draft.columns.size()];
  }

  /** The largest gain through any one column, in the objective's units. */
  static double of(Draft draft, Jumps jumps) {
    var worth = new MarginWorth(draft);
    draft.margins.forEach(worth::move);
    jumps.margins().forEach(worth::move);
    worth.passThroughTerms();
    for (int depth = 0; depth < DEPTH; depth++) {
      draft.checkpoint.run();
      worth.passThroughRows();
      worth.passThroughTerms();
    }
    return draft.columns.stream()
        .mapToDouble(x -> -x.cost * worth.moves[x.cost > 0 ? 0 : 1][x.index()])
        .reduce(0, Math::max);
  }

  private void move(Draft.Margin margin) {
    move(margin.column(), margin.move());
  }

  private void move(Column x, double move) {
    double[] longest = moves[move < 0 ? 0 : 1];
    if (!x.integer && Math.abs(move) > Math.abs(longest[x.index()])) {
      longest[x.index()] = Math.copySign(Math.min(Math.abs(move), x.width()), move);
    }
  }

  private void passThroughRows() {
    List<double[]> before = List.of(moves[0].clone(), moves[1].clone());
    for (int r = passed.nextClearBit(0); r < draft.rows.size(); r = passed.nextClearBit(r + 1)) {
      boolean rises = pass(draft.rows.get(r), 1, before);
      boolean falls = pass(draft.rows.get(r), -1, before);
      passed.set(r, rises || falls);
    }
  }

  /** Has each column undo the most that another adds to {@code sign} times a row, if any does. */
  private boolean pass(Row row, int sign, List<double[]> before) {
    int first = -1;
    double most = 0;
    double next = 0;
    for (int k = 0; k < row.columns().length; k++) {
      double a = sign * row.coefficients()[k];
      double rise = a * before.get(a < 0 ? 0 : 1)[row.columns()[k]];
      first = rise > most ? k : first;
      next = Math.max(next, Math.min(most, rise));
      most = Math.max(most, rise);
    }
    for (int k = 0; k < row.columns().length; k++) {
      double rise = k == first ? next : most;
      move(draft.column(row.columns()[k]), -sign * rise / row.coefficients()[k]);
    }
    return most > 0;
  }

  private void passThroughTerms() {
    draft.links.forEach(this::passAlongChords);
    draft.generals.forEach(general -> passShare(general.body(), general.value()));
    draft.convexParts.forEach(part -> passShare(part.function(), draft.column(part.value())));
  }

  private void passAlongChords(Link link) {
    Curve curve = link.curve();
    for (double[] longest : moves) {
      double move = longest[link.argument.index()];
      for (int s = 0; s < curve.size() && move != 0; s++) {
        double share = move / Math.max(Math.abs(move), curve.upper(s) - curve.lower(s));
        move(link.value, share * (curve.upperValue(s) - curve.lowerValue(s)));
      }
    }
  }

  /** A formula of several columns moves either way, by the same share of its range as they do. */
  private void passShare(Node formula, Column value) {
    for (int j : new Program(formula).variables()) {
      double share = Math.max(-moves[0][j], moves[1][j]) / draft.column(j).width();
      double move = value.isBounded() ? share * value.width() : 0;
      move(value, move);
      move(value, -move);
    }
  }
}
