/** A problem goes in. Its best point by brute force, and whether it is well-posed, come out. */
@NullMarked
package org.scminlp.benchmarks.fuzz.search;

import org.jspecify.annotations.NullMarked;
