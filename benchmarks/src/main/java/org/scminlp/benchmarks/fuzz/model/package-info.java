/** A description of a model, with an evaluator that shares nothing with the solver. */
@NullMarked
package org.scminlp.benchmarks.fuzz.model;

import org.jspecify.annotations.NullMarked;
