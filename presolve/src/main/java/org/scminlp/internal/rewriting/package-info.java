/**
 * Formulas go in, and linear rows over columns for terms, convex parts and products come out. Not
 * API.
 */
@NullMarked
package org.scminlp.internal.rewriting;

import org.jspecify.annotations.NullMarked;
