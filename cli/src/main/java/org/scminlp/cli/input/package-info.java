/**
 * What the user gives. In: paths and options as text. Out: a model and a solver, or an error that
 * the user can mend.
 */
@NullMarked
package org.scminlp.cli.input;

import org.jspecify.annotations.NullMarked;
