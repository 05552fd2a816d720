package org.clockhand.testbench.cosim.simulator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.Port.Direction;
import org.clockhand.testbench.tool.ToolException;

/** A top module's ports as Verilator found them, read from the model's public header. */
final class VerilatedPorts {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "VL_(IN|OUT|INOUT)(?:8|16|64|W)?\\(\\(?&?(\\w+)\\)?[^,]*,\\s*(-?\\d+),\\s*(-?\\d+)");
  private static final Pattern ESCAPE = Pattern.compile("__0(\\p{XDigit}{2})");

  private final Map<String, Port> ports = new LinkedHashMap<>();
  private final Map<String, String> members = new LinkedHashMap<>();

  VerilatedPorts(String header) {
    for (Matcher found = DECLARATION.matcher(header); found.find(); ) {
      String name = verilogName(found.group(2));
      Direction direction = found.group(1).equals("OUT") ? Direction.OUTPUT : Direction.INPUT;
      int width = Math.abs(Integer.parseInt(found.group(3)) - Integer.parseInt(found.group(4))) + 1;
      ports.put(name, new Port(name, direction, width));
      members.put(name, found.group(2));
    }
    if (ports.isEmpty() && header.contains("VL_IN")) {
      throw new ToolException(
          "This Verilator declares ports in a way that Clockhand cannot read. Use Verilator 5.");
    }
  }

  /** The C++ name of each port. Verilator changes those with "__" or "$", and C++ keywords. */
  Map<String, String> members() {
    return members;
  }

  /** Further outputs do no harm, but nothing would drive a further input. */
  void require(String top, List<Port> wanted) {
    List<String> faults = new ArrayList<>();
    boolean widthsOnly = true;
    for (Port port : wanted) {
      Port found = ports.get(port.name());
      if (found == null || found.direction() != port.direction()) {
        String kind = port.direction() == Direction.INPUT ? "input" : "output";
        faults.add("there is no " + kind + " " + port.name());
        widthsOnly = false;
      } else if (found.width() != port.width()) {
        faults.add(port.name() + " has " + found.width() + " bits, not " + port.width());
      }
    }
    for (Port found : ports.values()) {
      boolean known = wanted.stream().anyMatch(port -> port.name().equals(found.name()));
      if (!known && found.direction() == Direction.INPUT) {
        faults.add("nothing would drive the input " + found.name());
        widthsOnly = false;
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(
          "The ports of %s do not fit: %s. %s"
              .formatted(
                  top,
                  String.join("; ", faults),
                  widthsOnly
                      ? "Give the --entries and --key-bits that it was generated with, and its --part or --remove."
                      : "Name the top module with --top, and give the --part that it is."));
    }
  }

  private static String verilogName(String member) {
    return ESCAPE
        .matcher(member.replaceFirst("^__SYM__", ""))
        .replaceAll(
            hex ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))));
  }
}
