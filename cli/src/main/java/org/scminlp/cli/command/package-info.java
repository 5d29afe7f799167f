/**
 * The subcommands solve, inspect and plot. In: their parsed arguments. Out: an answer on standard
 * output, or a file.
 */
@NullMarked
package org.scminlp.cli.command;

import org.jspecify.annotations.NullMarked;
