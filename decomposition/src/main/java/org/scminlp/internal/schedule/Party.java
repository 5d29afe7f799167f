package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.List;

/**
 * A unit's day or an hour's units: a subproblem that pays or receives the {@link Transfer}s of its
 * slots. It keeps a mixture of the plans that it has found.
 */
abstract class Party {
  /** A plan that has had no share for so many searches is forgotten. */
  private static final int MEMORY = 10;

  /** A solution of the subproblem. */
  static final class Plan {
    final double[] positions;

    /** Without the transfers. */
    final double cost;

    double share;
    private int idle;

    Plan(double[] positions, double cost) {
      this.positions = positions;
      this.cost = cost;
    }
  }

  final Transfer[] transfers;
  final List<Plan> plans = new ArrayList<>();

  /** 1 if it pays the transfers, and -1 if it receives them. */
  private final int sign;

  /** In units of about one multiplication. */
  long work;

  Party(Transfer[] transfers, int sign) {
    this.transfers = transfers;
    this.sign = sign;
  }

  /**
   * Adds plans that cost less than the best known one at the present transfers, if it finds any.
   *
   * @return a bound on what any plan costs
   */
  abstract double search(double known);

  /** Looks for better plans, and returns a bound on what any costs. */
  final double solve() {
    plans.forEach(plan -> plan.idle = plan.share > 0 ? 0 : plan.idle + 1);
    plans.removeIf(plan -> plan.idle > MEMORY);
    return search(plans.stream().mapToDouble(this::value).min().orElse(Double.POSITIVE_INFINITY));
  }

  /** Starts the mixture with the last plan found. */
  final void begin() {
    Plan plan = plans.get(plans.size() - 1);
    plan.share = 1;
    for (int i = 0; i < transfers.length; i++) {
      transfers[i].move(0, plan.positions[i], sign);
    }
  }

  /**
   * Moves a share from the dearest plan of the mixture to the cheapest known one, until the
   * transfers make them cost the same.
   */
  final void improve() {
    Plan cheapest = plans.get(0);
    Plan dearest = cheapest;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Plan plan : plans) {
      double value = value(plan);
      if (value < least) {
        least = value;
        cheapest = plan;
      }
      if (value > most && plan.share > 0) {
        most = value;
        dearest = plan;
      }
    }
    work += (plans.size() + 10L) * transfers.length;

    if (most > least) {
      double curvature = 0;
      for (int i = 0; i < transfers.length; i++) {
        curvature += transfers[i].curvature(dearest.positions[i], cheapest.positions[i]);
      }
      double share = Math.min(dearest.share, (most - least) / curvature);
      dearest.share -= share;
      cheapest.share += share;
      for (int i = 0; i < transfers.length; i++) {
        transfers[i].move(dearest.positions[i], cheapest.positions[i], sign * share);
      }
    }
  }

  private double value(Plan plan) {
    double paid = 0;
    for (int i = 0; i < transfers.length; i++) {
      paid += transfers[i].at(plan.positions[i]);
    }
    return plan.cost + sign * paid;
  }
}
