/**
 * Plots. In: a term and its range. Out: a picture of its segments and of each formulation's
 * relaxation.
 */
@NullMarked
package org.scminlp.cli.plot;

import org.jspecify.annotations.NullMarked;
