package org.scminlp.internal.conflict;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.scminlp.Conflict;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Scenario;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.Words;
import org.scminlp.internal.conflict.Member.Kind;
import org.scminlp.internal.expr.Printer;

/** The conflict that a search returns. Its text has the sides and bounds of the scenario. */
record FoundConflict(
    List<Constraint> constraints,
    List<Variable> lowerBounds,
    List<Variable> upperBounds,
    List<Expression> domains,
    List<List<Variable>> sets,
    boolean isMinimal,
    String text)
    implements Conflict {

  static Conflict of(
      Model model, Scenario scenario, ModelData data, List<Member> found, boolean minimal) {
    List<Member> members =
        found.stream()
            .sorted(Comparator.comparing(Member::kind).thenComparing(Member::index))
            .toList();
    List<Variable> variables = model.variables();
    List<Constraint> constraints = Access.get().constraints(model, scenario);
    String heading =
        minimal
            ? "These cannot hold together, and none can be dropped:"
            : "These cannot hold together. The set may not be minimal:";
    return new FoundConflict(
        all(members, Kind.ROW, row -> model.constraints().get(row.index())),
        all(members, Kind.LOWER, bound -> variables.get(bound.index())),
        all(members, Kind.UPPER, bound -> variables.get(bound.index())),
        all(members, Kind.DOMAIN, domain -> Access.get().expression(model, domain.formula())),
        all(
            members,
            Kind.SET,
            set -> Arrays.stream(set.variables()).mapToObj(variables::get).toList()),
        minimal,
        heading
            + Words.lines(
                members, members.size(), member -> line(model, data, constraints, member)));
  }

  private static <T> List<T> all(List<Member> members, Kind kind, Function<Member, T> view) {
    return members.stream().filter(member -> member.kind() == kind).map(view).toList();
  }

  private static String line(Model model, ModelData data, List<Constraint> rows, Member member) {
    int i = member.index();
    return switch (member.kind()) {
      case ROW -> name(model, i) + ": " + Access.get().brief(rows.get(i));
      case SET -> Words.set(data.sets().get(i), data.variables());
      case DOMAIN ->
          Printer.brief(member.formula(), j -> data.variables().get(j).name())
              + (" must be defined, in "
                  + (i == Member.OBJECTIVE ? "the objective" : name(model, i)));
      case LOWER -> bound(data.variables().get(i), " >= ", data.variables().get(i).lower());
      case UPPER -> bound(data.variables().get(i), " <= ", data.variables().get(i).upper());
    };
  }

  private static String name(Model model, int row) {
    return model.nameOf(model.constraints().get(row));
  }

  private static String bound(Variable x, String relation, double bound) {
    boolean orZero = x.isSemiContinuous() && x.lower() <= x.upper(); // Crossed ones allow nothing.
    return (x.name() + relation + Printer.number(bound))
        + (orZero ? " or 0" : x.isInteger() ? ", integer" : "");
  }

  @Override
  public String toString() {
    return text;
  }
}
