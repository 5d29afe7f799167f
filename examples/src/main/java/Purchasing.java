import org.scminlp.*;
import org.scminlp.scip.ScipSolver;

public class Purchasing {
  public static void main(String[] args) {
    var model = new Model();
    var north = model.integer("north", 0, 60);
    var south = model.continuous("south", 0, 100);
    var plant = model.continuous("plant", 0, 80);
    var open = model.binary("open");

    var x = UnivariateTerm.x();
    var discounted = x.times(10).from(40, x.times(8)); // 8 a unit on the whole order, from 40 units
    var freight = UnivariateTerm.interpolate(new double[] {0, 30, 100}, new double[] {0, 330, 960});
    var making = plant.sqrt().times(60).plus(150).when(open); // 0 unless open

    Constraint demand = north.plus(south).plus(plant).ge(110);
    model.add("demand", demand);
    model.add("closed", plant.le(0).unless(open));
    model.minimize(discounted.at(north).plus(freight.at(south)).plus(making));

    var solver = new ScipSolver();
    Result plan = solver.solve(model);
    Result lean = solver.solve(model, new Scenario().withLower(demand, 60));
    Conflict why = solver.conflict(model, new Scenario().withLower(demand, 250)).orElseThrow();
    System.out.println(plan.objective() + " " + plan.marginal(demand).orElseThrow() + " " + lean.objective() + " "
        + why.constraints().stream().map(model::nameOf).toList());
  }
}
