package org.clockhand.rtl.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Axi4;
import org.clockhand.model.spec.port.Axi4Lite;
import org.clockhand.model.spec.port.AxiStream;
import org.clockhand.model.spec.port.Bus;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.model.spec.port.PortGroup;
import org.clockhand.model.spec.port.Ports;

/** A SpinalHDL {@code Component} around the black box, with that library's streams and buses. */
final class SpinalComponent {
  private static final String TEMPLATE =
      """
      ${imports}
      /** ${summary}
        *
        * This is ${blackBox} with SpinalHDL's streams and buses, and no added logic.
        * The data sheet, ${top}.md, says what each port means.
        */
      class ${class}(
          ${parameters}
      ) extends Component {
        val io = new Bundle {
      ${ports}  }

        private val pins = new ${blackBox}(rtl, allowAsyncReset).setName("blackBox").io
      ${wiring}}

      object ${class} {
      ${companion}}
      """;

  private final String top;
  private final String className;
  private final SortedSet<String> imports = new TreeSet<>(Set.of("spinal.lib._"));
  private final List<String> parameters =
      new ArrayList<>(List.of("rtl: String = \".\"", "allowAsyncReset: Boolean = false"));
  private final List<String> ports = new ArrayList<>();
  private final List<String> wiring = new ArrayList<>();
  private final List<String> companion = new ArrayList<>();

  SpinalComponent(String top, Ports declared) {
    this.top = top;
    this.className = ScalaNames.component(top);
    PortGroup previous = null;
    for (PortGroup group : declared.groups()) {
      if (!(group instanceof Pin && previous instanceof Pin)) {
        wiring.add("");
      }
      add(group);
      previous = group;
    }
  }

  String text(String summary) {
    return TEMPLATE
        .replace("${imports}", lines("import ", List.copyOf(imports)))
        .replace("${parameters}", String.join(",\n    ", parameters))
        .replace("${ports}", lines("    ", ports))
        .replace("${wiring}", lines("  ", wiring))
        .replace("${companion}", lines("  ", companion))
        .replace("${class}", className)
        .replace("${blackBox}", ScalaNames.blackBox(top))
        .replace("${top}", top)
        .replace("${summary}", summary);
  }

  private void add(PortGroup group) {
    if (group instanceof Pin pin) {
      String port = port(pin.field().name(), pin.isInput() ? "in" : "out", type(pin.field()));
      connect(pin, port, false);
    } else if (group instanceof Bus.End stream) {
      addStream(stream);
    } else if (group instanceof AxiStream stream) {
      addAxiStream(stream);
    } else if (group instanceof Axi4 memory) {
      addAxi4(memory);
    } else {
      addAxi4Lite((Axi4Lite) group);
    }
  }

  private void addStream(Bus.End end) {
    Channel<?> channel = end.channel();
    String payload = ScalaNames.payload(channel.name());
    companion.add("case class %s() extends Bundle {".formatted(payload));
    for (Field field : channel.fields()) {
      companion.add("  val %s = %s".formatted(ScalaNames.member(field.name()), type(field)));
    }
    companion.add("}");
    String type = "Stream(%s.%s())".formatted(className, payload);
    connect(end, port(channel.name(), role(end.enters()), type), "");
  }

  /** SpinalHDL counts the user bits of each byte, so ours are the lowest of all those. */
  private void addAxiStream(AxiStream bus) {
    imports.add("spinal.lib.bus.amba4.axis.{Axi4Stream, Axi4StreamConfig}");
    AxiStream.Beat beat = bus.beats().bundle();
    int bytes = beat.data().bits() / Byte.SIZE;
    String user = ", useUser = true, userWidth = " + Sizes.ceilDiv(beat.user().bits(), bytes);
    String config =
        config(
            bus,
            "Axi4StreamConfig(dataWidth = %d, useKeep = %b, useLast = %b%s)"
                .formatted(
                    bytes,
                    beat.keep().isPresent(),
                    beat.last().isPresent(),
                    beat.user().isPresent() ? user : ""));
    String type = "Axi4Stream(%s.%s)".formatted(className, config);
    connect(bus.ends().get(0), port(bus.name(), role(bus.enters()), type), "user");
  }

