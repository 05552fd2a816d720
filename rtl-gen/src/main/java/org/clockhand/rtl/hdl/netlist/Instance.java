package org.clockhand.rtl.hdl.netlist;

import java.util.Map;

/**
 * A module inside another.
 *
 * @param connections from each port of the inner module to a value of the outer one
 */
public record Instance(
    String name, Definition definition, Map<Net, Expr> connections, Place place) {}
