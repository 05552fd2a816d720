package org.clockhand.model.policy;

/** Accesses to a router's fast memory, which holds the index, and to its slow one. */
public record MemoryAccesses(long sram, long dram) {
  public MemoryAccesses since(MemoryAccesses earlier) {
    return new MemoryAccesses(sram - earlier.sram, dram - earlier.dram);
  }
}
