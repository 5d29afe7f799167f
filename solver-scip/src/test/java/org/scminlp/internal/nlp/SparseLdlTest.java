package org.scminlp.internal.nlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  private final Effort effort = new Effort(() -> {});

  /** A diagonally dominant matrix has as many negative eigenvalues as negative diagonal entries. */
  @Test
  void solvesRandomSystemsAndCountsTheirNegativeEigenvalues() {
    var random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + random.nextInt(120);
      int count = random.nextInt(4 * size);
      int[] first = random.ints(count, 0, trial % 3 == 0 ? Math.min(2, size) : size).toArray();
      int[] second = random.ints(count, 0, size).toArray();
      double[] entries = random.doubles(count, -1, 1).toArray();
      double[] wanted = random.doubles(size, -1, 1).toArray();
      double[] diagonal = random.doubles(size, 0.1, 1).toArray();
      double[] vector = new double[size];
      for (int k = 0; k < count; k++) {
        diagonal[first[k]] += Math.abs(entries[k]);
        diagonal[second[k]] += Math.abs(entries[k]);
        vector[first[k]] += entries[k] * wanted[second[k]];
        vector[second[k]] += first[k] == second[k] ? 0 : entries[k] * wanted[first[k]];
      }
      int negative = random.nextInt(size + 1);
      for (int i = 0; i < size; i++) {
        diagonal[i] *= i < negative ? -1 : 1;
        vector[i] += diagonal[i] * wanted[i];
      }
      var ldl = new SparseLdl(size, first, second, effort);
      assertThat(ldl.factor(entries, diagonal)).isEqualTo(negative);
      ldl.solve(vector);
      assertThat(vector).containsExactly(wanted, within(1e-10));
    }
  }

  @Test
  void aSingularMatrixIsReported() {
    var ldl = new SparseLdl(2, new int[] {0}, new int[] {1}, effort);
    assertThat(ldl.factor(new double[] {2}, new double[] {1, 4})).isEqualTo(-1);
  }

  /** In the order given, a binary tree's factor would be dense: a billion operations. */
  @Test
  void aTreeIsFactoredWithoutFill() {
    int size = 4000;
    int[] children = IntStream.range(1, size).toArray();
    var ldl =
        new SparseLdl(size, children, Arrays.stream(children).map(i -> i / 2).toArray(), effort);
    long before = effort.done();
    double[] diagonal = new double[size];
    Arrays.fill(diagonal, 1);
    assertThat(ldl.factor(new double[size - 1], diagonal)).isZero();
    assertThat(effort.done() - before).isLessThan(30L * size);
  }
}
