package org.clockhand.studies.claims;

/** One section of the page. List it in {@link Reproduction}. */
interface PaperClaim {
  /** Measures, on workloads of about this many requests. */
  Finding examine(long requests);
}
