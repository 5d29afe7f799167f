/**
 * A local solver for smooth problems, in Java alone: a model, bounds and a start go in, and a local
 * optimum comes out. It proves nothing. Not API.
 */
@NullMarked
package org.scminlp.internal.nlp;

import org.jspecify.annotations.NullMarked;
