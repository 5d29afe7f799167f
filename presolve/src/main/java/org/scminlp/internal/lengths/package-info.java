/**
 * A draft goes in, and how far each column has to move to matter comes out, which sets its unit.
 * Not API.
 */
@NullMarked
package org.scminlp.internal.lengths;

import org.jspecify.annotations.NullMarked;
