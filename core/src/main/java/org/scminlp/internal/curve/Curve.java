package org.scminlp.internal.curve;

/** A one-variable function with the partition of its domain. Immutable and thread-safe. */
public final class Curve {}
