package org.scminlp.internal.file.osil;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.scminlp.Model;
import org.scminlp.internal.file.input.ParsedModel;
import org.scminlp.internal.file.input.ParsedModel.Kind;
import org.scminlp.internal.file.input.PostfixFormula;
import org.scminlp.internal.file.input.SourceFile;
import org.scminlp.internal.stored.FileLimits;

/** Reads OSiL, the Optimization Services instance language, version 2. */
public final class OsilReader {
  private static final int OBJECTIVE = -1;

  private final XmlScanner in;
  private final ParsedModel parsed;
  private final OsilExpressions expressions;
  private final Set<String> sections = new HashSet<>();
  private boolean hasObjective;

  private OsilReader(XmlScanner in) {
    this.in = in;
    parsed = new ParsedModel(in.source);
    expressions = new OsilExpressions(in, parsed);
  }

  public static Model read(Path file, String text) {
    return new OsilReader(new XmlScanner(SourceFile.lines(file), text)).read();
  }

  private Model read() {
    in.nextChild();
    if (!in.element().equals("osil")) {
      throw in.error("the root element is <" + in.element() + ">. Give an OSiL file, with <osil>.");
    }
    while (in.nextChild()) {
      requireFirst();
      switch (in.element()) {
        case "instanceHeader" -> in.skip();
        case "instanceData" -> data();
        default -> throw in.malformed("expected <instanceData>, but found <" + in.element() + ">");
      }
    }
    if (!sections.contains("instanceData")) {
      throw in.malformed("<osil> has no <instanceData>");
    }
    in.endDocument();
    return parsed.toModel();
  }

  private void requireFirst() {
    if (!sections.add(in.element())) {
      throw in.malformed("<" + in.element() + "> comes twice");
    }
  }

  private void data() {
    while (in.nextChild()) {
      requireFirst();
      switch (in.element()) {
        case "variables" -> variables();
        case "objectives" -> objectives();
        case "constraints" -> constraints();
        case "linearConstraintCoefficients" -> OsilMatrix.read(in, parsed);
        case "quadraticCoefficients" -> quadraticTerms();
        case "nonlinearExpressions" -> nonlinearExpressions();
        case "specialOrderedSets" -> specialOrderedSets();
        default -> {
          var refusal =
              in.unsupported(
                  "the section <" + in.element() + ">", "State it with variables and constraints.");
          if (in.skip()) {
            throw refusal;
          }
        }
      }
    }
  }

  private void variables() {
    int declared = in.declared("numberOfVariables", FileLimits.ITEMS, "variables");
    while (in.nextChild("var", "name", "type", "lb", "ub", "mult", "init", "initString")) {
      var column =
          new ParsedModel.Column(
              in.text("name", ""),
              kind(in.text("type", "C")),
              in.number("lb", 0),
              in.number("ub", POSITIVE_INFINITY),
              in.position());
      parsed.columns.addAll(
          Collections.nCopies(copies(parsed.columns.size(), declared, "variables"), column));
      in.endLeaf();
    }
    in.requireDeclared(declared, parsed.columns.size(), "variables");
  }

  private Kind kind(String type) {
    return switch (type) {
      case "C" -> Kind.CONTINUOUS;
      case "I" -> Kind.INTEGER;
      case "B" -> Kind.BINARY;
      case "D" -> Kind.SEMI_CONTINUOUS;
      case "J" ->
          throw in.unsupported(
              "a semi-integer variable (type J)", "Use type D, and set it equal to one of type I.");
      default ->
          throw in.unsupported("the variable type " + SourceFile.quote(type), "Use C, B, I or D.");
    };
  }

  /** The current element's multiplicity, if that many more fit. */
  private int copies(int present, int declared, String things) {
    int copies = in.multiplicity();
    int total = in.count((long) present + copies, FileLimits.ITEMS, things);
    if (declared >= 0 && total > declared) {
      throw in.malformed("the file declares " + declared + " " + things + ", but has more");
    }
    return copies;
  }

