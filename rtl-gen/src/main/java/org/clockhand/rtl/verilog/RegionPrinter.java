package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Place;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.hdl.netlist.Section;
import org.clockhand.rtl.verilog.Block.Child;
import org.clockhand.rtl.verilog.Block.Continuous;
import org.clockhand.rtl.verilog.Block.Procedure;

/**
 * Lays out a region section by section. Within one, a wire follows those that it reads, and the
 * registers come last. A net is declared as near to its logic as its first reader allows.
 */
final class RegionPrinter {
  final Naming naming;
  final ExprPrinter printer;

  private final Region region;
  private final BlockPrinter blockPrinter;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<String, Block> wireBlocks = new HashMap<>();
  private final Set<Net> procedural = new HashSet<>();
  private final Set<Net> undeclared;

  /** By the number of their section, the nets that are read above it. */
  private final Map<Integer, List<Net>> readEarly = new TreeMap<>();

  /** The names that the text so far needs to be declared. */
  private final Set<String> mentioned = new HashSet<>();

  private Optional<RegionPrinter> proofs = Optional.empty();

  RegionPrinter(
      Region region,
      Namer namer,
      Map<Expr, String> known,
      Function<Instance, Interface> interfaces) {
    this.region = region;
    naming = new Naming(region, namer, known);
    printer = new ExprPrinter(naming.names);
    blockPrinter = new BlockPrinter(region, naming, namer, interfaces);
    undeclared = new LinkedHashSet<>(naming.declared);
    for (Net net : naming.driven) {
      if (net.plainValue().isPresent()) {
        blocks.add(new Continuous(net));
      } else {
        procedural.add(net);
      }
    }
    blocks.addAll(
        Procedures.of(
            region.live.definition(),
            naming.driven.stream().filter(procedural::contains).toList()));
    blocks.stream()
        .filter(block -> !isClocked(block))
        .forEach(block -> block.drives().forEach(net -> wireBlocks.put(naming.of(net), block)));
    region.instances.forEach(instance -> blocks.add(new Child(instance, outputsOf(instance))));
    blocks.sort(
        Comparator.comparing(RegionPrinter::isClocked)
            .thenComparing(block -> block.place().order()));
  }

  private List<Net> outputsOf(Instance instance) {
    return instance.connections().entrySet().stream()
        .filter(connection -> connection.getKey().kind() == Net.Kind.OUTPUT)
        .map(connection -> (Net) connection.getValue())
        .toList();
  }

  private static boolean isClocked(Block block) {
    return block instanceof Procedure procedure && procedure.isClocked();
  }

  /** Whether an {@code always} assigns to this port. */
  boolean isVariable(Net port) {
    return wireBlocks.get(naming.of(port)) instanceof Procedure;
  }

  /** Says which region has the values for those ports of instances that only proofs have. */
  void probeFrom(RegionPrinter formal) {
    proofs = Optional.of(formal);
  }

  /** The sections. Call once, and for the hardware first. */
  String logic() {
    mentioned.addAll(printer.namesRead());
    List<Section> sections = sections();
    List<String> parts = new ArrayList<>();
    Set<Block> printed = new HashSet<>();
    for (int i = 0; i < sections.size(); i++) {
      int section = i;
      Predicate<Block> belongs =
          block -> sections.size() == 1 || block.place().section() == section;
      Predicate<Block> canMove = block -> isTemporary(block) || belongs.test(block);
      PostOrder<Block> order =
          new PostOrder<>(
              block ->
                  sources(block).stream()
                      .filter(canMove)
                      .filter(each -> !printed.contains(each))
                      .toList());
      List<Block> ordered = new ArrayList<>();
      blocks.stream()
          .filter(belongs)
          .filter(block -> !isTemporary(block))
          .forEach(block -> order.walk(block, ordered::add));
      if (section == sections.size() - 1) {
        blocks.stream()
            .filter(block -> isTemporary(block) && !printed.contains(block))
            .forEach(block -> order.walk(block, ordered::add));
      }
      printed.addAll(ordered);
      if (!ordered.isEmpty()) {
        parts.add(heading(sections.get(section)) + section(section, ordered));
      }
    }
    return String.join("\n", parts);
  }

