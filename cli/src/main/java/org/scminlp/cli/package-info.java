/** The scminlp command, which uses the library's public API alone. */
@NullMarked
package org.scminlp.cli;

import org.jspecify.annotations.NullMarked;
