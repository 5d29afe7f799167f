package org.scminlp.internal.draft;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.scminlp.internal.ModelData;

/**
 * The members of a special ordered set that may differ from 0.
 *
 * @param binaries for each member, the column that says that the window starts there
 */
public record Window(ModelData.Sos set, List<Integer> binaries) {
  /** Sets to 0 the members outside the window, which an LP leaves only near it. */
  public void settle(IntToDoubleFunction columns, double[] userPoint) {
    int first = 0;
    for (int k = 1; k < binaries.size(); k++) {
      if (columns.applyAsDouble(binaries.get(k)) > columns.applyAsDouble(binaries.get(first))) {
        first = k;
      }
    }
    for (int k = 0; k < binaries.size(); k++) {
      if (k < first || k >= first + set.type()) {
        userPoint[set.members().get(k)] = 0;
      }
    }
  }
}
