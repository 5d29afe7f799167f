package org.scminlp.internal.draft;

/**
 * A variable that only names an expression. It has the value at which the row's body is {@code
 * side}.
 */
public record Definition(int variable, int row, double coefficient, double side) {}
