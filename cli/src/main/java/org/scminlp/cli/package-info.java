/**
 * The scminlp command, which uses the library's public API alone. In: the arguments. Out: the work
 * of a subcommand, and an exit code.
 */
@NullMarked
package org.scminlp.cli;

import org.jspecify.annotations.NullMarked;
