/**
 * Block detection. In: a problem. Out: its knapsack blocks and the columns and rows that link them,
 * as a {@link org.scminlp.internal.blocks.BlockStructure}. It also holds what the methods share:
 * submodels, their monitors and threads. Not API.
 */
@NullMarked
package org.scminlp.internal.blocks;

import org.jspecify.annotations.NullMarked;
