package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.elaboration.Elaborator;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Identifiers;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Memory;
import org.clockhand.rtl.hdl.netlist.Net;

/** Prints a component and all inside it as Verilog-2005. */
public final class Verilog {
  /** A module but for its name, so that equal ones are printed once. */
  private record Text(String kind, String header, String body) {}

  /**
   * A module has no delays, so any timescale suits it. One of its own would pass on to the files
   * that follow, and draw a warning on each of the user's that has none.
   */
  private static final String WAIVE_TIMESCALE =
      "// verilator lint_save\n// verilator lint_off TIMESCALEMOD\n";

  /** Ends every waiver in a file, and leaves the user's own as they were. */
  private static final String RESTORE_LINT = "// verilator lint_restore\n";

  private final String topName;
  private final Map<Text, String> modules = new LinkedHashMap<>();
  private final Set<String> lowerCaseNames = new HashSet<>();
  private final Map<Definition, Interface> interfaces = new HashMap<>();
  private final Map<String, Set<View>> usedIn = new HashMap<>();
  private final List<RamInfo> rams = new ArrayList<>();

  private Verilog(String topName) {
    this.topName = topName;
  }

  /**
   * Checks and prints {@code top}. The same circuit always gives the same bytes.
   *
   * @throws InputException if {@code topName} cannot name the top module
   * @throws org.clockhand.rtl.hdl.ElaborationException if the circuit has a fault
   */
  public static VerilogDesign print(Component top, String topName) {
    checkTopName(topName);
    return print(Elaborator.elaborate(top), topName);
  }

  /** Prints a netlist. For tools that alter one; not a supported API. */
  public static VerilogDesign print(Definition top, String topName) {
    return new Verilog(topName).design(new Liveness(top));
  }

  /** Throws {@link InputException} unless every tool takes {@code name} for a module. */
  public static void checkTopName(String name) {
    Identifiers.fault(name).ifPresent(fault -> reject(name, fault));
    if (name.endsWith("_")) {
      reject(name, "ends in _, which would put two underscores in the other modules' names");
    }
  }

  private static void reject(String name, String fault) {
    throw new InputException(
        "The top module's name '%s' %s. Choose another, such as 'cache_top'."
            .formatted(name, fault));
  }

  private VerilogDesign design(Liveness top) {
    List<Port> ports = new ArrayList<>();
    for (Net port : top.ports()) {
      if (port.name().equals(topName)) {
        reject(topName, "is also the name of one of its ports");
      }
      boolean input = port.kind() == Net.Kind.INPUT;
      ports.add(
          new Port(
              port.name(), input ? Port.Direction.INPUT : Port.Direction.OUTPUT, port.width()));
    }
    printModule(top, true);
    for (View view : View.values()) {
      markUsed(top, view, "");
    }
    Map<String, String> files = new LinkedHashMap<>();
    modules.forEach((text, name) -> files.put(name + ".v", file(name, text)));
    return new VerilogDesign(topName, files, ports, rams);
  }

  private void printModule(Liveness live, boolean isTop) {
    live.instances(View.FORMAL).forEach(instance -> printModule(live.of(instance), false));
    Definition definition = live.definition();
    ModulePrinter printer =
        new ModulePrinter(live, topName, instance -> interfaceOf(instance.definition()));
    Text text =
        new Text(
            definition.memory().map(RamPrinter::name).orElse(definition.name()),
            Syntax.comment(
                definition.memory().map(RamPrinter::comments).orElse(definition.comments())),
            printer.print(isTop));
    String name =
        modules.computeIfAbsent(
            text, key -> isTop ? topName : newName(key.kind(), printer.namesUsed()));
    interfaces.put(definition, new Interface(name, printer.portNames(), printer.namesUsed()));
  }

  /** Each name is a file too, and some file systems ignore case. */
  private String newName(String kind, Set<String> namesInside) {
    String suffix = Identifiers.legalize("_" + kind + "_").replaceFirst("_$", "");
    String base = topName + (suffix.isEmpty() ? "_module" : suffix);
    String name = base;
    for (int n = 2;
        namesInside.contains(name) || !lowerCaseNames.add(name.toLowerCase(Locale.ROOT));
        n++) {
      name = base + "_" + n;
    }
    return name;
  }

  private Interface interfaceOf(Definition definition) {
    return Objects.requireNonNull(interfaces.get(definition));
  }

  private void markUsed(Liveness live, View view, String path) {
    String name = interfaceOf(live.definition()).module();
    usedIn.computeIfAbsent(name, key -> EnumSet.noneOf(View.class)).add(view);
    if (view == View.HARDWARE && live.definition().memory().isPresent()) {
      Memory memory = live.definition().memory().get();
      rams.add(new RamInfo(path, name, memory.depth(), memory.width(), memory.purpose()));
    }
    for (Instance instance : live.instances(view)) {
      markUsed(live.of(instance), view, (path.isEmpty() ? "" : path + ".") + instance.name());
    }
  }

  private String file(String name, Text text) {
    String module = "module " + name + text.body();
    Set<View> views = Objects.requireNonNull(usedIn.get(name));
    if (!views.contains(View.HARDWARE)) {
      // A module that nothing instantiates would be a second top.
      module = Syntax.ifChecking(module, views.contains(View.SIMULATION) ? module : "");
    }
    return "// Generated by Clockhand. Do not edit.\n"
        + (text.header().isEmpty() ? "" : "//\n" + text.header())
        + WAIVE_TIMESCALE
        + module
        + RESTORE_LINT;
  }
}
