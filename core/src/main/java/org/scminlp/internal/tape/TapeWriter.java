package org.scminlp.internal.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.NodeIndex;
import org.scminlp.internal.expr.Numeric;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;

/** Compiles a node to a {@link Tape}, computing equal parts once. */
final class TapeWriter {
  private static final Numeric[] NO_FUNCTIONS = {};
  private static final PiecewiseTape[] NO_PIECES = {};

  /** Short code that was written lately, by hash, for tapes of the same shape to share. */
  private static final AtomicReferenceArray<int[]> SHAPES = new AtomicReferenceArray<>(256);

  private static final int LONGEST_SHARED_CODE = 300;

  /** So many instructions are quicker compared than hashed. */
  private static final int FEW = 16;

  /** {@code factor * slot + offset}. */
  record Input(int slot, double factor, double offset) {
    /** Only the negative zero can be added to any number without changing it. */
    static Input of(int slot) {
      return new Input(slot, 1, -0.0);
    }

    boolean isSameAs(Input other) {
      return slot == other.slot
          && Double.compare(factor, other.factor) == 0
          && Double.compare(offset, other.offset) == 0;
    }
  }

  private record Instruction(int operation, Input first, Input second) {
    boolean isSameAs(Instruction other) {
      return operation == other.operation
          && first.isSameAs(other.first)
          && second.isSameAs(other.second);
    }
  }

  private final List<Instruction> instructions = new ArrayList<>();

  /** The slots of all instructions but the first {@link #FEW}. */
  private final Map<Instruction, Integer> laterSlots = new HashMap<>();

  private final NodeIndex translated = new NodeIndex();
  private final List<Input> inputs = new ArrayList<>();
  private final List<Numeric> functions = new ArrayList<>();
  private final List<PiecewiseTape> piecewise = new ArrayList<>();

  static Tape write(Node function) {
    Node flat = function.flat();
    if (flat.variable() == Node.MANY) {
      throw new IllegalArgumentException(flat + " has several variables");
    }
    var writer = new TapeWriter();
    return writer.finish(writer.input(flat));
  }

  /** Copies the instructions that the first input of one depends on. */
  static Tape argument(Tape tape, int instruction) {
    int last = tape.slot(instruction, 0);
    boolean[] needed = new boolean[last + 1];
    needed[last] = true;
    for (int i = last - 1; i >= 0; i--) {
      needed[tape.slot(i, 0)] |= needed[i + 1];
      needed[tape.slot(i, tape.operation(i) <= Tape.MAX ? 1 : 0)] |= needed[i + 1];
    }
    var writer = new TapeWriter();
    int[] moved = new int[last + 1];
    for (int i = 0; i < last; i++) {
      if (needed[i + 1]) {
        int operation = tape.operation(i);
        Input second = operation <= Tape.MAX ? copy(tape, i, 1, moved) : writer.parameter(tape, i);
        moved[i + 1] = writer.emit(operation, copy(tape, i, 0, moved), second).slot;
      }
    }
    return writer.finish(copy(tape, instruction, 0, moved));
  }

  private static Input copy(Tape tape, int i, int which, int[] moved) {
    return new Input(moved[tape.slot(i, which)], tape.factor(i, which), tape.offset(i, which));
  }

  /** Ends the tape with a result that need not be its last slot. */
  Tape finishWith(Input result) {
    return finish(
        result.slot == instructions.size() ? result : emit(Tape.ADD, result, new Input(0, 0, 0)));
  }

  private Tape finish(Input result) {
    int[] code = new int[3 * instructions.size()];
    double[] constants = new double[4 * instructions.size()];
    int i = 0;
    for (Instruction instruction : instructions) {
      code[3 * i] = instruction.operation;
      code[3 * i + 1] = instruction.first.slot;
      code[3 * i + 2] = instruction.second.slot;
      constants[4 * i] = instruction.first.factor;
      constants[4 * i + 1] = instruction.first.offset;
      constants[4 * i + 2] = instruction.second.factor;
      constants[4 * i + 3] = instruction.second.offset;
      i++;
    }
    return new Tape(
        shared(code),
        constants,
        functions.toArray(NO_FUNCTIONS),
        piecewise.toArray(NO_PIECES),
        result.factor,
        result.offset);
  }

