package org.clockhand.model.workload;

/** A stretch of a workload: {@code requests} keys of one pattern, each plus {@code offset}. */
record Phase(
    KeyPattern pattern, long requests, long offset, long seed, boolean mixedOps, double removes) {}
