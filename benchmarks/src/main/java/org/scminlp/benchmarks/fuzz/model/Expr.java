package org.scminlp.benchmarks.fuzz.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable expression tree. */
public final class Expr {
  public static final Expr ARGUMENT = new Expr(ExprKind.ARGUMENT, Double.NaN);
  public static final Expr UNDEFINED = new Expr(ExprKind.UNDEFINED, Double.NaN);

  private final ExprKind op;
  private final double number;
  private final Expr[] args;
  private @Nullable Expr meaning;

  private Expr(ExprKind op, double number, Expr... args) {
    this.op = op;
    this.number = number;
    this.args = args;
  }

  public static Expr constant(double value) {
    return new Expr(ExprKind.CONSTANT, value);
  }

  public static Expr bigM(double value) {
    return new Expr(ExprKind.BIG_M, value);
  }

  public static Expr variable(int index) {
    return new Expr(ExprKind.VARIABLE, index);
  }

  /**
   * A numeric term of a variable. The parts are the first piece and then, for each breakpoint, its
   * place, the value there, and the next piece.
   */
  public static Expr pieces(Expr variable, List<Expr> parts) {
    return new Expr(
        ExprKind.PIECES,
        0,
        Stream.concat(Stream.of(variable), parts.stream()).toArray(Expr[]::new));
  }

  /** Applies an operator, and folds constants and neutral elements. */
  public static Expr of(ExprKind op, Expr... args) {
    var result = new Expr(op, 0, args);
    if (op == ExprKind.PIECES && args[0].op == ExprKind.CONSTANT) {
      return result.piece(args[0].number);
    }
    if (op == ExprKind.IF && args[0].isConstant()) {
      return args[0].is(1) ? args[1] : args[2];
    }
    if (op == ExprKind.WHEN && args[1].isConstant()) {
      return args[1].is(1) ? args[0] : args[1];
    }
    if (Arrays.stream(args).allMatch(a -> a.op == ExprKind.CONSTANT)
        || (op == ExprKind.AT && args[0].isConstant())) {
      double value = result.value(new double[0]);
      return Double.isFinite(value) ? constant(value) : result;
    }
    return switch (op) {
      case PLUS -> args[0].is(0) ? args[1] : args[1].is(0) ? args[0] : result;
      case TIMES -> args[0].is(1) ? args[1] : args[1].is(1) ? args[0] : result;
      case MINUS -> args[1].is(0) ? args[0] : result;
      case DIVIDED_BY, POW -> args[1].is(1) ? args[0] : result;
      case AND ->
          args[0].is(1) || args[1].is(0)
              ? args[1]
              : args[1].is(1) || args[0].is(0) ? args[0] : result;
      case OR ->
          args[0].is(0) || args[1].is(1)
              ? args[1]
              : args[1].is(0) || args[0].is(1) ? args[0] : result;
      default -> result;
    };
  }

  public static Expr choice(Expr condition, Expr then, Expr otherwise) {
    return of(ExprKind.IF, condition, then, otherwise);
  }

  public static Expr sum(List<Expr> terms) {
    return terms.stream().reduce(constant(0), Expr::plus);
  }

  public ExprKind op() {
    return op;
  }

  public double number() {
    return number;
  }

  public int index() {
    return (int) number;
  }

  public List<Expr> args() {
    return List.of(args);
  }

  public Expr arg(int i) {
    return args[i];
  }

  public boolean isConstant() {
    return op == ExprKind.CONSTANT || op == ExprKind.BIG_M;
  }

  private boolean is(double value) {
    return op == ExprKind.CONSTANT && number == value;
  }

  public Expr plus(Expr other) {
    return of(ExprKind.PLUS, this, other);
  }

  public Expr plus(double shift) {
    return shift < 0 ? minus(constant(-shift)) : plus(constant(shift));
  }

  public Expr minus(Expr other) {
    return of(ExprKind.MINUS, this, other);
  }

  public Expr times(Expr other) {
    return of(ExprKind.TIMES, this, other);
  }

  public Expr times(double factor) {
    return constant(factor).times(this);
  }

  public Expr over(Expr other) {
    return of(ExprKind.DIVIDED_BY, this, other);
  }

  public Expr over(double divisor) {
    return over(constant(divisor));
  }

  public Expr pow(double exponent) {
    return of(ExprKind.POW, this, constant(exponent));
  }

  public Expr apply(ExprKind function) {
    return of(function, this);
  }

  public Expr when(Expr binary) {
    return of(ExprKind.WHEN, this, binary);
  }

  /** Applies this formula in {@link #ARGUMENT}. */
  public Expr at(Expr argument) {
    return of(ExprKind.AT, argument, this);
  }

  /** Returns an applied formula as a plain expression, and anything else as it is. */
  public Expr meaning() {
    if (meaning == null) {
      meaning = op == ExprKind.AT ? Meaning.of(args[1], args[0]).meaning() : this;
    }
    return meaning;
  }

  /** Returns the branches that a point takes, as an expression that does not choose. */
  public Expr taken(double[] x) {
    if (op == ExprKind.AT) {
      return meaning().taken(x);
    }
    if (op.isStep()) {
      return constant(value(x));
    }
    if (op.chooses()) {
      return branch(x).taken(x);
    }
    return args.length == 0
        ? this
        : new Expr(op, 0, Arrays.stream(args).map(a -> a.taken(x)).toArray(Expr[]::new));
  }

  /** The branch of an if or a switch. */
  public Expr branch(double[] x) {
    if (op == ExprKind.WHEN) {
      return args[1].plain(x) == 1 ? args[0] : constant(0);
    }
    double holds = args[0].value(x);
    return Double.isNaN(holds) ? UNDEFINED : args[holds == 1 ? 1 : 2];
  }

