/**
 * The problem in normal form, which presolve makes and every method takes, and the monitor that
 * methods report to. Not API.
 */
@NullMarked
package org.scminlp.internal.problem;

import org.jspecify.annotations.NullMarked;
