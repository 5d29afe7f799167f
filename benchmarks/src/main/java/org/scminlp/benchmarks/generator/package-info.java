/**
 * Generators of benchmark models. In goes a name with its sizes and seed, and out comes a model.
 */
@NullMarked
package org.scminlp.benchmarks.generator;

import org.jspecify.annotations.NullMarked;
