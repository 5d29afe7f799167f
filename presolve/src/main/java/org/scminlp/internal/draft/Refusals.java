package org.scminlp.internal.draft;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.ModelException;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The refusals of a model and the warnings about it, in the user's names. */
public final class Refusals {
  private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);

  private Refusals() {}

  public static ModelException convexPushedUp(Draft draft, int origin, Node function) {
    return new ModelException(
        place(draft, origin, function)
            + ": "
            + draft.text(function)
            + " is declared convex, so it can only be minimised or kept below something, but here"
            + " it is pushed up. Write it as a formula instead.");
  }

  public static ModelException lacksBounds(Draft draft, Link link) {
    int sign = link.push.down() && !(link.push.up() && isConvex(link, 1)) ? 1 : -1;
    if (link.failure != null && link.argument.isBounded()) {
      return link.failure;
    }
    String reason =
        !link.tape.isSymbolic()
            ? " has its curvature sampled"
            : isConvex(link, -sign)
                ? " is concave"
                : link.isPartitioned() ? " is not convex" : " is not known to be convex";
    return new ModelException(
        subject(draft, link, sign)
            + reason
            + ", so "
            + needs(draft, link.argument)
            + ", and none follows from the constraints. Give it one.");
  }

  public static ModelException pole(Draft draft, Link link, int sign) {
    return new ModelException(
        subject(draft, link, sign)
            + " falls to minus infinity within the bounds of "
            + quoted(draft, link.argument)
            + ", and the model pushes it down. Give bounds that leave out the pole.");
  }

  public static ModelException poleInProduct(Draft draft, Node term, Node pole) {
    return new ModelException(
        "Objective: "
            + draft.text(term)
            + " may improve without limit, since "
            + draft.text(pole)
            + " has a pole within the bounds of "
            + quoted(draft, draft.column(pole.variable()))
            + ". Give bounds that leave out the pole.");
  }

  public static ModelException noRest(Draft draft, int origin, Node formula) {
    return new ModelException(
        place(draft, origin, formula)
            + ": "
            + draft.text(formula)
            + " is switched, but no point was found at which it is finite. Give its variables bounds"
            + " within which it is.");
  }

  public static String unboundedRelaxation(Draft draft) {
    String end = ": without one the relaxation is unbounded, and perhaps the model. Give it one.";
    for (Link link : draft.links) {
      if (!link.argument.isBounded()) {
        String subject = subject(draft, link, link.push.down() ? 1 : -1);
        return subject + " is convex, but " + needs(draft, link.argument) + end;
      }
    }
    Stream<Node> parts =
        Stream.concat(
            draft.convexParts.stream().map(ConvexPart::function),
            draft.generals.stream().map(Draft.General::body));
    return parts
        .flatMapToInt(part -> Arrays.stream(new Program(part).variables()))
        .mapToObj(draft::column)
        .filter(column -> !column.isBounded())
        .map(column -> "Variable " + needs(draft, column) + end)
        .findFirst()
        .orElse("The relaxation is unbounded. Give the variables finite bounds.");
  }

  private static boolean isConvex(Link link, int sign) {
    return link.isPartitioned() && link.oriented(sign).isConvex();
  }

  static String subject(Draft draft, Link link, int sign) {
    return place(draft, sign > 0 ? link.downOrigin : link.upOrigin, link.function)
        + ": "
        + draft.text(link.function.affine(sign, 0));
  }

  private static String needs(Draft draft, Column x) {
    String side =
        x.lower > NEGATIVE_INFINITY
            ? "a finite upper bound"
            : x.upper < POSITIVE_INFINITY ? "a finite lower bound" : "a finite range";
    return quoted(draft, x) + " needs " + side;
  }

  static String quoted(Draft draft, Column x) {
    return '"' + draft.name(x) + '"';
  }

  /** A term of our objective may have come there from the row that defines a variable. */
  static String place(Draft draft, int origin, Node function) {
    ModelData model = draft.model;
    if (origin != Draft.OBJECTIVE) {
      return model.describe(origin);
    }
    if (function.variable() >= 0 && !hasTermIn(model.objective(), function.variable())) {
      for (int r = 0; r < model.rows().size(); r++) {
        if (draft.substituted.get(r)
            && hasTermIn(model.rows().get(r).body(), function.variable())) {
          return model.describe(r);
        }
      }
    }
    return "Objective";
  }

  private static boolean hasTermIn(Node body, int variable) {
    return IntStream.range(0, body.terms())
        .mapToObj(body::term)
        .anyMatch(term -> term.variable() == variable && !term.isAffine());
  }

  /** Says that a term keeps a semi-continuous variable from being 0. */
  public static void warnOfTermThatForbidsOff(Draft draft, int origin, Node function, Column x) {
    warn(
        draft,
        place(draft, origin, function)
            + ": "
            + draft.text(function)
            + " is undefined at 0, so the semi-continuous variable "
            + quoted(draft, x)
            + " cannot be off. To allow that, write the term as term.when(on) with a binary \"on\", and add "
            + draft.name(x)
            + ".eq(0).unless(on).");
  }

  /** Says that a product keeps its binary factor from being 0. */
  public static void warnOfProductThatForbidsOff(Draft draft, int origin, Node product, Node on) {
    warn(
        draft,
        place(draft, origin, product)
            + ": "
            + draft.text(product)
            + " is undefined where "
            + draft.text(on)
            + " is 0, so it cannot be off. To allow that, write term.when(binary) in place of"
            + " the product.");
  }

  /** Warns once a solve. */
  private static void warn(Draft draft, String message) {
    if (draft.setup.stalls() == 0
        && draft.setup.incumbent() == null
        && draft.warnings.add(message)) {
      LOG.warn("{}", message);
    }
  }
}
