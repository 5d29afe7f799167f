/**
 * Ways to relax a one-variable term: the three of the SC-MINLP literature, the envelope, or a
 * {@link org.scminlp.formulation.Formulation} of your own.
 */
@NullMarked
package org.scminlp.formulation;

import org.jspecify.annotations.NullMarked;
