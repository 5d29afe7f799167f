/**
 * The format in which Java serialisation stores the API's types. Numbers, texts and expression
 * graphs go in, and the same come out, bit for bit, within the limits that files have.
 */
@NullMarked
package org.scminlp.internal.stored;

import org.jspecify.annotations.NullMarked;
