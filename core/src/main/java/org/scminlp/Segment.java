package org.scminlp;

/**
 * A closed interval on which a term is defined and keeps one curvature.
 *
 * @param lower its left end
 * @param upper its right end, which equals the left for an isolated point
 * @param curvature how the term bends on it
 */
public record Segment(double lower, double upper, Curvature curvature) {}
