package org.scminlp.internal.cut;

import java.util.List;
import org.scminlp.Segment;
import org.scminlp.internal.problem.Problem;

/**
 * {@code value >= choice * g(load / choice)} on a convex segment of a term {@code g}.
 *
 * @param index the segment's position in the term's curve
 * @param range the part of that segment that the argument can reach
 * @param weight the term's, as in {@link CutTolerance#weights}
 * @param seeds points that get a cut from the start
 */
public record Perspective(
    Problem.Term term,
    int index,
    Segment range,
    int value,
    LinearForm load,
    LinearForm choice,
    double weight,
    List<Double> seeds) {}
