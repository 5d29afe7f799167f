/** A family and a seed go in. A tiny problem, or a twin of one, comes out. */
@NullMarked
package org.scminlp.benchmarks.fuzz.family;

import org.jspecify.annotations.NullMarked;
