package org.scminlp.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.Variable;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData.Sos;

/** Special ordered sets and crossed bounds, in models and in both formats. */
class SetsAndBoundsTest extends FileFixture {
  @Test
  void setsSurviveATripThroughOsil() throws IOException {
    Model model = sample();
    assertThat(Files.readString(written(model))).doesNotContain("specialOrderedSets");
    List<Variable> x = model.variables();
    model.addSos2(List.of(x.get(2), x.get(0), x.get(1)));
    model.addSos1(x.subList(0, 2));
    model.addSos1(List.of());
    assertThat(data(ModelFiles.read(written(model))).sets())
        .containsExactly(
            new Sos(2, List.of(2, 0, 1)), new Sos(1, List.of(0, 1)), new Sos(1, List.of()));
  }

  @Test
  void aBadSetLeavesTheModelAsItWas() {
    Model model = sample();
    Variable x = model.variable("x0");
    assertThatThrownBy(() -> model.addSos1(List.of(x, x)))
        .hasMessageContaining("\"x0\" comes twice");
    assertThatThrownBy(() -> model.addSos2(List.of(x, sample().variable("x1"))))
        .hasMessageContaining("\"x1\" belongs to another model");
    assertThat(data(model).sets()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 0, EXACT",
    "1, 0, -1, 0, EXACT",
    "1, 1, 1e-300, 0, INFEASIBLE",
    "2, 0, 1, -1, EXACT",
    "2, 1, 0, 1e-300, INFEASIBLE",
    "2, 1, 1, -1e-300, INFEASIBLE"
  })
  void theCheckerHoldsSetsExactly(int type, double a, double b, double c, Checker.Fit fit) {
    var model = new Model();
    List.of("a", "b", "c").forEach(name -> model.continuous(name, -1, 1));
    if (type == 1) {
      model.addSos1(model.variables());
    } else {
      model.addSos2(model.variables());
    }
    assertThat(new Checker(data(model)).fit(new double[] {a, b, c})).isEqualTo(fit);
  }

  @Test
  void refOrdersTheSetsOfSosno() throws IOException {
    // A weight of 0 is left out, and Pyomo puts fractions into a suffix that it calls whole.
    assertThat(sets("S0 3 sosno,0 -7,1 -7,2 -7,S0 2 ref,0 2.5,2 -1"))
        .containsExactly(new Sos(2, List.of(2, 1, 0)));
    assertThat(sets("S4 3 sosno,0 1,1 2,2 1"))
        .containsExactly(new Sos(1, List.of(0, 2)), new Sos(1, List.of(1)));
    assertThat(sets("S1 2 sosno,0 1,1 1")).isEmpty();
  }

  @Test
  void amplsSetsReplaceTheRowsThatStandInForThem() throws IOException {
    String tags = "S0 3 sos,0 17,1 17,2 17,S1 1 sos,1 18,";
    Model model = read(NL + lines(tags + "S4 2 sosref,0 3,1 -1"));
    assertThat(data(model).sets()).containsExactly(new Sos(2, List.of(1, 2, 0)));
    assertThat(data(model).rows()).map(row -> row.body().isConstant()).containsExactly(false, true);

    Model unordered = read(NL + lines(tags + "S4 1 sosref,0 3"));
    assertThat(data(unordered).sets()).isEmpty();
    assertThat(describe(unordered)).isEqualTo(describe(sample()));

    assertThat(sets("S0 3 sos,0 32,1 32,2 34,S4 1 sosref,0 1"))
        .containsExactly(new Sos(1, List.of(1, 0)));
  }

  @Test
  void refusesSetsWithoutAMeaning() {
    assertRefused(NL + lines("S0 3 sosno,0 -1,1 -1,2 -1,S0 1 ref,0 1"), "sosno -1 has no order");
    assertRefused(NL + lines("S0 1 sosno,3 1"), "the index 3 is outside");
    assertRefused(NL + lines("S4 1 sosno,0 1.5"), "sosno has the value 1.5");
    assertRefused(NL + lines("S0 2 sosno,0 1,0 2"), "two values for the index 0");
    assertRefused(NL + lines("S0 1 sos,0 1,S4 1 sosref,0 1"), "sosno and ref");
    assertRefused(osilWith("<sos type='3'/>"), "of type 3 is not supported");
    assertRefused(osilWith("<sos type='1' numberOfVar='2'><var idx='0'/></sos>"), "2 members");
    assertRefused(osilWith("<sos type='1'><var idx='3'/></sos>"), "the index 3 is outside");
    assertRefused(osilWith("<sos type='1'><var idx='0'/><var idx='0'/></sos>"), "comes twice");
  }

  @Test
  void crossedBoundsAreKeptOnlyFromAFile() throws IOException {
    for (String file :
        List.of(
            NL.replace("0 -1 4", "0 5 4"),
            NL.replace("0 1 9", "0 9 1"),
            OSIL.replace("ub=\"4\"", "ub='-2'"),
            OSIL.replace("type=\"B\"", "type='B' lb='2'"))) {
      Model model = read(file);
      assertThat(data(model).hasCrossedBounds()).isTrue();
      assertThat(data(ModelFiles.read(written(model))).hasCrossedBounds()).isTrue();
      assertThatThrownBy(() -> model.continuous("more", 1, 0)).isInstanceOf(ModelException.class);
    }
    assertThat(data(read(NL)).hasCrossedBounds()).isFalse();
  }

  @Test
  void aSemiContinuousVariableWithCrossedBoundsIsOff() throws IOException {
    Variable x = read(OSIL.replace("lb=\"-1\"", "type='D' lb='5'")).variable("x0");
    assertThat(List.of(x.lower(), x.upper())).containsOnly(0.0);
  }

  private List<Sos> sets(String suffixes) throws IOException {
    return data(read(NL + lines(suffixes))).sets();
  }

  private static String osilWith(String set) {
    return OSIL.replace(
        "</instanceData>", "<specialOrderedSets>" + set + "</specialOrderedSets></instanceData>");
  }

  private Path written(Model model) throws IOException {
    Path file = folder.resolve("written.osil");
    ModelFiles.write(model, file);
    return file;
  }
}
