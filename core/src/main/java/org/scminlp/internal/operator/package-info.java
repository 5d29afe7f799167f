/**
 * The operators, one class each, with all that is known of them. Numbers, wide numbers or Taylor
 * series of the operands go in, and those of the result come out. {@code Op} lists them. Not API.
 */
@NullMarked
package org.scminlp.internal.operator;

import org.jspecify.annotations.NullMarked;