  private void objectives() {
    int declared = in.declared("numberOfObjectives", FileLimits.ITEMS, "objectives");
    while (in.nextChild(
        "obj", "name", "maxOrMin", "numberOfObjCoef", "constant", "weight", "mult")) {
      if (hasObjective || in.multiplicity() > 1) {
        throw in.unsupported("a second objective", "Keep one, or add them up with weights.");
      }
      hasObjective = true;
      objective();
    }
    in.requireDeclared(declared, hasObjective ? 1 : 0, "objectives");
  }

  private void objective() {
    String sense = in.text("maxOrMin", "min");
    if (!sense.equals("min") && !sense.equals("max")) {
      throw in.malformed("maxOrMin is " + SourceFile.quote(sense) + ", and not min or max");
    }
    if (in.number("weight", 1) <= 0) {
      throw in.unsupported("an objective whose weight is not positive", "Remove the weight.");
    }
    PostfixFormula body = bodyWithConstant();
    parsed.objective = new ParsedModel.Objective(body, sense.equals("max"), in.position());
    int declared = in.declared("numberOfObjCoef", FileLimits.TERMS, "objective coefficients");
    int found = 0;
    for (; in.nextChild("coef", "idx"); found++) {
      int variable = expressions.variable("idx");
      body.addTerm(variable, in.finite(in.parseNumber(in.content(), "a value"), "a coefficient"));
    }
    in.requireDeclared(declared, found, "objective coefficients");
  }

  private void constraints() {
    int declared = in.declared("numberOfConstraints", FileLimits.ITEMS, "constraints");
    while (in.nextChild("con", "name", "lb", "ub", "constant", "mult")) {
      String name = in.text("name", "");
      double lower = in.number("lb", NEGATIVE_INFINITY);
      double upper = in.number("ub", POSITIVE_INFINITY);
      for (int i = copies(parsed.rows.size(), declared, "constraints"); i > 0; i--) {
        parsed.rows.add(new ParsedModel.Row(name, bodyWithConstant(), lower, upper, in.position()));
      }
      in.endLeaf();
    }
    in.requireDeclared(declared, parsed.rows.size(), "constraints");
  }

  private PostfixFormula bodyWithConstant() {
    var body = new PostfixFormula();
    double constant = in.finite(in.number("constant", 0), "a constant");
    if (constant != 0) {
      body.pushConstant(constant);
    }
    return body;
  }

  private void quadraticTerms() {
    int declared = in.declared("numberOfQuadraticTerms", FileLimits.TERMS, "quadratic terms");
    int found = 0;
    for (; in.nextChild("qTerm", "idx", "idxOne", "idxTwo", "coef"); found++) {
      expressions.quadraticTerm(owner());
    }
    in.requireDeclared(declared, found, "quadratic terms");
  }

  private void nonlinearExpressions() {
    int declared = in.declared("numberOfNonlinearExpressions", FileLimits.TERMS, "expressions");
    int found = 0;
    for (; in.nextChild("nl", "idx", "shape"); found++) {
      expressions.tree(owner());
    }
    in.requireDeclared(declared, found, "expressions");
  }

  /** An extension of OSiL, as GAMS writes it and SCIP reads it. */
  private void specialOrderedSets() {
    int declared = in.declared("numberOfSOS", FileLimits.ITEMS, "special ordered sets");
    while (in.nextChild("sos", "type", "numberOfVar")) {
      int type = in.integer("type");
      if (type != 1 && type != 2) {
        throw in.unsupported("a special ordered set of type " + type, "Use type 1 or 2.");
      }
      var set = new ParsedModel.Sos(type, new ArrayList<>(), in.position());
      int size = in.declared("numberOfVar", FileLimits.ITEMS, "members");
      while (in.nextChild("var", "idx")) {
        set.members().add(expressions.variable("idx"));
        in.endLeaf();
      }
      in.requireDeclared(size, set.members().size(), "members");
      parsed.sets.add(set);
    }
    in.requireDeclared(declared, parsed.sets.size(), "special ordered sets");
  }

  /** The row or objective that the current element adds to. */
  private PostfixFormula owner() {
    int index = in.integer("idx");
    if (index == OBJECTIVE && !hasObjective) {
      throw in.malformed("the index -1 stands for the objective, but the file has none");
    }
    return index == OBJECTIVE
        ? parsed.objective.body()
        : parsed.rows.get(in.index(index, parsed.rows.size(), "constraints")).body();
  }
}
