// The four-state twin of harness.cpp: the same records and verdicts, and one more,
//   unknown CYCLE OUTPUT BITS        a compared output held an X or a Z
module clockhand_harness;
  localparam STDIN = 32'h8000_0000;

  reg clock = 0;
  reg [63:0] cycle = 0;
  reg [63:0] first_wave_cycle;
  reg differed = 0;
  reg unknown = 0;

  // Declares RECORD_BYTES, record, dut and the task compare_all.
  `include "layout.vh"

  reg [8*RECORD_BYTES-1:0] raw;

  function [8*RECORD_BYTES-1:0] reversed(input [8*RECORD_BYTES-1:0] bytes);
    integer i;
    for (i = 0; i < RECORD_BYTES; i = i + 1) reversed[8*i+:8] = bytes[8*(RECORD_BYTES-1-i)+:8];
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

  initial begin
    if (!$value$plusargs("first=%d", first_wave_cycle)) first_wave_cycle = ~64'd0;
    while (!differed && $fread(raw, STDIN) == RECORD_BYTES) begin
      if (cycle == first_wave_cycle) begin
        $dumpfile("wave.vcd");
        $dumpvars(0, dut);
      end
      // $fread puts the first byte at the top.
      record = reversed(raw);
      clock = 0;
      #4 compare_all;
      #1 clock = !differed;
      #5 cycle = cycle + 1;
    end
    if (!differed) $write("\nagreed %0d", cycle);
    $display;
    $finish(0);
  end
endmodule
