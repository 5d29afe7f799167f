/**
 * What the file formats share. Bytes go in and become text. A reader fills a {@code ParsedModel},
 * and out comes a model, or an error that names the place. Not API.
 */
@NullMarked
package org.scminlp.internal.file.input;

import org.jspecify.annotations.NullMarked;