  private List<Section> sections() {
    return region.view == View.HARDWARE
        ? region.live.definition().sections()
        : List.of(Section.OPENING);
  }

  /** A temporary has no place of its own, and goes before its first reader. */
  private static boolean isTemporary(Block block) {
    return block instanceof Continuous && block.place().equals(Place.NOWHERE);
  }

  private List<Block> sources(Block block) {
    return reads(block).stream().map(wireBlocks::get).filter(Objects::nonNull).toList();
  }

  private Set<String> reads(Block block) {
    ExprPrinter trial = new ExprPrinter(naming.names);
    Optional<ExprPrinter> probes = proofs.map(formal -> new ExprPrinter(formal.naming.names));
    blockPrinter.print(block, false, trial, probes);
    Set<String> names = new LinkedHashSet<>(trial.namesRead());
    probes.ifPresent(its -> names.addAll(its.namesRead()));
    return names;
  }

  private static String heading(Section section) {
    if (section.equals(Section.OPENING)) {
      return "";
    }
    String explanation = Syntax.comment(section.explanation(), 2);
    return Syntax.heading(section.heading()) + explanation + (explanation.isEmpty() ? "" : "\n");
  }

  private String section(int number, List<Block> ordered) {
    Set<String> readAbove = Set.copyOf(mentioned);
    List<Net> atTheHead = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean wasSetApart = true;
    for (Block block : ordered) {
      mentioned.addAll(reads(block));
      List<Net> inPlace = new ArrayList<>();
      for (Net net : block.drives()) {
        if (!undeclared.remove(net)) {
          continue;
        }
        if (readAbove.contains(naming.of(net))) {
          readEarly.computeIfAbsent(number, key -> new ArrayList<>()).add(net);
        } else {
          (isClocked(block) || mentioned.contains(naming.of(net)) ? atTheHead : inPlace).add(net);
        }
      }
      boolean isLine = block instanceof Continuous;
      String comment = isLine || block instanceof Child ? commentOn(block) : "";
      text.append(wasSetApart || !isLine || !comment.isEmpty() ? "\n" : "").append(comment);
      text.append(isLine ? "" : declarations(inPlace));
      text.append(
          blockPrinter.print(
              block, !inPlace.isEmpty(), printer, proofs.map(formal -> formal.printer)));
      wasSetApart = !isLine;
    }
    return atTheHead.isEmpty() ? text.substring(1) : declarations(atTheHead) + text;
  }

  private static String commentOn(Block block) {
    String meaning =
        block instanceof Continuous line && !line.net().isPort() ? line.net().comment() : "";
    return Syntax.comment((meaning + " " + block.place().note()).strip(), 2);
  }

  /** The constants, and the nets that are read above their sections. Call after {@link #logic}. */
  String preamble() {
    StringBuilder text = new StringBuilder();
    for (Constant symbol : naming.symbols) {
      String head = "localparam " + Syntax.range(symbol.width()) + naming.of(symbol) + " =";
      text.append(Syntax.number(symbol).between("", ";").after(head, 2));
    }
    for (Map.Entry<Integer, List<Net>> early : readEarly.entrySet()) {
      text.append(text.isEmpty() ? "" : "\n").append(origin(sections().get(early.getKey())));
      text.append(declarations(early.getValue()));
    }
    if (!undeclared.isEmpty()) {
      text.append(text.isEmpty() ? "" : "\n").append(declarations(undeclared));
    }
    return text.toString();
  }

  private static String origin(Section section) {
    String where =
        section.equals(Section.OPENING) ? "" : ", which is under \"" + section.heading() + "\"";
    return Syntax.comment("Read above their logic" + where + ":", 2);
  }

  private String declarations(Collection<Net> nets) {
    Table table = new Table();
    List<Net> inOrder = naming.declared.stream().filter(Set.copyOf(nets)::contains).toList();
    for (Net net : inOrder) {
      String type = procedural.contains(net) ? "reg  " : "wire ";
      table.add(
          "",
          (net.kind() == Net.Kind.ANY_CONSTANT ? "(* anyconst *) reg " : type)
              + Syntax.range(net.width())
              + naming.of(net)
              + ";",
          procedural.contains(net) ? net.comment() : "");
    }
    return table.toString();
  }
}
