/**
 * The problem under construction, in the user's units, which each pass of presolve reads and
 * changes. Not API.
 */
@NullMarked
package org.scminlp.internal.draft;

import org.jspecify.annotations.NullMarked;
