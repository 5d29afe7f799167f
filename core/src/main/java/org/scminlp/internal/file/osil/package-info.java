/** The OSiL format. XML goes in and a model comes out, or the other way round. Not API. */
@NullMarked
package org.scminlp.internal.file.osil;

import org.jspecify.annotations.NullMarked;
