package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.ndn.traffic.NodeTraffic;
import org.clockhand.model.ndn.traffic.cable.DirectedNodeTraffic;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodePorts;
import org.clockhand.model.spec.port.NodeRegisters.Register;
import org.clockhand.testbench.cosim.Cosim;
import org.clockhand.testbench.ndn.NodeCosim;
import org.clockhand.testbench.ndn.TrafficPlan;
import org.clockhand.testbench.ndn.check.StoreRun;
import org.clockhand.testbench.tool.Toolbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds are slow, so these tests share two. */
class NodeCosimCommandTest {
  private static final String USUAL = "cosim --json --part node --policy clock --entries 64 ";
  private static final String SMALL =
      "cosim --json --part node --policy cush-plus --entries 8 --key-bits 8 --data-bits 128 --payload axi"
          + " --index axi --max-packet-bytes 1300 --pending 16 --counters 9 --udp-port 999 --mtu 576"
          + " --reassemblies 3 --strict ";
  private static final Path CAPTURES =
      Path.of("../golden-model/src/test/resources/org/clockhand/model/ndn");

  @TempDir Path folder;

  private static Run run(String plain, Object... more) {
    return Run.of(
        Stream.concat(Stream.of((Object[]) plain.split(" +")), Stream.of(more)).toArray());
  }

  private static List<Long> fields(JsonNode row, String... names) {
    return Stream.of(names).map(name -> row.get(name).asLong()).toList();
  }

  /** The numbers of the frames that match. */
  private static List<String> tshark(Path capture, String filter) {
    String output =
        Toolbox.system()
            .command(Path.of("/usr/bin/env"))
            .add(
                "tshark",
                "-n",
                "-r",
                capture.toString(),
                "-Y",
                filter,
                "-T",
                "fields",
                "-e",
                "frame.number")
            .add("-o", "ip.check_checksum:TRUE", "-o", "udp.check_checksum:TRUE")
            // The payload is no protocol that it knows, whatever the other port.
            .add("-d", "udp.port==1-65535,data")
            .run();
    return output.lines().filter(line -> line.matches("\\d+")).toList();
  }

  @Test
  @Tag("slow")
  void theDefaultRunPassesWithTheHitsOfThePolicy() {
    JsonNode row = run(USUAL).json().get(0);
    String simulate = "simulate --json --entries 64 --limit %d --policy %s";
    JsonNode plain =
        run(simulate.formatted(row.get("interests").asLong(), row.get("policy").asText()))
            .json()
            .get(0);
    assertThat(fields(row, "hits", "mismatches")).containsExactly(plain.get("hits").asLong(), 0L);
  }

  @Test
  @Tag("thorough")
  void aSmallNodeBehindAxi4PassesItTooAndHostileFrames() {
    assertThat(fields(run(SMALL + "--limit 1500").json().get(0), "mismatches")).containsExactly(0L);
    assertThat(run(SMALL + "--seeds 2 --limit 1000 --jobs 1").json())
        .hasSize(2)
        .allMatch(row -> row.get("mismatches").asInt() == 0 && row.get("fragments").asInt() > 0);
  }

  @Test
  @Tag("slow")
  void theCaptureOfFragmentsGivesItsHitsAndOneOfAGroupAWarning() {
    JsonNode row = run(USUAL + "--trace", CAPTURES.resolve("fragmented-data.pcap")).json().get(0);
    assertThat(fields(row, "frames", "hits", "fragments", "reassembled"))
        .containsExactly(27L, 7L, 15L, 5L);
    assertThat(run(USUAL + "--trace", CAPTURES.resolve("mixed.pcap")).err())
        .contains("no Interest to or from a group address");
  }

  @Test
  @Tag("slow")
  void aWorkloadGivesTheSameRowAsTheCaptureMadeOfIt() {
    Path packets = folder.resolve("in.pcap");
    String workload = "--workload zipf:items=100:requests=200 --data-bytes 4096 --packets";
    JsonNode made = run(USUAL + workload, packets).json().get(0);
    assertThat(made.get("reassembled").asLong()).isEqualTo(200 - made.get("hits").asLong());
    assertThat(run(USUAL + "--trace", packets).json().get(0)).isEqualTo(made);
  }

  @Test
  @Tag("slow")
  void tsharkFindsNoBadLengthOrChecksumInTheRepliesButAPlantedOne() throws IOException {
    Path replies = folder.resolve("out.pcap");
    EngineSpec node = EngineSpec.of("clock", 64).withNode(NodeShape.DEFAULT);
    long hits =
        NodeCosim.of(node)
            .replies(replies)
            .run(DirectedNodeTraffic.REPLIES)
            .assertPassed()
            .counts()
            .hits();
    String bad =
        "_ws.malformed || _ws.expert.severity >= warning || frame.len < 60"
            + " || (ip && !(ip.checksum.status == 1)) || ((ip || ipv6) && !(udp.checksum.status == 1))";
    assertThat(tshark(replies, bad)).isEmpty();
    assertThat(tshark(replies, "udp").size()).isGreaterThan((int) hits / 2);

    // The third reply is over IPv4, and the two before it have the least length.
    int third = 24 + 2 * (16 + 60) + 16;
    int ipLength = 17;
    int ipChecksum = 25;
    int udpLength = 39;
    int payload = 45;
    for (int at : new int[] {ipLength, ipChecksum, udpLength, payload}) {
      byte[] bytes = Files.readAllBytes(replies);
      bytes[third + at]++;
      assertThat(tshark(Files.write(folder.resolve("bad.pcap"), bytes), bad)).containsExactly("3");
    }
  }

  @Test
  @Tag("thorough")
  void aFailureNamesTheRegisterAndTheFramesBeforeIt() {
    EngineSpec node = EngineSpec.of("clock", 64).withNode(NodeShape.DEFAULT);
    // It expects the bypass to refuse a write while the node is busy, which it never does.
    List<NodeEvent> events =
        List.of(
            new NodeEvent.Arrival(NodePorts.Side.UP, Frame.of(5, new byte[2], 1, 8)),
            new NodeEvent.LongPurge(1, NodeEvent.Write.of(Register.BYPASS.address, 1)));
    var plan = TrafficPlan.only(NodeTraffic.of(events));
    assertThat(StoreRun.tryFaultyNode(Cosim.of(node), plan).failure().orElseThrow().report())
        .containsPattern("frame 1: at (BUSY|BYPASS) .* after that frame")
        .contains("#1 at 5 ms, 2 bytes in 1 beats: from up, UP_DAMAGED; <0000> passes");
  }

  @Test
  void whatANodeLacksIsRefused() {
    run(USUAL + "--user-bits 4").assertFails(2, "--user-bits");
    run(USUAL + "--memory-errors 0.1").assertFails(2, "--payload axi");
    run(USUAL + "--untimed").assertFails(2, "beat by beat");
  }
}
