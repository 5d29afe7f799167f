package org.scminlp.internal.conflict;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;

/** Makes the model of some members, which has only their variables, and nothing to optimise. */
final class Subsystems {
  private final ModelData data;

  Subsystems(ModelData data) {
    this.data = data;
  }

  static BitSet variablesOf(List<Member> members) {
    var used = new BitSet();
    members.forEach(member -> Arrays.stream(member.variables()).forEach(used::set));
    return used;
  }

  /** The bounds of these variables that say more than their kind does, the lower ones first. */
  List<Member> boundsOf(BitSet variables) {
    List<Member> bounds = new ArrayList<>();
    variables.stream()
        .filter(j -> data.variables().get(j).lower() > (isBinary(j) ? 0 : NEGATIVE_INFINITY))
        .forEach(j -> bounds.add(Member.bound(data, Member.Kind.LOWER, j)));
    variables.stream()
        .filter(j -> data.variables().get(j).upper() < (isBinary(j) ? 1 : POSITIVE_INFINITY))
        .forEach(j -> bounds.add(Member.bound(data, Member.Kind.UPPER, j)));
    return bounds;
  }

  /** Whether a variable without one of its bounds can meet any row, or any with one side. */
  boolean reachesAnything(int j, boolean oneSided) {
    Variable x = data.variables().get(j);
    return !isBinary(j) && (oneSided || !(x.isInteger() || x.isSemiContinuous()));
  }

  /** Whether it is one both in the model and in the scenario. */
  private boolean isBinary(int j) {
    Variable x = data.variables().get(j);
    return x.isInteger()
        && Stream.of(x, Access.get().original(x)).allMatch(v -> v.lower() >= 0 && v.upper() <= 1);
  }

  /**
   * The members as a model.
   *
   * @param allBounds whether each variable has its bounds, and not only those among the members
   * @param reach in place of a missing bound, one that is this many times the variable's size away
   */
  Model of(List<Member> members, boolean allBounds, double reach) {
    var lowers = new BitSet();
    var uppers = new BitSet();
    members.stream()
        .filter(Member::isBound)
        .forEach(bound -> (bound.kind() == Member.Kind.LOWER ? lowers : uppers).set(bound.index()));
    var model = new Model();
    Access.get().allowCrossedBounds(model, true);
    Map<Integer, Variable> copies = new HashMap<>();
    for (int j : variablesOf(members).stream().toArray()) {
      copies.put(j, copy(model, j, allBounds || lowers.get(j), allBounds || uppers.get(j), reach));
    }
    Function<Integer, Variable> copyOf = j -> Objects.requireNonNull(copies.get(j));
    Expression domains = Expression.constant(0);
    for (Member member : members) {
      if (member.kind() == Member.Kind.SET) {
        ModelData.Sos set = data.sets().get(member.index());
        List<Variable> variables = set.members().stream().map(copyOf).toList();
        if (set.type() == 1) {
          model.addSos1(variables);
        } else {
          model.addSos2(variables);
        }
      } else if (!member.isBound()) {
        Node node = member.formula().substitute(j -> Access.get().node(copyOf.apply(j)));
        Expression formula = Access.get().expression(model, node);
        if (member.kind() == Member.Kind.ROW) {
          ModelData.Row row = data.rows().get(member.index());
          model.add(formula.between(row.lower(), row.upper()));
        } else {
          domains = domains.plus(formula.times(0));
        }
      }
    }
    model.minimize(domains);
    return model;
  }

  private Variable copy(Model model, int j, boolean hasLower, boolean hasUpper, double reach) {
    Variable x = data.variables().get(j);
    double size =
        DoubleStream.of(x.lower(), x.upper())
            .map(Math::abs)
            .filter(Double::isFinite)
            .reduce(0, Math::max);
    double far = reach * (size > 0 ? size : 1);
    double lower = Math.max(hasLower ? x.lower() : -far, isBinary(j) ? 0 : -far);
    double upper = Math.min(hasUpper ? x.upper() : far, isBinary(j) ? 1 : far);
    if (x.isSemiContinuous()) {
      return model.semiContinuous(x.name(), lower, upper);
    }
    return x.isInteger()
        ? model.integer(x.name(), lower, upper)
        : model.continuous(x.name(), lower, upper);
  }
}
