/** The list of methods: a problem goes in, and the first that applies solves it. Not API. */
@NullMarked
package org.scminlp.internal.method;

import org.jspecify.annotations.NullMarked;