  private static int[] shared(int[] code) {
    if (code.length > LONGEST_SHARED_CODE) {
      return code;
    }
    int place = Math.floorMod(Arrays.hashCode(code), SHAPES.length());
    int[] known = SHAPES.get(place);
    if (Arrays.equals(known, code)) {
      return known;
    }
    SHAPES.set(place, code);
    return code;
  }

  private Input input(Node node) {
    int known = translated.find(node);
    if (known < 0) {
      inputs.add(translate(node));
      known = translated.add(node);
    }
    return inputs.get(known);
  }

  private Input translate(Node node) {
    return switch (node.op()) {
      case CONSTANT -> new Input(0, 0, node.value());
      case VARIABLE -> Input.of(0);
      case SUM -> sum(node);
      case PRODUCT ->
          input(node.child(0)).isSameAs(input(node.child(1)))
              ? unary(Tape.SQUARE, node.child(0), 2)
              : binary(Tape.MULTIPLY, node);
      case QUOTIENT ->
          node.child(0).isConstant()
              ? unary(Tape.RECIPROCAL, node.child(1), node.child(0).value())
              : binary(Tape.DIVIDE, node);
      case MIN -> binary(Tape.MIN, node);
      case MAX -> binary(Tape.MAX, node);
      case POWER -> {
        double exponent = node.value();
        Node base = node.child(0);
        if (exponent == 0.5 && base.op() == Op.POWER && base.value() == 2) {
          yield unary(Tape.operationOf(Op.ABS), base.child(0), 0);
        }
        int operation = exponent == 2 ? Tape.SQUARE : exponent == 0.5 ? Tape.SQRT : Tape.POWER;
        yield unary(operation, base, exponent);
      }
      case PIECEWISE -> piecewise(node.piecewise(), input(node.child(0)));
      case IF ->
          piecewise(
              Piecewise.join(inX(node, 0), 0, false, inX(node, 2), inX(node, 1)), Input.of(0));
      case NUMERIC ->
          emit(Tape.NUMERIC, input(node.child(0)), number(node.numericFunction(), functions));
      case CONVEX -> throw new IllegalArgumentException(node + " has several variables");
      default -> unary(Tape.operationOf(node.op()), node.child(0), 0);
    };
  }

  private static Node inX(Node node, int child) {
    return node.child(child).substitute(index -> Piecewise.X);
  }

  private Input piecewise(Piecewise function, Input argument) {
    return emit(Tape.PIECEWISE, argument, number(PiecewiseTape.of(function), piecewise));
  }

  /** What stands for the second input, in the copy of an instruction that has only one. */
  Input parameter(Tape tape, int i) {
    return switch (tape.operation(i)) {
      case Tape.NUMERIC -> number(tape.numeric(i), functions);
      case Tape.PIECEWISE -> number(tape.piecewise(i), piecewise);
      default -> new Input(0, tape.parameter(i), 0);
    };
  }

  private static <T> Input number(T function, List<T> known) {
    if (!known.contains(function)) {
      known.add(function);
    }
    return new Input(known.indexOf(function), 0, 0);
  }

  private Input sum(Node node) {
    Input sum = new Input(input(node.child(0)).slot, node.weight(0), node.value());
    for (int i = 1; i < node.arity(); i++) {
      sum = emit(Tape.ADD, sum, new Input(input(node.child(i)).slot, node.weight(i), -0.0));
    }
    return sum;
  }

  private Input unary(int operation, Node argument, double parameter) {
    return emit(operation, input(argument), new Input(0, parameter, 0));
  }

  private Input binary(int operation, Node node) {
    return emit(operation, input(node.child(0)), input(node.child(1)));
  }

  Input emit(int operation, Input first, Input second) {
    var instruction = new Instruction(operation, first, second);
    for (int i = 0; i < Math.min(FEW, instructions.size()); i++) {
      if (instructions.get(i).isSameAs(instruction)) {
        return Input.of(i + 1);
      }
    }
    Integer known =
        instructions.size() < FEW
            ? null
            : laterSlots.putIfAbsent(instruction, instructions.size() + 1);
    if (known != null) {
      return Input.of(known);
    }
    instructions.add(instruction);
    return Input.of(instructions.size());
  }
}
