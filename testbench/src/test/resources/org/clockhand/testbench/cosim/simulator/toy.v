// A four-entry FIFO engine for testing the harness. A request for one of the keys below makes it
// misbehave in a way that its model does not, so one build serves for many faults.
module toy (
    input clk,
    input rst,
    input req_valid,
    output req_ready,
    input [1:0] req_op,
    input [15:0] req_key,
    output reg rsp_valid,
    input rsp_ready,
    output reg rsp_hit,
    output reg rsp_stored,
    output rsp_ghost,
    output reg [1:0] rsp_slot,
    output reg rsp_evicted,
    output reg [15:0] rsp_evicted_key
);
  localparam WRONG_SLOT = 16'hbad0, TWO_ASSERTIONS = 16'hbad1, UNSET_RAM = 16'hbad2;
  localparam HANG = 16'hbad3, LATE_EXTRA = 16'hbad4, DEAF = 16'hbad5, MUTE = 16'hbad6;
  localparam FICKLE = 16'hbad7, COY = 16'hbad8, REFUSED = 16'hbb00;

  reg [15:0] keys[0:3];
  reg [15:0] never_written[0:1];
  reg [3:0] used;
  reg [1:0] hand;
  reg [2:0] clearing;
  reg [7:0] extra;
  reg [63:0] spin;
  reg deaf, fickle, coy;
  wire [3:0] match = used & {keys[3] == req_key, keys[2] == req_key, keys[1] == req_key, keys[0] == req_key};
  wire store = match == 0 && !req_op[0] && (req_key < REFUSED || req_key >= REFUSED + 1280);
  wire take = req_valid && req_ready;

  assign req_ready = clearing == 0 && !rsp_valid && !deaf && !coy;
  assign rsp_ghost = 0;

  always @(posedge clk) begin
    if (clearing != 0) clearing <= clearing - 1;
    if (rsp_ready || fickle) rsp_valid <= 0;
    if (coy && rsp_ready) {rsp_valid, coy} <= 2'b10;
    extra <= {extra[6:0], take && req_key == LATE_EXTRA};
    if (extra[7]) rsp_valid <= 1;
    if (take) begin
      rsp_valid <= req_key != MUTE && req_key != COY;
      {deaf, fickle, coy} <= {req_key == DEAF, req_key == FICKLE, req_key == COY};
      rsp_hit <= match != 0;
      rsp_stored <= store;
      rsp_slot <= (store ? hand : {match[3] | match[2], match[3] | match[1]}) ^ (req_key == WRONG_SLOT);
      rsp_evicted <= store && used[hand];
      rsp_evicted_key <= req_key == UNSET_RAM ? never_written[hand[0]] : store && used[hand] ? keys[hand] : 0;
      if (store) begin
        keys[hand] <= req_key;
        used[hand] <= 1;
        hand <= hand + 1;
      end
      if (!rst && req_key == TWO_ASSERTIONS) begin
        $display("toy assertion failed");
        $finish;
        $finish;
      end
      if (!rst && req_key == HANG) for (spin = 0; spin != ~64'd0; spin = spin + 1) hand <= spin[1:0];
    end
    if (rst) begin
      {used, hand, rsp_valid, extra, deaf, fickle, coy} <= 0;
      clearing <= 5;
    end
  end
endmodule
