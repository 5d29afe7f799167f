package org.scminlp.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.scminlp.ConvexFunction;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.file.nl.BinaryNl;

class RoundTripTest extends FileFixture {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final List<String> NAMES =
      List.of("x", " a\tb\r\n", "\"/><var name='", "&amp;", "]]>", "größe", "\ud83d\ude00");

  @Test
  void randomModelsComeBackFromOsil() throws IOException {
    var random = new SplittableRandom(2);
    for (int trial = 0; trial < 200; trial++) {
      Model model = randomModel(random);
      Path file = folder.resolve(trial + (trial % 2 == 0 ? ".osil" : ".osil.gz"));
      ModelFiles.write(model, file);
      Model copy = ModelFiles.read(file);
      assertThat(Files.readAllBytes(file)[0]).isEqualTo((byte) (trial % 2 == 0 ? '<' : 0x1f));
      assertThat(outline(copy)).isEqualTo(outline(model));
      double[] point = random.doubles(model.variables().size(), -2, 2).toArray();
      assertSameValue(data(copy).objective(), data(model).objective(), point);
      for (int i = 0; i < data(model).rows().size(); i++) {
        assertSameValue(data(copy).rows().get(i).body(), data(model).rows().get(i).body(), point);
      }
    }
  }

  @Test
  void randomFormulasComeBackFromNl() throws IOException {
    var random = new SplittableRandom(3);
    String header = nl(0, "").replace("g3", "b3").replaceFirst("(?s)\n\nb.*", "\n");
    for (int trial = 0; trial < 200; trial++) {
      double[] point = random.doubles(2, -2, 2).toArray();
      var prefix = new StringBuilder();
      double value = randomPrefix(prefix, point, 4, random);
      String items =
          "O 0 0"
              + prefix.toString().replaceAll(",([a-z]?)", " $1 ").replace("  ", " ")
              + " b 3: 3:";
      for (Model model :
          List.of(
              read(nl(0, "O0 0" + prefix)),
              read(BinaryNl.of(header, ByteOrder.LITTLE_ENDIAN, items)))) {
        assertThat(objective(model, point)).isCloseTo(value, within(1e-12 * (1 + Math.abs(value))));
      }
    }
  }

  @Test
  void anEmptyModelComesBack() throws IOException {
    Path file = folder.resolve("empty.osil");
    ModelFiles.write(new Model(), file);
    assertThat(describe(ModelFiles.read(file))).isEqualTo(describe(new Model()));
  }

