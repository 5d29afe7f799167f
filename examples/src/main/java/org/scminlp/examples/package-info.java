/** Short programs that use the public API alone. */
@NullMarked
package org.scminlp.examples;

import org.jspecify.annotations.NullMarked;
