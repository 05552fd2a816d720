// The four-state twin of harness.cpp: the same records, echoes and verdicts, and one more,
//   unknown CYCLE OUTPUT BITS        a compared output held an X or a Z
// It cannot print "stopped", since $finish ends it too. So it prints each cycle before the edge.
module clockhand_harness;
  localparam STDIN = 32'h8000_0000;

  reg clock = 0;
  reg [63:0] cycle = 0;
  reg [63:0] first_wave_cycle;
  reg differed = 0;
  reg unknown = 0;
  reg relays = 0;
  reg [63:0] readiness;
  reg [63:0] last_cycle = ~64'd0;

  // Declares RECORD_BYTES, record, dut and the tasks compare_all and sample_all.
  `include "layout.vh"

  reg [8*RECORD_BYTES-1:0] raw;

  // A word at a time, since each step copies the whole record.
  function [8*RECORD_BYTES-1:0] reversed(input [8*RECORD_BYTES-1:0] bytes);
    integer i;
    reg [63:0] w;
    for (i = 0; i < RECORD_BYTES; i = i + 8) begin
      w = bytes[8*(RECORD_BYTES-8-i)+:64];
      reversed[8*i+:64] = {w[7:0], w[15:8], w[23:16], w[31:24], w[39:32], w[47:40], w[55:48], w[63:56]};
    end
  endfunction

  task compare(input integer output_index, input guard, input [63:0] actual, input [63:0] expected);
    if (guard && ^actual === 1'bx && !differed) begin
      $write("\nunknown %0d %0d %0b", cycle, output_index, actual);
      {differed, unknown} = 2'b11;
    end else if (guard && actual != expected && !unknown) begin
      if (!differed) $write("\ndiffered %0d", cycle);
      $write(" %0d %0d %0d", output_index, actual, expected);
      differed = 1;
    end
  endtask

  task drive;
    begin
      if (cycle == first_wave_cycle) begin
        $dumpfile("wave.vcd");
        $dumpvars(0, dut);
      end
      clock = 0;
      #4;
    end
  endtask

  task finish_cycle;
    begin
`ifdef CHECK_RESPONSE_BIT
      compare_all;
`else
      // A part's relay echoes every output, also those that mean nothing and may be unknown.
      if (!relays) compare_all;
`endif
      if (!differed) $display("clockhand edge %0d", cycle);
      #1 clock = !differed;
      #5 cycle = cycle + 1;
    end
  endtask

`ifdef RST_BIT
  reg waits = 0;
  reg [63:0] answers = 0;
  reg owes;
  reg again;

  task relay_step;
    begin
      again = 1;
      owes = 0;
`ifdef FOLLOW_UP_VALID_BIT
      owes = record[`FOLLOW_UP_VALID_BIT] && !record[`RST_BIT];
      if (owes) record[`FOLLOW_UP_VALID_BIT] = 0;
`endif
      while (again && !differed && cycle <= last_cycle) begin
        if (waits) record[`RSP_READY_BIT] = 0;
`ifdef FOLLOW_UP_VALID_BIT
        if (owes && answers >= record[`ANSWERS_BIT+:64] && readiness[cycle[5:0] ^ 6'd32])
          record[`FOLLOW_UP_VALID_BIT] = 1;
`endif
        drive;
        sample_all;
`ifdef CHECK_RESPONSE_BIT
        record[`CHECK_RESPONSE_BIT] = record[`RSP_VALID_BIT] === 1;
        sample_all;
`endif
        $write("\001%h", record);
        finish_cycle;
        waits = record[`RST_BIT] ? ~&readiness : waits && !record[`RSP_VALID_BIT];
        answers = record[`RST_BIT] ? 0 : answers + (record[`RSP_VALID_BIT] & record[`RSP_READY_BIT]);
        record[`RSP_READY_BIT] = readiness[cycle[5:0]];
        if (record[`REQ_READY_BIT]) record[`REQ_VALID_BIT] = 0;
`ifdef FOLLOW_UP_VALID_BIT
        if (record[`FOLLOW_UP_VALID_BIT] && record[`FOLLOW_UP_READY_BIT]) begin
          owes = 0;
          record[`FOLLOW_UP_VALID_BIT] = 0;
        end
`endif
        again = !record[`RST_BIT] && (record[`REQ_VALID_BIT] || owes);
        if (!differed && again) $write("\002");
        if (!differed && !again) $write("\003");
      end
      $fflush;
    end
  endtask
`endif

  initial begin
    if (!$value$plusargs("first=%d", first_wave_cycle)) first_wave_cycle = ~64'd0;
    relays = $value$plusargs("readiness=%h", readiness) && $value$plusargs("last=%d", last_cycle);
    while (!differed && cycle <= last_cycle && $fread(raw, STDIN) == RECORD_BYTES) begin
      // $fread puts the first byte at the top.
      record = reversed(raw);
      if (!relays) begin
        drive;
        finish_cycle;
      end
`ifdef RST_BIT
      else relay_step;
`endif
    end
    if (!differed) $write("\nagreed %0d", cycle);
    $display;
    $finish(0);
  end
endmodule
