package org.scminlp.questions;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.scip.ScipSolver;

class SerialisationTest {
  private final ScipSolver solver = new ScipSolver();

  /** One of each thing that the format holds. */
  private static Model model() {
    var model = new Model();
    Variable x = model.continuous("x", 0, 10);
    Variable n = model.integer("n \ud800\u00e9\n", 0, POSITIVE_INFINITY);
    Variable s = model.semiContinuous("s", 2, 3);
    Variable on = model.binary("on");
    var table =
        UnivariateTerm.interpolateSmoothly(new double[] {0, 0.3, 7, 10}, new double[] {0, 1, 5, 6});
    model.add("demand", x.plus(n).plus(s).plus(0.1).ge(7.5));
    model.add(x.le(1).unless(on));
    model.addSos1(List.of(n, s));
    Expression bent = UnivariateTerm.parse("if(x^2 > 4, sqrt(x), 1 / (1 + x))").at(x);
    model.minimize(table.at(x).plus(table.at(s)).plus(bent).plus(n.times(2).max(s)).plus(on));
    return model;
  }

  private static byte[] bytes(Object object) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }

  private static <T> T copy(T object, Class<T> type) throws IOException, ClassNotFoundException {
    return type.cast(read(bytes(object)));
  }

  private static Scenario scenario(Model model) {
    return new Scenario()
        .withLower(model.constraint("demand"), 9.5)
        .withUpper(model.constraint("#2"), -1)
        .withFixed(model.variable("s"), 0);
  }

  private static ScipSolver options(Model model) {
    return new ScipSolver()
        .withFormulation(new IncrementalModel())
        .withRelativeGap(1e-5)
        .withTimeLimit(Duration.ofMinutes(1))
        .withParameter("limits/nodes", 5000)
        .withStart(Map.of(model.variable("x"), 9.0));
  }

  @Test
  void copiesThatTravelApartGiveTheSameResult() throws Exception {
    Model model = model();
    Result original = options(model).solve(model, scenario(model));
    Model twin = copy(model, Model.class);
    Result there =
        copy(options(model), ScipSolver.class).solve(twin, copy(scenario(model), Scenario.class));
    Result back = copy(copy(there, Result.class), Result.class);

    assertThat(twin).hasToString(model.toString());
    assertThat(back).hasToString(original.toString());
    assertThat(back.values()).hasToString(original.values().toString());
    assertThat(back.structure()).hasToString(original.structure().toString());
    assertThat(back.statistics()).isEqualTo(there.statistics());
    assertThat(back.value(model.objective())).isEqualTo(original.objective());
    for (Constraint row : model.constraints()) {
      assertThat(back.slack(row)).isEqualTo(original.slack(row));
      assertThat(back.marginal(row)).isEqualTo(original.marginal(row));
    }
    assertThat(
            solver.withStart(back.values()).withTimeLimit(Duration.ZERO).solve(model).objective())
        .isEqualTo(original.objective());
    assertThatThrownBy(() -> back.value(new Model().binary("z"))).hasMessageContaining("\"z\"");
  }

  @Test
  void aGeneratedModelComesBackBitForBit() throws Exception {
    for (long seed : RandomPlan.seeds(100).toArray()) {
      Model model = new RandomPlan(seed).build();
      Model twin = copy(model, Model.class);
      assertThat(bytes(twin)).isEqualTo(bytes(model));
      assertThat(twin.objective() + " " + twin.constraints())
          .isEqualTo(model.objective() + " " + model.constraints());
    }
  }

  /** The file holds a model, a scenario, a solver and a result, as format version 1 has them. */
  @Test
  void theFirstVersionOfTheFormatStillReads() throws Exception {
    List<?> stored;
    try (var in = SerialisationTest.class.getResourceAsStream("version-1.base64")) {
      stored = (List<?>) read(Base64.getMimeDecoder().decode(in.readAllBytes()));
    }
    Model model = (Model) stored.get(0);
    assertThat(model).hasToString(model().toString());
    Result now = ((ScipSolver) stored.get(2)).solve(model, (Scenario) stored.get(1));
    Result then = (Result) stored.get(3);
    assertThat(then.status()).isEqualTo(Status.OPTIMAL);
    assertThat(now.objective()).isCloseTo(then.value(model.objective()), within(1e-3));
  }

  @Test
  void javaCodeIsRefusedByName() throws Exception {
    var model = new Model();
    model.add("fitted", UnivariateTerm.numeric(Math::sin).at(model.continuous("x", 0, 1)).le(1));
    assertThatThrownBy(() -> bytes(model))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("\"fitted\"");
    assertThatThrownBy(() -> bytes(solver.withListener(progress -> true)))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("withListener");
    assertThat(copy(solver.solve(model), Result.class).status()).isEqualTo(Status.OPTIMAL);
  }

  /** A sum over an empty list, as for a region without plants, gives such a constraint. */
  @Test
  void aScenarioOfAConstraintWithoutVariablesTravels() throws Exception {
    var model = new Model();
    model.minimize(model.continuous("x", 1, 2));
    Constraint supply = Expression.sum(List.of()).ge(0);
    model.add("supply", supply);
    Constraint twice = Expression.constant(3).le(5);
    model.add(twice);
    model.add(twice);

    Model there = copy(model, Model.class);
    for (Constraint constraint : List.of(supply, model.constraint("#2"), model.constraint("#3"))) {
      Scenario met = copy(new Scenario().withLower(constraint, -1), Scenario.class);
      assertThat(met).hasToString("[" + model.nameOf(constraint) + " >= -1]");
      assertThat(solver.solve(there, met).objective()).isEqualTo(1);
      Scenario missed = copy(new Scenario().withLower(constraint, 4), Scenario.class);
      assertThat(solver.solve(there, missed).status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void aConstraintWithoutOneModelHasNoNameToTravelUnder() {
    Constraint constant = Expression.constant(3).le(5);
    var scenario = new Scenario().withUpper(constant, 4);
    assertThatThrownBy(() -> bytes(scenario))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContainingAll("\"3 <= 5\"", "never added");
    new Model().add("one", constant);
    new Model().add("other", constant);
    assertThatThrownBy(() -> bytes(scenario))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("in several models");
  }

  @Test
  void aLaterVersionAndAHugeCountAreRefused() throws IOException {
    // After the block's mark and length come the version, and the count of variables.
    String empty = HexFormat.of().formatHex(bytes(new Model()));
    assertThatThrownBy(
            () -> read(HexFormat.of().parseHex(empty.replaceFirst("(77..)00000001", "$100000002"))))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("format version 2");
    assertThatThrownBy(
            () ->
                read(
                    HexFormat.of()
                        .parseHex(empty.replaceFirst("(77..00000001).{8}", "$1ffffff7f"))))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("the limit is 10000000");
  }

  @Test
  void damagedDataEndsInAnObjectOrAnIoException() throws IOException, ClassNotFoundException {
    Model model = model();
    var random = new Random(1);
    int refused = 0;
    for (Object object :
        List.of(model, scenario(model), solver.withThreads(2), solver.solve(model))) {
      byte[] whole = bytes(object);
      int header = new String(whole, ISO_8859_1).indexOf("xp"); // The end of Java's own part.
      for (int trial = 0; trial < 500; trial++) {
        byte[] damaged = whole.clone();
        damaged[random.nextInt(header + 4, whole.length - 1)] = (byte) random.nextInt(256);
        try {
          assertThat(read(damaged).toString()).isNotEmpty();
        } catch (IOException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(200);
  }
}
