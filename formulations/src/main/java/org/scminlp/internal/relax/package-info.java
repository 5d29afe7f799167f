/** Applies a formulation to a problem's terms. Not API. */
@NullMarked
package org.scminlp.internal.relax;

import org.jspecify.annotations.NullMarked;
