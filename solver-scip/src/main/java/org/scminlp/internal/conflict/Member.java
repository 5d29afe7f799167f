package org.scminlp.internal.conflict;

import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/**
 * One demand of a model, which a conflict may have or lack.
 *
 * @param index the position of the row, set or variable; for a domain, that of the row that it
 *     comes from, or {@link #OBJECTIVE}
 * @param formula a row's body, the term that has a domain, or a variable; 0 for a set
 */
@SuppressWarnings("ArrayRecordComponent") // Members are told apart by identity.
record Member(Kind kind, int index, Node formula, int[] variables) {
  static final int OBJECTIVE = -1;

  enum Kind {
    ROW,
    SET,
    DOMAIN,
    LOWER,
    UPPER
  }

  private Member(Kind kind, int index, Node formula) {
    this(kind, index, formula, new Program(formula).variables());
  }

  static Member row(ModelData model, int i) {
    return new Member(Kind.ROW, i, model.rows().get(i).body());
  }

  static Member set(ModelData model, int s) {
    int[] members = model.sets().get(s).members().stream().mapToInt(j -> j).toArray();
    return new Member(Kind.SET, s, Node.constant(0), members);
  }

  static Member bound(ModelData model, Kind side, int j) {
    return new Member(side, j, Access.get().node(model.variables().get(j)));
  }

  /** The terms of a formula that may be undefined, which are what is left of 0 times it. */
  static List<Member> domains(Node formula, int origin) {
    Node left = formula.affine(0, 0).flat();
    return IntStream.range(0, left.terms())
        .mapToObj(k -> new Member(Kind.DOMAIN, origin, left.term(k).child(1)))
        .toList();
  }

  boolean isBound() {
    return kind == Kind.LOWER || kind == Kind.UPPER;
  }
}
