/** One-variable functions: compiled, partitioned and bounded. Not API. */
@NullMarked
package org.scminlp.internal.curve;

import org.jspecify.annotations.NullMarked;
