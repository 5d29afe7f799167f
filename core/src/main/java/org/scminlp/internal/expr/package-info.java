/**
 * Expression graphs. Calls go in, and an immutable {@code Node} comes out, which can be printed,
 * and evaluated just as it is written. Not API.
 */
@NullMarked
package org.scminlp.internal.expr;

import org.jspecify.annotations.NullMarked;
