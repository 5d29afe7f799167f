/** Finds a problem's independent parts and its blocks, and solves or bounds them. Not API. */
@NullMarked
package org.scminlp.internal.blocks;

import org.jspecify.annotations.NullMarked;
