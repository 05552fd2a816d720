package org.clockhand.testbench.cosim.bench;

import org.clockhand.model.spec.port.Ports;
import org.clockhand.testbench.cosim.simulator.CycleLayout;
import org.clockhand.testbench.cosim.simulator.ExternalSimulator;
import org.clockhand.testbench.cosim.stimulus.Stimulus;
import org.clockhand.testbench.tool.Child;

/** A memory with no bench round it, for a design whose other ports are driven through a relay. */
public final class RelayedMemory {
  private static final String LIBRARY =
      BenchRun.source("design.h", "basics.h", "channel.h", "cells.h", "memory.h", "relayed.cpp");

  private final BenchPorts ports;
  private final BenchInput settings = new BenchInput();

  /** Of the design's ports, {@code own} are those of the bus with this prefix and of its alarm. */
  public RelayedMemory(Ports own, String prefix, AxiMemory memory, double stall, long seed) {
    ports = new BenchPorts(CycleLayout.portsOf(own));
    settings.text(Double.toString(Math.min(stall, Stimulus.MOST_STALL))).words(seed);
    memory.writeTo(settings, ports, prefix);
  }

  /** The layout of the design's other ports, with the memory's after them. */
  public CycleLayout after(CycleLayout others) {
    return others.withMemory(ports.layout());
  }

  /** Starts the relay, which echoes so many words of each cycle. */
  public Child start(ExternalSimulator simulator, long readiness, int echoedWords) {
    Child child = simulator.startRelay(readiness, LIBRARY, echoedWords);
    new BenchInput().append(settings).sendTo(child);
    return child;
  }
}
