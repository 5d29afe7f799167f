/** One solve from end to end: a model goes in, and a checked result comes out. Not API. */
@NullMarked
package org.scminlp.internal.solve;

import org.jspecify.annotations.NullMarked;
