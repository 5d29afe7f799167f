package org.scminlp.internal.solve;

import java.io.IOException;
import java.util.List;
import org.scminlp.Curvature;
import org.scminlp.Partition;
import org.scminlp.Segment;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.Words;
import org.scminlp.internal.expr.Printer;
import org.scminlp.internal.stored.StoredInput;
import org.scminlp.internal.stored.StoredOutput;

/** The structure of a result that was serialised. */
record StoredStructure(
    List<Term> terms,
    List<InferredBounds> inferredBounds,
    List<String> convexParts,
    List<String> nonSeparableParts,
    int independentParts,
    int blocks,
    int linkingVariables,
    int linkingRows)
    implements Structure {
  /** The most items of a list that are printed. */
  private static final int PRINTED = 10;

  static void write(Structure structure, StoredOutput out) throws IOException {
    out.list(
        structure.terms(),
        term -> {
          out.text(term.formula()).text(term.argument());
          out.list(
              term.partition().segments(),
              s -> out.number(s.lower()).number(s.upper()).text(s.curvature().name()));
          out.flag(term.partition().proven());
        });
    out.list(
        structure.inferredBounds(),
        b ->
            out.whole(Access.get().node(b.variable()).variable())
                .number(b.lower())
                .number(b.upper()));
    out.list(structure.convexParts(), out::text);
    out.list(structure.nonSeparableParts(), out::text);
    out.whole(structure.independentParts()).whole(structure.blocks());
    out.whole(structure.linkingVariables()).whole(structure.linkingRows());
  }

  static Structure read(List<Variable> variables, StoredInput in) throws IOException {
    return new StoredStructure(
        in.list(() -> new Term(in.text(), in.text(), partition(in))),
        in.list(() -> new InferredBounds(in.oneOf(variables), in.number(), in.number())),
        in.list(in::text),
        in.list(in::text),
        in.count(),
        in.count(),
        in.count(),
        in.count());
  }

  private static Partition partition(StoredInput in) throws IOException {
    return new Partition(
        in.list(() -> new Segment(in.number(), in.number(), in.constant(Curvature.class))),
        in.flag());
  }

  /** Any structure in words: its sizes on one line, and then the start of each list. */
  static String describe(Structure s) {
    return String.join(
            ", ",
            Words.count(s.terms().size(), "one-variable term"),
            Words.count(s.independentParts(), "independent part"),
            Words.count(s.blocks(), "block"))
        + Words.lines(
            s.terms(),
            PRINTED,
            term ->
                term.formula() + ": " + Words.count(term.partition().segments().size(), "segment"))
        + Words.lines(s.convexParts(), PRINTED, part -> part + ": convex")
        + Words.lines(s.nonSeparableParts(), PRINTED, part -> part + ": not separable")
        + Words.lines(
            s.inferredBounds(),
            PRINTED,
            b ->
                (b.variable() + ": inferred to lie in [")
                    + (Printer.number(b.lower()) + ", " + Printer.number(b.upper()) + "]"));
  }

  @Override
  public String toString() {
    return describe(this);
  }
}