  @Test
  void aRefusedModelLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("old.osil"), "old");
    Model model = sample();
    Variable x = model.variable("x0");

    Expression doubling = x;
    for (int i = 0; i < 100; i++) {
      doubling = doubling.sin().plus(doubling.cos());
    }
    model.minimize(doubling);
    assertWriteRefused(model, file, "shared expression");

    model.minimize(x);
    model.add("fit", UnivariateTerm.numeric(Math::cbrt).at(x).exp().le(1));
    assertWriteRefused(model, file, "Constraint \"fit\" has a numeric term");

    ConvexFunction flat = (point, gradient) -> 0;
    model.minimize(flat.at(x));
    assertWriteRefused(model, file, "Objective has a ConvexFunction");

    model.binary("bell\u0007");
    assertWriteRefused(model, file, "Variable \"bell?\"");
    assertWriteRefused(sample(), folder.resolve("new.nl"), "only OSiL");
    assertThat(file).hasContent("old");
  }

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("old.osil"), "old");
    AtomicWrite.Contents failing =
        out -> {
          out.write('<');
          throw new IOException("The disk is full");
        };
    assertThatThrownBy(() -> AtomicWrite.write(file, failing)).hasMessage("The disk is full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old.osil");

    Path lost = folder.resolve("no/new.osil");
    assertThatThrownBy(() -> ModelFiles.write(sample(), lost))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageStartingWith(lost.toString());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingKeepsALinkAndPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("old.osil"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.osil"), file);
    ModelFiles.write(sample(), link);
    assertThat(link).isSymbolicLink();
    assertThat(describe(ModelFiles.read(file))).isEqualTo(describe(sample()));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  private static void assertWriteRefused(Model model, Path file, String message) {
    assertThatThrownBy(() -> ModelFiles.write(model, file))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  private static void assertSameValue(Node copy, Node original, double[] point) {
    var program = new Program(original);
    double value = program.value(point);
    assertThat(value).isFinite();
    assertThat(new Program(copy).value(point))
        .isCloseTo(value, within(1e-13 * (1 + program.largestTerm())));
  }

  private static Model randomModel(SplittableRandom random) {
    var model = new Model();
    for (int i = random.nextInt(5); i >= 0; i--) {
      String name = NAMES.get(random.nextInt(NAMES.size())) + i;
      double lower = random.nextInt(4) == 0 ? -INFINITY : random.nextDouble(-1, 1);
      double upper = random.nextInt(4) == 0 ? INFINITY : Math.exp(random.nextDouble(50));
      switch (random.nextInt(4)) {
        case 0 -> model.binary(name);
        case 1 -> model.integer(name, lower, upper);
        case 2 -> model.semiContinuous(name, lower, upper);
        default -> model.continuous(name, lower, upper);
      }
    }
    for (int i = random.nextInt(5); i > 0; i--) {
      Expression body = randomFormula(model, random.nextInt(4), random);
      switch (random.nextInt(3)) {
        case 0 -> model.add(body.le(random.nextDouble()));
        case 1 -> model.add(body.eq(random.nextDouble()));
        default -> model.add(NAMES.get(i), body.between(-random.nextDouble(), 1e-30));
      }
    }
    if (random.nextBoolean()) {
      model.maximize(randomFormula(model, 3, random));
    } else {
      model.minimize(randomFormula(model, 1, random));
    }
    return model;
  }

  /** A formula that is defined everywhere. */
  private static Expression randomFormula(Model model, int depth, SplittableRandom random) {
    if (depth == 0) {
      return model.variables().get(random.nextInt(model.variables().size()));
    }
    Expression a = randomFormula(model, depth - 1, random);
    Expression b = randomFormula(model, random.nextInt(depth), random);
    return switch (random.nextInt(12)) {
      case 0 -> a.times(b);
      case 1 -> a.dividedBy(b.cos().plus(2));
      case 2 -> a.abs().pow(random.nextDouble(3));
      case 3 -> a.sin().exp();
      case 4 -> a.pow(2).plus(1).log();
      case 5 -> a.tanh().tan();
      case 6 -> a.logistic().sqrt();
      case 7 -> a.min(b).max(random.nextDouble(-1, 1));
      default -> a.times(random.nextDouble(-2, 2)).minus(b).plus(random.nextDouble());
    };
  }

  /** Appends a formula as .nl lines, each after a comma, and returns its value at the point. */
  private static double randomPrefix(
      StringBuilder text, double[] point, int depth, SplittableRandom random) {
    int choice = random.nextInt(depth == 0 ? 2 : 9);
    if (choice == 0) {
      double constant = random.nextDouble(-2, 2);
      text.append(",n").append(constant);
      return constant;
    }
    if (choice == 1) {
      int variable = random.nextInt(2);
      text.append(",v").append(variable);
      return point[variable];
    }
    text.append(List.of(",o16", ",o41", ",o0", ",o1", ",o2", ",o54,3", ",o11,3").get(choice - 2));
    double[] v = new double[choice < 4 ? 1 : choice < 7 ? 2 : 3];
    for (int i = 0; i < v.length; i++) {
      v[i] = randomPrefix(text, point, depth - 1, random);
    }
    return switch (choice) {
      case 2 -> -v[0];
      case 3 -> Math.sin(v[0]);
      case 4 -> v[0] + v[1];
      case 5 -> v[0] - v[1];
      case 6 -> v[0] * v[1];
      case 7 -> v[0] + v[1] + v[2];
      default -> Math.min(v[0], Math.min(v[1], v[2]));
    };
  }
}
