package org.clockhand.rtl.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Bus;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.model.spec.port.Ports;
import org.clockhand.rtl.verilog.Port;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The text alone. {@code make test-spinalhdl} compiles and simulates it. */
class SpinalSourceTest {
  private static final EngineSpec ENGINE = EngineSpec.of("clock", 2).withFixedSeed();

  @TempDir Path folder;

  record Odd(Field type, Field name) implements Bundle {}

  @ParameterizedTest
  @EnumSource(Part.class)
  void theComponentDrivesEachInputAndReadsEachOutputOnce(Part part) {
    Ports ports = EngineSpec.of(part.policies().get(0).name(), 16).withPart(part).ports();
    String text = component(ports);

    assertThat(all(text, "(?m)^ +pins\\.(\\w+)")).isEqualTo(names(ports.inputs()));
    assertThat(all(text, "(?::= |assignFromBits\\()pins\\.(\\w+)"))
        .isEqualTo(names(ports.outputs()));
  }

  @Test
  void aFieldKeepsItsTypeAtOneBit() {
    assertThat(component(EngineSpec.of("cush", 2).withPart(Part.CORE).ports()))
        .contains(
            "val req = slave(Stream(CsComponent.ReqPayload()))",
            "val rsp = master(Stream(CsComponent.RspPayload()))",
            "val victim = slave(Stream(CsComponent.VictimPayload()))",
            "val ghost_hit = out(Bool())",
            "val op = Bits(1 bits)",
            "val position = UInt(1 bits)",
            "val evicts = Bool()");
  }

  @Test
  void eachBusIsOneOfSpinalHdls() {
    ContentStoreShape shape = ContentStoreShape.DEFAULT.withPayload(ContentStoreShape.Payload.AXI);
    EngineSpec node = ENGINE.withIndex(Index.AXI).withContentStore(shape).withPart(Part.NODE);

    assertThat(all(component(node.ports()), "val (\\w+ = (?:slave|master)\\(\\w+)"))
        .containsExactly(
            "s_down_axis = slave(Axi4Stream",
            "m_down_axis = master(Axi4Stream",
            "s_up_axis = slave(Axi4Stream",
            "m_up_axis = master(Axi4Stream",
            "s_axil = slave(AxiLite4",
            "m_axi = master(Axi4",
            "m_index_axi = master(Axi4");
  }

  @ParameterizedTest
  @CsvSource({"64, 1, 8, 1", "64, 8, 8, 1", "64, 9, 8, 2", "512, 64, 64, 1"})
  void aStreamsWidthsAreByTheByte(int dataBits, int userBits, int bytes, int userBitsOfEach) {
    var shape = ContentStoreShape.DEFAULT.withDataBits(dataBits).withUserBits(userBits);

    assertThat(all(component(ENGINE.withContentStore(shape).ports()), "Axi4StreamConfig\\((.*)\\)"))
        .containsOnly(
            "dataWidth = %d, useKeep = true, useLast = true, useUser = true, userWidth = %d"
                .formatted(bytes, userBitsOfEach));
  }

  @ParameterizedTest
  @CsvSource({"my_cache, MyCache", "object, Object", "_1, Top1"})
  void everyClassIsNamedAfterTheTop(String top, String start) throws IOException {
    IpCore.of(ENGINE).top(top).write(folder, false);
    String text = Files.readString(folder.resolve(top + ".scala"));

    assertThat(all(text, "(?m)^ {0,2}((?:class|object|package) \\w+)"))
        .containsExactly(
            "class " + start + "BlackBox",
            "package clockhand",
            "class " + start + "Component",
            "object " + start + "Component",
            "class " + start + "BlackBox");
  }

  @Test
  void aNameThatScalaHasTakenGetsASuffixButItsPinDoesNot() {
    var odd = new Odd(Field.flag("type", "A keyword"), Field.flag("name", "A member of Bundle"));
    Ports ports =
        () ->
            List.of(
                new Bus.End(Channel.of("match", "Offered", odd), true),
                Pin.output(Field.flag("val", "A keyword")));
    var design =
        new VerilogDesign(
            "cs", Map.of(), List.of(new Port("val", Port.Direction.OUTPUT, 1)), List.of());

    assertThat(SpinalSource.text(design, ports, ""))
        .contains(
            "pins.match_type := io.match_.payload.type_",
            "val name_ = Bool()",
            "io.val_ := pins.val_",
            "val val_ = out(Bool()).setName(\"val\")");
  }

  private static String component(Ports ports) {
    return new SpinalComponent("cs", ports).text("");
  }

  private static List<String> names(List<Field> fields) {
    return fields.stream().map(Field::name).toList();
  }

  private static List<String> all(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