  /** SpinalHDL's {@code >>} fills in the signals and ID bits that only the user's config has. */
  private void addAxi4(Axi4 bus) {
    imports.add("spinal.lib.bus.amba4.axi.{Axi4, Axi4Config}");
    String config =
        config(
            bus,
            ("Axi4Config(addressWidth = %d, dataWidth = %d, idWidth = %d,"
                    + " useRegion = false, useLock = false, useQos = false)")
                .formatted(bus.addressBits(), bus.dataBits(), bus.idBits()));
    letUserWiden(bus, config, "Axi4Config", bus.addressBits(), bus.dataBits());
    String port = port(bus.name(), "master", "Axi4(" + config + ")");
    String own = bus.name() + "_own";
    wiring.add(
        "private val %s = Axi4(%s.%s.copy(addressWidth = %3$s.addressWidth))"
            .formatted(own, className, config));
    wiring.add(own + " >> " + port);
    connectChannels(bus, own);
  }

  private void addAxi4Lite(Axi4Lite bus) {
    imports.add("spinal.lib.bus.amba4.axilite.{AxiLite4, AxiLite4Config}");
    String config =
        config(
            bus,
            "AxiLite4Config(addressWidth = %d, dataWidth = %d)"
                .formatted(bus.addressBits(), bus.dataBits()));
    letUserWiden(bus, config, "AxiLite4Config", bus.addressBits(), bus.dataBits());
    connectChannels(bus, port(bus.name(), "slave", "AxiLite4(" + config + ")"));
  }

  /** Declares a bus's own config in the companion, and returns its name. */
  private String config(Bus bus, String value) {
    String name = bus.name() + "_config";
    companion.add("val %s = %s".formatted(name, value));
    return name;
  }

  /** SpinalHDL's {@code <>} needs equal configs, and its {@code >>} widens no address. */
  private void letUserWiden(Bus bus, String config, String type, int addressBits, int dataBits) {
    parameters.add("%s: %s = %s.%1$s".formatted(config, type, className));
    wiring.add("require(");
    wiring.add(
        "  %s.addressWidth >= %d && %1$s.dataWidth == %d,"
            .formatted(config, addressBits, dataBits));
    wiring.add(
        "  \"%s of %s needs an addressWidth of at least %d, and a dataWidth of %d\""
            .formatted(bus.name(), top, addressBits, dataBits));
    wiring.add(")");
  }

  /** Declares a member of {@code io}, and returns its path. */
  private String port(String name, String direction, String type) {
    String member = ScalaNames.member(name);
    ports.add("val %s = %s(%s)".formatted(member, direction, type));
    return "io." + member;
  }

  private void connectChannels(Bus bus, String path) {
    for (Bus.End end : bus.ends()) {
      String letters = end.channel().name().substring(bus.name().length() + 1);
      connect(end, path + "." + letters, "addr");
    }
  }

  /** Only the field named {@code wider} may have more bits in the stream than at its pin. */
  private void connect(Bus.End end, String stream, String wider) {
    Channel<?> channel = end.channel();
    connect(new Pin(channel.valid(), end.enters()), stream + ".valid", false);
    connect(new Pin(channel.ready(), !end.enters()), stream + ".ready", false);
    for (Field field : channel.fields()) {
      connect(
          new Pin(channel.port(field), end.enters()),
          stream + ".payload." + ScalaNames.member(field.name()),
          field.name().equals(wider));
    }
  }

  /** Bits need a cast: the black box has a Bool for one bit, and SpinalHDL a UInt for an ID. */
  private void connect(Pin pin, String signal, boolean resized) {
    String inner = "pins." + ScalaNames.member(pin.field().name());
    String to = pin.isInput() ? inner : signal;
    String from = pin.isInput() ? signal : inner;
    String resize = resized ? ".resize(widthOf(" + to + "))" : "";
    String form =
        pin.field().kind() == Field.Kind.BITS ? "%s.assignFromBits(%s.asBits%s)" : "%s := %s%s";
    wiring.add(form.formatted(to, from, resize));
  }

  /** The type does not depend on the width, so that users' code fits every size. */
  private static String type(Field field) {
    return switch (field.kind()) {
      case FLAG -> "Bool()";
      case NUMBER -> "UInt(" + field.bits() + " bits)";
      case BITS -> "Bits(" + field.bits() + " bits)";
    };
  }

  private static String role(boolean enters) {
    return enters ? "slave" : "master";
  }

  private static String lines(String start, List<String> lines) {
    return lines.stream().map(line -> (start + line).stripTrailing() + "\n").collect(joining());
  }
}
