/**
 * The runner. In: an instance, a route and settings. Out: a checked run, kept in a results file.
 */
@NullMarked
package org.scminlp.benchmarks.runner;

import org.jspecify.annotations.NullMarked;
