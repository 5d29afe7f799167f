/**
 * Our plug-ins inside SCIP's search: a node's LP point goes in, and cuts, bounds and branchings
 * come out. Not API.
 */
@NullMarked
package org.scminlp.internal.handler;

import org.jspecify.annotations.NullMarked;
