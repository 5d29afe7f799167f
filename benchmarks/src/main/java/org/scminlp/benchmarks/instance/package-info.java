/**
 * Instances. In: a name, or the folder of a public set. Out: models, with what is known of their
 * optima.
 */
@NullMarked
package org.scminlp.benchmarks.instance;

import org.jspecify.annotations.NullMarked;
