package org.clockhand.testbench.ndn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.port.NodeRegisters;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.clockhand.testbench.cosim.bench.Bench;
import org.clockhand.testbench.cosim.bench.Item;
import org.clockhand.testbench.cosim.bench.RegisterAccess;
import org.clockhand.testbench.ndn.check.StoreRun;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The default run finds a node that breaks any one rule of docs/reference/node.md. */
@Tag("thorough")
class NodeFaultsTest {
  private static final EngineSpec SPEC =
      EngineSpec.of("fifo", 8).withFixedSeed().withNode(NodeShape.DEFAULT);

  /** Each is a fault as {@link FaultyContentStore} takes it. A line with # says what they break. */
  private static final List<String> FAULTS =
      FaultyContentStore.listed(
          """
      # Where NDN is found.
      down_inspector: is_bare_q <= <<inner[399:384] == 16'h8624>> = 0
      up_inspector: is_bare_q <= <<inner[399:384] == 16'h8624>> = inner[399:385] == 15'h4312
      down_inspector: has_ip4 = <<inner[399:384] == 16'd2048>> = 0
      up_inspector: has_ip6 = <<inner[399:384] == 16'h86dd>> = 0
      down_inspector: <<first_bytes[431:416] == 16'h8100>> = 0
      up_inspector: <<first_bytes[431:416] == 16'h8100>> = $ || first_bytes[431:416] == 16'h88a8
      down_inspector: <<udp_q[63:48] == 16'h18db>> = 0
      up_inspector: <<udp_q[47:32] == 16'h18db>> = 0
      down_inspector: <<udp_q[47:32] == 16'h18db>> = 1
      up_inspector: (|fragment_offset) || (<<has_port>> = 1
      down_inspector: <<inner[383:376] == 8'd69>> = inner[383:380] == 4
      up_inspector: <<inner[383:376] == 8'd69>> = inner[379:376] == 5
      down_inspector: <<inner[311:304] == 8'd17>> = 1
      up_inspector: <<inner[335:328] == 8'd17>> = 1
      down_inspector: <<inner[383:380] == 4'd6>> = 1
      # Lengths that lie, and the limits on size.
      up_inspector: <<payload_end <= frame_bytes_2_q>> = payload_end <= frame_bytes_2_q + 1
      down_inspector: <<udp_q[31:16] == carried_q>> = udp_q[31:16] <= carried_q
      up_inspector: <<udp_q[31:16] == carried_q>> = udp_q[31:16] >= carried_q
      up_inspector: <<frame_bytes_2_q <= 17'h2322>> = frame_bytes_2_q <= 17'h2323
      down_inspector: <<frame_bytes_2_q <= 17'h2322>> = frame_bytes_2_q < 17'h2322
      up_inspector: <<payload_bytes <= 17'h22e0>> = payload_bytes < 17'h22e0
      down_inspector: <<payload_bytes <= 17'h22e0>> = payload_bytes <= 17'h22e1
      up_inspector: in_last && <<follows_full>> = 1
      down_inspector: !(<<has_gap>> || = 0
      # Interests count only from down, and Data only from up.
      parsers: <<parser_packet_is_data == sends_data>> = $ || sends_data
      parsers: <<parser_packet_is_data == sends_data>> = $ || !sends_data
      # A damaged frame is not taken, and keeps its mark.
      down_inspector: || <<in_user>> || = 0
      up_inspector: || <<in_user>> || = 0
      m_down_axis_tuser = 0
      m_up_axis_tuser = $ && m_up_axis_tlast
      down_inspector: ? <<ip4_is_right_6_q>> = 1
      up_inspector: ? <<ip4_is_right_6_q>> = $ || report_is_ip_fragment
      up_inspector: &folded_total_q : <<report_is_ip4>> = 1
      down_inspector: &folded_total_q : <<report_is_ip4>> = 0
      down_inspector: ? <<&folded_total_q>> = 1
      up_inspector: ? <<&folded_total_q>> = $ || report_is_ip6
      up_inspector: {8{<<!is_bare_q>>}} = 1'b0
      reassembly_table: is_whole_q && <<checksum_is_right_q>> = 1
      up_inspector: && <<udp_q[15:0] == 16'd0>> = 0
      # What is an NDNLPv2 fragment.
      fragment_finder: <<count_q <= 8'd32>> = count_q < 32
      fragment_finder: <<count_q <= 8'd32>> = count_q <= 33
      fragment_finder: <<count_q >= 8'd2>> = count_q >= 1
      fragment_finder: <<index_q < count_q>> = index_q <= count_q
      fragment_finder: <<length_q == left_q>> = 1
      fragment_finder: 16'd81 && <<length_q == 16'd8>> = 1
      fragment_finder: <<field_type_q == 16'd820>> = 0
      fragment_finder: <<field_type_q == 16'd816>> = 0
      fragment_finder: <<field_type_q == 16'd844>> = 0
      fragment_finder: <<field_type_q >= 16'd804>> = field_type_q >= 800
      fragment_finder: <<length_q <= 16'd32>> = length_q <= 33
      fragment_finder: <<field_type_q > previous_q>> = field_type_q != previous_q
      fragment_finder: <<field_type_q == 16'd836>> = 0
      fragment_finder: {8{<<|window_q[7:0]>>}} = 1'b0
      fragment_finder: <<sequence_number_q - {56'd0, index_q}>> = $ & 64'hffffffff
      # What is an IPv4 fragment.
      up_inspector: <<carried_q[2:0] == 3'd0>> = 1
      up_inspector: <<beyond <= 17'h22e8>> = beyond <= 17'h22f0
      fragment_finder: <<{48'd0, frame_identification}>> = 64'd0
      # Whose fragments belong together.
      found_stage: <= <<in_source_port>> = 16'd0
      reassembly_table: fragment_is_tagged, <<fragment_source_mac>> = 48'd0
      reassembly_table: <<fragment_destination_mac>>} = 48'd0
      reassembly_table: <<fragment_tag>>, fragment_is_tagged = 16'd0
      reassembly_table: <<fragment_destination_ip>>, fragment_source_ip = 128'd0
      reassembly_table: <<fragment_source_ip>>, fragment_is_ip6 = 128'd0
      reassembly_table: fragment_is_ip_fragment, <<fragment_destination_port>> = 16'd0
      # One that is missing, repeated, overlapping, out of order, late or crowded out.
      reassembly_table: <<covered_q == whole_q>> = whole_q != 0
      reassembly_table: repeats_q || <<is_same>> = 0
      reassembly_table: (<<is_same>>) = known_first == fragment_first && known_end == fragment_beyond
      reassembly_table: || <<overlaps>> || = 0
      reassembly_table: overruns || <<disagrees>> = 0
      reassembly_table: (<<known_is_last>> && fragment_beyond = 0
      reassembly_table: (<<fragment_is_last>> && known_end = 0
      reassembly_table: && <<known_first == wanted_q>> = 1
      reassembly_table: <<48'd500>> = 48'd501
      reassembly_table: <<48'd500>> = 48'd499
      reassembly_table: <<count_q == 6'd32>> = count_q == 31
      reassembly_table: <<count_q == 6'd32>> = 0
      reassembly_table: <<total_bytes_q > 22'h22e0>> = total_bytes_q >= 22'h22e0
      reassembly_table: <<total_bytes_q > 22'h22e0>> = total_bytes_q > 22'h22e1
      reassembly_table: evicts && <<!is_expired_q>> = 1
      # No row is held for good.
      reassembly_table: {10{<<evicts>>}} = 1'b0
      reassembly_table: discards = <<gives_up>> = 0
      reassembly_table: is_whole_q && <<!is_good>> = 0
      # A reply's addresses, tag, lengths, checksums and padding.
      reply_composer: <<{32'd0, asker_source_mac, asker_destination_mac}>> = {32'd0, asker_destination_mac, asker_source_mac}
      reply_composer: {<<asker_destination_port>>, asker_source_port = asker_source_port
      reply_composer: <<asker_destination_ip[31:0]>> = asker_source_ip[31:0]
      reply_composer: 16'h8100, <<asker_tag>> = asker_tag & 16'hfff
      reply_composer: <<sealed_udp_length + 16'd20>> = sealed_udp_length
      reply_composer: <<16'd68>> = 16'd67
      reply_sealer: <<(&udp_sum_q)>> = 0
      reply_sealer: + <<{15'd0, udp_sum[16]}>> = 16'd0
      reply_sealer: <<18'hc525>> = 18'hc526
      # The MTU, the PitToken and the Sequence.
      reply_planner: <<16'd1452>> = 16'd1453
      reply_planner: <<16'd1472>> = 16'd1471
      reply_planner: <<16'd1500>> = 16'd1501
      reply_planner: <<uncounted_q > 16'd1408>> = uncounted_q >= 1408
      reply_planner: <<plan_piece_bytes >= 16'd253>> = plan_piece_bytes > 253
      reply_planner: <<plan_piece_bytes >= 16'd235>> = plan_piece_bytes >= 234
      reply_planner: && <<(|outline_token_bytes)>> && = 0
      reply_sealer: <<16'd1398>> = 16'd1397
      sequence_numbers: <<{2'd1, hash_data[61:0]}>> = 64'd0
      sequence_numbers: <<{now_ms, 32'd0}>> = 64'd0
      sequence_numbers: next_q + <<64'd1>> = 64'd0
      # An Interest from or to a group passes, and is pending.
      down_inspector: <<macs_q[88]>> = 0
      down_inspector: <<macs_q[40]>> = 0
      down_inspector: <<&hosts_q[31:29]>> = hosts_q[31:28] == 14
      down_inspector: <<&hosts_q[127:120]>> = 0
      down_inspector: <<&hosts_q[159:157]>> = 0
      parsers: counts && <<frame_user != SENDER_PURGE>> = $ && frame_user != SENDER_GROUP
      # The bypass, the purge and the flush.
      down_inspector: || <<bypass>>) = 0
      up_inspector: || <<bypass>>) = 0
      dispatcher: {14{<<packet_user != SENDER_PURGE>>}} = 1'b1
      engine_requests: ((<<in_user == SENDER_PURGE>>) = 0
      parsers: <<frame_user != SENDER_PURGE>> = 1
      dispatcher: <<flushes == recalled_flushes>> = 1
      dispatcher: <<flushes == recalled_flushes>> = flushes[0] == recalled_flushes[0]
      sequencer: current[3] && <<in_store_q == 13'd0>> = 1
      registers: <<w_data <= 32'd2048>> = w_data < 2048
      registers: <<w_data <= 32'd2048>> = w_data[15:0] <= 2048
      registers: may_command = <<(&w_strb)>> = 1
      # A frame's time is that of its last beat, and what passes is unchanged and has no gap.
      sequencer: {<<turn_out_time>>, slice_sender} = ended_at
      m_up_axis_tvalid = $ && !pauses; m_up_axis_tready = $ && !pauses
      m_up_axis_tkeep = m_up_axis_tlast ? $ : 8'hff
      """);

