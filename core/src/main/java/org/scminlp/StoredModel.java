package org.scminlp;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.StoredVariables;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.stored.StoredForm;
import org.scminlp.internal.stored.StoredGraph.NodeReader;
import org.scminlp.internal.stored.StoredGraph.NodeWriter;
import org.scminlp.internal.stored.StoredInput;
import org.scminlp.internal.stored.StoredOutput;

/** A model in Java serialisation: its variables, constraints, sets and objective, as given. */
final class StoredModel extends StoredForm<Model> {
  private static final long serialVersionUID = 1L;

  StoredModel(Model model) {
    super(model);
  }

  @Override
  protected void write(Model model, StoredOutput out) throws IOException {
    ModelData data = Access.get().snapshot(model);
    StoredVariables.write(data.variables(), out);
    var graph = new NodeWriter(out, nodes(model));
    out.list(
        IntStream.range(0, data.rows().size()).boxed().toList(),
        i -> {
          Constraint constraint = model.constraints().get(i);
          var guards = new ArrayDeque<Constraint.Guard>();
          for (; constraint.guard != null; constraint = constraint.guard.plain()) {
            guards.push(constraint.guard);
          }
          out.text(data.rows().get(i).name());
          write(data.describe(i), constraint.flatten(), graph);
          out.number(constraint.lower()).number(constraint.upper());
          out.list(guards, guard -> out.whole(guard.binary().node.variable()).flag(guard.state()));
        });
    out.list(data.sets(), set -> out.flag(set.type() == 2).list(set.members(), j -> out.whole(j)));
    write("The objective", data.objective(), graph);
    out.flag(data.maximize());
  }

  private static void write(String subject, Node formula, NodeWriter graph) throws IOException {
    try {
      graph.write(formula);
    } catch (ModelException e) {
      throw new ModelException(subject + " cannot be serialised: " + e.getMessage());
    }
  }

  @Override
  protected Model read(StoredInput in) throws IOException {
    var model = new Model();
    model.allowsCrossedBounds = true;
    List<Variable> variables = StoredVariables.read(model, in);
    var graph = new NodeReader(in, nodes(model));
    for (int rows = in.count(); rows > 0; rows--) {
      String name = in.text();
      var constraint = new Expression(model, graph.read()).between(in.number(), in.number());
      for (int guards = in.count(); guards > 0; guards--) {
        constraint = constraint.switched(in.oneOf(variables), in.flag());
      }
      if (name.isEmpty()) {
        model.add(constraint);
      } else {
        model.add(name, constraint);
      }
    }
    for (int sets = in.count(); sets > 0; sets--) {
      model.addSet(in.flag() ? 2 : 1, in.list(() -> in.oneOf(variables)));
    }
    model.setObjective(new Expression(model, graph.read()), in.flag());
    model.allowsCrossedBounds = false;
    return model;
  }

  private static List<Node> nodes(Model model) {
    return model.variables().stream().map(x -> x.node).toList();
  }
}
