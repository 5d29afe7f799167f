/**
 * A model goes in, runs through the list of passes, and comes out as a problem. A plain one needs
 * no pass. Not API.
 */
@NullMarked
package org.scminlp.internal.presolve;

import org.jspecify.annotations.NullMarked;
