package org.scminlp.internal.shares;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.scminlp.internal.network.Network.ROOT;

import java.util.BitSet;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.ShortestPaths;
import org.scminlp.internal.number.Tolerances;

/**
 * Proves a bound from any multipliers. With the limits priced, what is left is a network with
 * concave, rising costs and no capacities, in which some tree of paths is optimal. Each arc's cost
 * is split into a fare for each share, such that no set of shares that a tree can send over the arc
 * pays more than it costs. Then each destination's cheapest path is a bound on its part.
 *
 * <p>In a tree, an arc that is used carries all that is bound for its head. So only sets with the
 * arc's own share count, whose fare may be negative.
 */
final class ShareBound {
  private final Shares all;
  private final Digraph copies;
  private final Pooling pooling;
  private final ShortestPaths fromRoot;
  private final ShortestPaths toSinks;

  /** By share and unit of flow. That of a closed share is infinite. */
  private final double[] fares;

  private double bound;

  ShareBound(Shares all) {
    this.all = all;
    copies = all.copies;
    pooling = new Pooling(all.demands, all.destinations.length);
    fromRoot = new ShortestPaths(copies);
    toSinks = new ShortestPaths(copies.reversed());
    fares = new double[all.size()];
  }

  /** A bound on the trees that use no closed share, and if none is closed, on the problem. */
  double prove(ShareDual.Point point, BitSet closed) {
    double[] prices = point.prices();
    double sum = all.base;
    double size = Math.abs(sum);
    for (int limit = 0; limit < prices.length; limit++) {
      sum -= prices[limit] * all.limits.side(limit);
      size += Math.abs(prices[limit] * all.limits.side(limit));
    }
    for (int arc = 0; arc < all.arcs(); arc++) {
      double charge = all.charge(arc, prices);
      sum += Math.min(0, charge);
      setFares(arc, Math.max(0, charge), all.toll(arc, prices), point.potentials(), closed);
    }
    fromRoot.from(share -> fares[share], ROOT);
    for (int k = 0; k < all.sinks.length; k++) {
      if (fromRoot.distance(all.sinks[k]) == POSITIVE_INFINITY) {
        bound = POSITIVE_INFINITY;
        return bound;
      }
      sum += all.demand(k) * fromRoot.distance(all.sinks[k]);
      size += all.demand(k) * Math.abs(point.potentials()[all.sinks[k]]);
    }
    bound =
        Double.isFinite(sum + size) ? sum - Tolerances.LP_ZERO * size : Double.NEGATIVE_INFINITY;
    return bound;
  }

  private void setFares(int arc, double charge, double toll, double[] potentials, BitSet closed) {
    int own = all.own[arc];
    pooling.clear();
    if (own >= 0 && !closed.get(own)) {
      pooling.addFirst(own, gain(own, potentials) - toll);
    }
    for (int share = all.starts[arc]; share < all.starts[arc + 1]; share++) {
      fares[share] = POSITIVE_INFINITY;
      if (share != own && !closed.get(share)) {
        pooling.add(share, gain(share, potentials) - toll);
      }
    }
    pooling.solve(all.costs[arc], charge, 1);
    for (int place = 0; place < pooling.size(); place++) {
      int share = pooling.share(place);
      // Only rounding makes another share's price negative.
      fares[share] =
          toll + (share == own ? pooling.price(place) : Math.max(0, pooling.price(place)));
    }
  }

  private double gain(int share, double[] potentials) {
    return potentials[copies.head(share)] - potentials[copies.tail(share)];
  }

  /** Closes the shares whose cheapest path takes the last bound to a cutoff. */
  void closeBeyond(double cutoff, BitSet closed) {
    toSinks.from(share -> fares[share], all.sinks);
    for (int share = 0; share < fares.length; share++) {
      double detour =
          fromRoot.distance(copies.tail(share))
              + fares[share]
              + toSinks.distance(copies.head(share))
              - fromRoot.distance(all.sinks[all.destinationOf[share]]);
      if (bound + all.demands[share] * detour >= cutoff) {
        closed.set(share);
        int arc = all.arcOf[share];
        if (share == all.own[arc]) {
          closed.set(all.starts[arc], all.starts[arc + 1]);
        }
      }
    }
  }

  /** The shares from whose heads the rest of the way costs less than so many whole paths. */
  BitSet near(double paths) {
    toSinks.from(share -> fares[share], all.sinks);
    var near = new BitSet();
    for (int share = 0; share < fares.length; share++) {
      double whole = fromRoot.distance(all.sinks[all.destinationOf[share]]);
      near.set(share, toSinks.distance(copies.head(share)) <= paths * Math.abs(whole));
    }
    return near;
  }
}
