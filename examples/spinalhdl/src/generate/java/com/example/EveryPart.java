package com.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.IpCore;

/** Generates every part into one folder before the tests compile, with a list of them in Scala. */
final class EveryPart {
  private static final Pattern COMPONENT = Pattern.compile("class (\\w+Component)\\(");

  private static final String LIST =
      """
      package com.example.generated

      object Parts {
        val rtl = "%s"
        val byTop = Seq[(String, () => spinal.core.Component)](
      %s  )
      }
      """;

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    var rows = new StringBuilder();
    for (Map.Entry<String, IpCore> design : designs().entrySet()) {
      String top = design.getKey();
      design.getValue().top(top).write(folder, /* force= */ false);
      String scala = Files.readString(folder.resolve(top + ".scala"));
      String component = COMPONENT.matcher(scala).results().findFirst().orElseThrow().group(1);
      rows.append("    \"%s\" -> (() => new clockhand.%s(rtl)),\n".formatted(top, component));
    }
    Files.writeString(folder.resolve("Parts.scala"), LIST.formatted(args[0], rows));
  }

  private static Map<String, IpCore> designs() {
    Map<String, IpCore> designs = new LinkedHashMap<>();
    for (Part part : Part.values()) {
      for (PolicyKind policy : part.policies()) {
        EngineSpec spec = spec(policy.name(), 16).withPart(part);
        designs.put(Engines.defaultTop(spec), IpCore.of(spec));
      }
    }

    EngineSpec engine = spec("compact-car", 16);
    EngineSpec dram = engine.withIndex(Index.AXI);
    designs.put("removing", IpCore.of(engine.withRemoval()));
    designs.put("core_removing", IpCore.of(engine.withRemoval().withPart(Part.CORE)));
    designs.put("limited_hand", IpCore.of(spec("compact-car:max-moves=4", 16).withPart(Part.HAND)));
    designs.put("counted", IpCore.of(engine).counters(32));
    designs.put("streamed", IpCore.of(spec("rxi", 16)).axiStream());
    designs.put("dram", IpCore.of(dram));
    designs.put("all_options", IpCore.of(dram.withRemoval()).axiStream().counters(8));
    // Numbers of one bit, and tops that are a keyword, a class of SpinalHDL, or start oddly.
    designs.put("object", IpCore.of(spec("fifo", 2)).counters(1));
    designs.put("Stream", IpCore.of(spec("clock", 1)));
    designs.put("_1", IpCore.of(spec("clock", 2).withPart(Part.CORE)));

    ContentStoreShape inRam = ContentStoreShape.DEFAULT.withMaxPacketBytes(256).withPending(4);
    ContentStoreShape inAxi = inRam.withPayload(ContentStoreShape.Payload.AXI);
    designs.put("store_index_away", IpCore.of(dram.withContentStore(inRam.withUserBits(1))));
    designs.put("store_payloads_away", IpCore.of(engine.withContentStore(inAxi.withUserBits(13))));
    designs.put("store_dram", IpCore.of(dram.withContentStore(inAxi.withDataBits(512))));
    designs.put("node_dram", IpCore.of(dram.withContentStore(inAxi).withPart(Part.NODE)));
    return designs;
  }

  private static EngineSpec spec(String policy, int entries) {
    return EngineSpec.of(policy, entries).withKeyBits(32).withSeed(1);
  }
}
