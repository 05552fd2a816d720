package org.clockhand.rtl.hdl.elaboration;

import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.netlist.Place;

/** One statement that drives a signal, under the branches that were open. */
public record Assignment(Scope scope, Signal value, Origin origin, Place place) {}
