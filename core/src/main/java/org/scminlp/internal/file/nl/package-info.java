/**
 * AMPL's .nl format. A text or binary file goes in, with the names beside it, and a model comes
 * out. Not API.
 */
@NullMarked
package org.scminlp.internal.file.nl;

import org.jspecify.annotations.NullMarked;
