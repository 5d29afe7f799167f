/**
 * Chooses the format of a file. A path goes in and a model comes out, or the other way round. Not
 * API.
 */
@NullMarked
package org.scminlp.internal.file;

import org.jspecify.annotations.NullMarked;
