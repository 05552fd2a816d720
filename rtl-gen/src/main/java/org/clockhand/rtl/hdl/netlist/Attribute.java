package org.clockhand.rtl.hdl.netlist;

/** A hint to tools about a port. Its name and value need no escapes. */
public record Attribute(String port, String name, String value) {}
