/**
 * The ways to write an expression. A text, a condition or a table's points go in, and a {@code
 * Node} or its pieces come out. Not API.
 */
@NullMarked
package org.scminlp.internal.notation;

import org.jspecify.annotations.NullMarked;