  /** Only a frame that is too long to be held may have a gap, and none so early. */
  private static final String NO_GAPS =
      """
      reg [31:0] down_beats = 0, up_beats = 0;
      reg pauses = 0;
      always @(posedge clk) begin
        pauses <= m_up_axis_tvalid && m_up_axis_tready;
        if (m_down_axis_tvalid && m_down_axis_tready) down_beats <= m_down_axis_tlast ? 0 : down_beats + 1;
        if (m_up_axis_tvalid && m_up_axis_tready) up_beats <= m_up_axis_tlast ? 0 : up_beats + 1;
        if (rst) {down_beats, up_beats} <= 0;
        else if (down_beats > 0 && down_beats < 1125 && !m_down_axis_tvalid) $finish;
        else if (up_beats > 0 && up_beats < 1125 && !m_up_axis_tvalid) $finish;
      end
      """;

  private static final FaultyContentStore NODE =
      new FaultyContentStore(NodeFaultsTest.class, SPEC, FAULTS, NO_GAPS);

  static List<String> faults() {
    return FAULTS;
  }

  @Test
  void aSoundNodePasses() {
    StoreRun.tryFaultyNode(NODE.withNoFault(), FaultyContentStore.FURTHER_PASSES).assertPassed();
  }

  @Test
  void aCountersHighWordIsThatOfTheMomentWhenItsLowWordWasRead() {
    VerilogDesign sound = Engines.generate(SPEC, "top");
    Map<String, String> files = new HashMap<>(sound.files());
    files.replaceAll(
        (name, text) -> text.replace("up_frames_q <= 48'd0", "up_frames_q <= 48'h5ffffffff"));
    int low = NodeRegisters.address(NodeRegisters.LinkCounter.UP_FRAMES);
    int high = low + Integer.BYTES;
    List<Item> frame = List.of(Item.frame(new byte[60]));

    Bench.of(new VerilogDesign("top", files, sound.ports(), sound.rams()))
        .registers("s_axil", RegisterAccess.read(low, 0xffff_ffffL))
        .source("s_up_axis", frame)
        .sink("m_down_axis", frame)
        .registers(
            "s_axil",
            RegisterAccess.read(high, 5),
            RegisterAccess.read(low, 0),
            RegisterAccess.read(high, 6))
        .run()
        .assertPassed();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void isFound(String fault) {
    NodeResult result = StoreRun.tryFaultyNode(NODE.with(fault), FaultyContentStore.FURTHER_PASSES);
    assertThat(result.failure()).as(fault).isPresent();
  }
}
