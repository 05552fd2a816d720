package org.clockhand.rtl.hdl.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One module. Its lists are in the order of declaration, and are filled by elaboration. */
public final class Definition {
  private final String name;
  private final List<String> comments;
  private final @Nullable Memory memory;
  private final Net clock = new Net("clk", 1, Net.Kind.INPUT, false);
  private final Net reset = new Net("rst", 1, Net.Kind.INPUT, false);
  private final List<Net> nets = new ArrayList<>();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Property> properties = new ArrayList<>();
  private final List<Expr> kept = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>(List.of(Section.OPENING));
  private final List<Attribute> attributes = new ArrayList<>();

  public Definition(String name, List<String> comments, @Nullable Memory memory) {
    this.name = name;
    this.comments = List.copyOf(comments);
    this.memory = memory;
    clock.comment("The only clock; its rising edge counts.");
    reset.comment("Synchronous, and active high.");
  }

  public String name() {
    return name;
  }

  public List<String> comments() {
    return comments;
  }

  /** Present when the module is nothing but a RAM's array. */
  public Optional<Memory> memory() {
    return Optional.ofNullable(memory);
  }

  public Net clock() {
    return clock;
  }

  public Net reset() {
    return reset;
  }

  /** All nets but the clock and the reset. */
  public List<Net> nets() {
    return nets;
  }

  public List<Instance> instances() {
    return instances;
  }

  /** The opening, and then the headings. */
  public List<Section> sections() {
    return sections;
  }

  public List<Attribute> attributes() {
    return attributes;
  }

  public List<Property> properties() {
    return properties;
  }

  /** Values that stay in the module though nothing reads them. */
  public List<Expr> kept() {
    return kept;
  }
}