  /** Returns {@code value - this}. */
  public Expr from(double value) {
    return constant(value).minus(this);
  }

  /** Returns this node with each argument changed. */
  public Expr map(UnaryOperator<Expr> change) {
    return args.length == 0 ? this : of(op, Arrays.stream(args).map(change).toArray(Expr[]::new));
  }

  /** Returns this node with another argument i, and folds nothing. */
  public Expr withArg(int i, Expr other) {
    Expr[] others = args.clone();
    others[i] = other;
    return new Expr(op, number, others);
  }

  public Expr substitute(IntFunction<Expr> variables) {
    return op == ExprKind.VARIABLE ? variables.apply(index()) : map(a -> a.substitute(variables));
  }

  /** Returns this node and all below it, with an applied formula followed by its meaning. */
  public List<Expr> nodes() {
    List<Expr> nodes = new ArrayList<>(List.of(this));
    for (int i = 0; i < nodes.size(); i++) {
      Expr e = nodes.get(i);
      nodes.addAll(e.op == ExprKind.AT ? List.of(e.meaning()) : Arrays.asList(e.args));
    }
    return nodes;
  }

  public int[] variables() {
    return nodes().stream()
        .filter(e -> e.op == ExprKind.VARIABLE)
        .mapToInt(Expr::index)
        .distinct()
        .toArray();
  }

  public double[] breakpoints() {
    int count = op == ExprKind.PIECES ? args.length / 3 : 0;
    return IntStream.range(0, count).mapToDouble(i -> args[3 * i + 2].number).toArray();
  }

  /** A summand: a factor times an expression that is not a sum. */
  public record Term(double factor, Expr expr) {}

  /** Returns the summands, with constant factors multiplied in. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    collect(1, terms);
    return terms;
  }

  private void collect(double factor, List<Term> terms) {
    if (op == ExprKind.PLUS || op == ExprKind.MINUS) {
      args[0].collect(factor, terms);
      args[1].collect(op == ExprKind.PLUS ? factor : -factor, terms);
    } else if (op == ExprKind.NEGATE) {
      args[0].collect(-factor, terms);
    } else if (op == ExprKind.TIMES && args[0].isConstant()) {
      args[1].collect(factor * args[0].number, terms);
    } else if ((op == ExprKind.TIMES || op == ExprKind.DIVIDED_BY) && args[1].isConstant()) {
      args[0].collect(op.apply(factor, args[1].number), terms);
    } else {
      terms.add(new Term(factor, this));
    }
  }

  /** Returns the value in real numbers, whatever overflows on the way, or NaN if there is none. */
  public double value(double[] x) {
    double value = plain(x);
    return Double.isInfinite(value) ? wide(x).toDouble() : value;
  }

  /** Returns the value as doubles give it, for which a pole is infinite and 1 / (1 / 0) is 0. */
  public double limit(double[] x) {
    return args.length == 0
        ? plain(x)
        : switch (op) {
          case AT -> meaning().limit(x);
          case IF, WHEN -> branch(x).limit(x);
          case PIECES -> piece(args[0].plain(x)).limit(x);
          case DIVIDED_BY -> args[0].limit(x) / args[1].limit(x);
          case POW -> Math.pow(args[0].limit(x), args[1].limit(x));
          case LOG -> Math.log(args[0].limit(x));
          default -> op.apply(args[0].limit(x), args.length > 1 ? args[1].limit(x) : 0);
        };
  }

  /** Infinity says that some value left the range in which doubles are safe. */
  private double plain(double[] x) {
    if (args.length == 0) {
      return op == ExprKind.VARIABLE ? x[(int) number] : number;
    }
    if (op == ExprKind.AT) {
      return meaning().plain(x);
    }
    if (op == ExprKind.IF || op == ExprKind.WHEN) {
      return branch(x).plain(x);
    }
    double a = args[0].plain(x);
    if (op == ExprKind.PIECES) {
      return piece(a).plain(x);
    }
    double b = args.length > 1 ? args[1].plain(x) : 0;
    if (!Double.isFinite(a + b)) {
      return Math.abs(a) + Math.abs(b);
    }
    double value = a <= 0 && needsPositiveBase() ? Double.NaN : op.apply(a, b);
    return LogNumber.isPlain(value) ? value : Double.POSITIVE_INFINITY;
  }

  private LogNumber wide(double[] x) {
    if (args.length == 0) {
      return LogNumber.of(plain(x));
    }
    if (op == ExprKind.PIECES) {
      return piece(args[0].plain(x)).wide(x);
    }
    if (op == ExprKind.AT) {
      return meaning().wide(x);
    }
    if (op == ExprKind.IF || op == ExprKind.WHEN) {
      return branch(x).wide(x);
    }
    return applyTo(args[0].wide(x), args.length > 1 ? args[1].wide(x) : LogNumber.ZERO);
  }

  LogNumber applyTo(LogNumber a, LogNumber b) {
    return a.mantissa() <= 0 && needsPositiveBase()
        ? LogNumber.UNDEFINED
        : LogNumber.apply(op, a, b);
  }

  private boolean needsPositiveBase() {
    return op == ExprKind.POW && !args[1].isConstant();
  }

  /** The part of a numeric term that applies at t. */
  public Expr piece(double t) {
    int i = 1;
    while (i + 1 < args.length && t > args[i + 1].number) {
      i += 3;
    }
    return i + 1 < args.length && t == args[i + 1].number ? args[i + 2] : args[i];
  }
}
