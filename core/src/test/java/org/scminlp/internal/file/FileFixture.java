package org.scminlp.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Program;

/** A folder for a test's files, and one small model in both formats. */
public abstract class FileFixture {
  /** max 7 + x y + 2 z; 1 <= sin x + 3 y <= 9; x - z = 0.5; x in [-1, 4], y integer, z binary. */
  public static final String NL =
      lines(
          "g3 1 1 0\t# problem, 3 2 1 1 1\t# sizes, 1 1, 0 0, 1 2 1, 0 0 0 1, 1 0 0 0 1, 4 3, 0 0, 0 0 0 0 0,"
              + "C0\t#wave,o41,v0,C1,n0,O0 1,o0,n7,o2,v0,v1,x1,0 1.5,d1,0 2,r,0 1 9,4 .5,"
              + "b,0 -1 4,2 0,0 0 1,k2,2,3,J0 2,0 0,1 3,J1 2,0 1,2 -1,G0 3,0 0,1 0,2 2");

  public static final String OSIL =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <osil xmlns="os.optimizationservices.org">
      <instanceHeader><name>sample</name></instanceHeader>
      <instanceData>
      <variables numberOfVariables="3">
      <var lb="-1" ub="4"/><var type="I"/><var type="B"/>
      </variables>
      <objectives numberOfObjectives="1">
      <obj maxOrMin="max" constant="7" numberOfObjCoef="1"><coef idx="2">2</coef></obj>
      </objectives>
      <constraints numberOfConstraints="2">
      <con lb="1" ub="9"/><con lb="2.5" ub="2.5" constant="2"/>
      </constraints>
      <linearConstraintCoefficients numberOfValues="3">
      <start><el mult="4" incr="1">0</el></start>
      <rowIdx><el>1</el><el mult="2" incr="1">0</el></rowIdx>
      <value><el>1</el><el mult="2" incr="-4">3</el></value>
      </linearConstraintCoefficients>
      <quadraticCoefficients numberOfQuadraticTerms="1">
      <qTerm idx="-1" idxOne="0" idxTwo="1"/>
      </quadraticCoefficients>
      <nonlinearExpressions numberOfNonlinearExpressions="1">
      <nl idx="0"><sin><variable idx="0"/></sin></nl>
      </nonlinearExpressions>
      </instanceData>
      </osil>
      """;

  @TempDir public Path folder;

  /** The model of {@link #NL} and {@link #OSIL}. */
  public static Model sample() {
    var model = new Model();
    Variable x = model.continuous("x0", -1, 4);
    Variable y = model.integer("x1", 0, Double.POSITIVE_INFINITY);
    Variable z = model.binary("x2");
    model.add(y.times(3).plus(x.sin()).between(1, 9));
    model.add(x.minus(z).eq(0.5));
    model.maximize(z.times(2).plus(x.times(y)).plus(7));
    return model;
  }

  /** Commas stand for line ends. */
  public static String lines(String text) {
    return text.replace(',', '\n') + "\n";
  }

  /** A .nl file with two free variables, this many defined ones, and these segments. */
  public static String nl(int definitions, String segments) {
    return lines(
        "g3 1 1 0 #, 2 0 1, 0 1, 0 0, 0 2 0, 0 0, 0 0 0 0 0, 0 0, 0 0, 0 0 "
            + definitions
            + " 0 0,"
            + segments
            + ",b,3,3");
  }

  /** An OSiL file with two variables and this objective. */
  public static String osil(String objective) {
    return "<osil><instanceData><variables><var mult='2'/></variables><objectives><obj/></objectives>"
        + "<nonlinearExpressions><nl idx='-1'>\n"
        + objective
        + "</nl></nonlinearExpressions></instanceData></osil>";
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public Path file() {
    return folder.resolve("model.nl");
  }

  public Model read(byte[] content) throws IOException {
    Files.deleteIfExists(file()); // Some file systems flush a file that is overwritten.
    return ModelFiles.read(Files.write(file(), content));
  }

  public Model read(String content) throws IOException {
    return read(content.getBytes(UTF_8));
  }

  public void assertRefused(String content, String... words) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith(file() + ", ")
        .hasMessageContainingAll(words);
  }

  public static ModelData data(Model model) {
    return Access.get().snapshot(model);
  }

  public static double objective(Model model, double... point) {
    return new Program(data(model).objective()).value(point);
  }

  public static List<String> names(Model model) {
    return model.variables().stream().map(Variable::name).toList();
  }

  /** All of a model but its formulas. */
  public static String outline(Model model) {
    var text = new StringBuilder("maximize " + data(model).maximize());
    for (Variable v : model.variables()) {
      text.append(
          List.of(v.name(), v.lower() + 0.0, v.upper() + 0.0, v.isInteger(), v.isSemiContinuous()));
    }
    for (ModelData.Row row : data(model).rows()) {
      text.append(List.of(row.name(), row.lower() + 0.0, row.upper() + 0.0));
    }
    return text.toString();
  }

  /** All of a model, with the terms in their order. */
  public static String describe(Model model) {
    ModelData data = data(model);
    return outline(model)
        + data.objective()
        + data.rows().stream().map(ModelData.Row::body).toList();
  }
}
