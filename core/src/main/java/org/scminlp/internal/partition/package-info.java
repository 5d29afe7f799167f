/**
 * Finds where curvature changes. A {@code Tape} and a domain go in, and a {@code Curve} of convex,
 * concave and linear segments comes out. A formula is bisected until intervals prove each piece,
 * and a user's code is sampled. Not API.
 */
@NullMarked
package org.scminlp.internal.partition;

import org.jspecify.annotations.NullMarked;
