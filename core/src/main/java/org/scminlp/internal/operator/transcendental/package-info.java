/**
 * The smooth functions of one argument. Numbers or intervals go in, and values, slopes and Taylor
 * series come out.
 */
@NullMarked
package org.scminlp.internal.operator.transcendental;

import org.jspecify.annotations.NullMarked;
