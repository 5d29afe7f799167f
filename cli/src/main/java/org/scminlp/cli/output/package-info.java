/**
 * What the user sees. In: a solve's progress, which Ctrl-C ends, and its result. Out: text or JSON.
 */
@NullMarked
package org.scminlp.cli.output;

import org.jspecify.annotations.NullMarked;
