package org.scminlp.internal.relax;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.Constraint;
import org.scminlp.Curvature;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Segment;
import org.scminlp.Variable;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.Relaxation;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.cut.LinearForm;
import org.scminlp.internal.cut.Perspective;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;

/**
 * Lets a formulation write one term in a scratch model, and copies what it wrote into the draft.
 *
 * <p>Where a binary {@code y} switches the term, the copy is the formulation's perspective: {@code
 * y} takes the place of the constant 1, and the off state's share {@code 1 - y} is taken out of the
 * argument and the value.
 */
final class TermRelaxation implements Relaxation {
  /** Values that span more than this, or exceed the next, are beyond an LP's digits. */
  private static final double WIDEST_SPAN = 1e8;

  private static final double HUGE = 1e14;

  /** An integer cannot be rescaled, and over a wider range its slopes vanish in the LP. */
  private static final double WIDEST_INTEGER = 1e6;

  private final RelaxationBuilder draft;
  private final Problem.Term term;
  private final int index;
  private final Breakpoints breakpoints;
  private final double weight;
  private final List<Segment> segments;
  private final Model scratch = new Model();

  /** What each variable of the scratch model is in the draft's columns. */
  private final List<LinearForm> meanings = new ArrayList<>();

  private final LinearForm one = new LinearForm();
  private final LinearForm offValue = new LinearForm();
  private final Variable argument;
  private boolean enveloped;

  TermRelaxation(
      RelaxationBuilder draft,
      int index,
      Breakpoints breakpoints,
      double weight,
      boolean takesOnOff) {
    this.draft = draft;
    this.index = index;
    this.breakpoints = breakpoints;
    this.weight = weight;
    term = draft.original.terms().get(index);
    Problem.Column column = draft.columns.get(term.argument());
    Problem.OnOff onOff = takesOnOff ? term.onOff() : null;
    LinearForm x = new LinearForm().add(term.argument(), 1);
    if (onOff == null) {
      one.addConstant(1);
      segments = breakpoints.segments(index, column.lower(), column.upper());
    } else {
      one.add(onOff.column(), 1);
      LinearForm off = new LinearForm().addConstant(1).add(one, -1);
      x.add(off, -onOff.off());
      offValue.add(off, value(onOff.off()));
      segments =
          breakpoints.segments(
              index,
              Math.max(column.lower(), onOff.lower()),
              Math.min(column.upper(), onOff.upper()));
    }
    argument = variable(x);
  }

  /** Writes the term, and returns whether the formulation left it to the envelope. */
  boolean apply(Formulation formulation) {
    if (segments.isEmpty()) {
      return true; // The envelope's propagation finds that it is infeasible, or off.
    }
    Problem.Column x = draft.columns.get(term.argument());
    if (isTooSteep() || (x.integer() && x.upper() - x.lower() > WIDEST_INTEGER)) {
      return true;
    }
    LinearForm value = translate(formulation.formulate(this)).add(offValue, 1);
    for (ModelData.Row row : Access.get().snapshot(scratch).rows()) {
      LinearForm body = translate(row.body());
      if (row.lower() == row.upper()) {
        draft.addRow(body.add(one, -row.lower()), 0, 0);
        continue;
      }
      if (row.lower() > NEGATIVE_INFINITY) {
        draft.addRow(new LinearForm().add(body, 1).add(one, -row.lower()), 0, POSITIVE_INFINITY);
      }
      if (row.upper() < POSITIVE_INFINITY) {
        draft.addRow(body.add(one, -row.upper()), NEGATIVE_INFINITY, 0);
      }
    }
    if (weight > 0 && !enveloped) {
      draft.replaceInObjective(term.value(), value);
    } else {
      draft.addRow(value.add(term.value(), -term.sign()), NEGATIVE_INFINITY, 0);
    }
    return enveloped;
  }

  /** Whether a value at a breakpoint, as next to a pole, would drown the others in a row. */
  private boolean isTooSteep() {
    double extreme = 0;
    double typical = POSITIVE_INFINITY;
    for (Segment segment : segments) {
      double ends = Math.max(Math.abs(value(segment.lower())), Math.abs(value(segment.upper())));
      extreme = Math.max(extreme, ends);
      typical = Math.min(typical, ends);
    }
    double middle = (segments.get(0).lower() + segments.get(segments.size() - 1).upper()) / 2;
    typical = Math.min(typical, Math.abs(value(Segments.snap(term.curve(), middle))));
    return !(extreme <= WIDEST_SPAN * Math.max(1, typical) && extreme < HUGE);
  }

  @Override
  public Expression argument() {
    return argument;
  }

  @Override
  public List<Segment> segments() {
    return List.copyOf(segments);
  }

  @Override
  public double value(double x) {
    return draft.probe.value(term.curve(), x);
  }

  @Override
  public Variable continuous(double lower, double upper) {
    if (!(lower <= upper)) {
      throw new ModelException(
          "A formulation's variable has the bounds " + lower + " and " + upper + ". Order them.");
    }
    return column(draft.addColumn(lower, upper, false));
  }

  @Override
  public Variable binary() {
    return column(draft.addColumn(0, 1, true));
  }

  @Override
  public void add(Constraint row) {
    scratch.add(row);
  }

  @Override
  public Expression piece(Segment segment, Expression load, Expression choice) {
    double lower = segment.lower();
    double upper = segment.upper();
    // A segment of two doubles has no middle.
    int s = Math.min(term.curve().segmentFrom(upper), term.curve().size() - 1);
    if (lower < upper
        && (lower < term.curve().lower(s)
            || upper > term.curve().upper(s)
            || segment.curvature() != term.curve().curvature(s))) {
      throw new ModelException(segment + " is not the term's. Pass one of its segments().");
    }
    if (segment.curvature() != Curvature.CONVEX) {
      double slope = lower < upper ? (value(upper) - value(lower)) / (upper - lower) : 0;
      return load.times(slope).plus(choice.times(value(lower) - slope * lower));
    }
    double least = draft.probe.minimize(term.curve(), 0, lower, upper, false);
    int z = draft.addColumn(Math.min(0, least), POSITIVE_INFINITY, false);
    draft.perspectives.add(
        new Perspective(
            term,
            s,
            segment,
            z,
            translate(load),
            translate(choice),
            weight,
            breakpoints.between(index, lower, upper)));
    return column(z);
  }

  @Override
  public Expression envelope() {
    enveloped = true;
    return variable(new LinearForm().add(term.value(), term.sign()));
  }

  private Variable column(int column) {
    return variable(new LinearForm().add(column, 1));
  }

  private Variable variable(LinearForm meaning) {
    String name = meanings.isEmpty() ? "x" : "v" + meanings.size();
    meanings.add(meaning);
    return scratch.continuous(name, NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  private LinearForm translate(Expression expression) {
    Model owner = Access.get().model(expression);
    if (owner != null && owner != scratch) {
      throw new ModelException(
          "A formulation used " + expression + ", which is not this term's. Use only its own.");
    }
    return translate(Access.get().node(expression).flat());
  }

  private LinearForm translate(Node node) {
    if (!node.isAffine()) {
      throw new ModelException(
          "A formulation wrote " + node + ", which is not linear. Use piece() for the term.");
    }
    LinearForm form = new LinearForm().add(one, node.offset());
    for (int i = 0; i < node.terms(); i++) {
      form.add(meanings.get(node.term(i).variable()), node.coefficient(i));
    }
    return form;
  }
}
