package org.clockhand.testbench.ndn;

/** What the counts of a content store and of a node share. */
public sealed interface PacketCounts permits ContentStoreCounts, NodeCounts {
  long frames();

  long interests();

  long data();

  long hits();

  long stores();

  long evictions();

  long memoryErrors();

  long cycles();

  long resets();

  long longestStall();

  /** The share of all cycles in which the busiest stream moved a beat. */
  double beatUse();
}
