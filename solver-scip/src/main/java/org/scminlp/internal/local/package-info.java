/**
 * Finds points of the model as the user wrote it, with neither analysis nor SCIP: the model goes
 * in, and points go to a judge. Not API.
 */
@NullMarked
package org.scminlp.internal.local;

import org.jspecify.annotations.NullMarked;
