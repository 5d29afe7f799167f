package org.scminlp.internal.lots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bound on an arc's flow that branching has made: {@code sign * flow <= sign * at}.
 *
 * @param earlier the one that was made before it on the way from the root
 */
record FlowBound(int arc, int sign, double at, @Nullable FlowBound earlier) {
  boolean isLike(FlowBound other) {
    return arc == other.arc && sign == other.sign && at == other.at;
  }

  /** A split and all earlier ones, from the first on. */
  static List<FlowBound> path(@Nullable FlowBound last) {
    List<FlowBound> path = new ArrayList<>();
    for (FlowBound split = last; split != null; split = split.earlier) {
      path.add(split);
    }
    Collections.reverse(path);
    return path;
  }
}
