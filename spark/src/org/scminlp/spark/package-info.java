/** An example that solves a model's scenarios on Apache Spark. */
@NullMarked
package org.scminlp.spark;

import org.jspecify.annotations.NullMarked;
