// A cache of 64 payloads. The engine says which slot a key has, and the RAM holds the payloads.
module payload_cache (
  input  wire        clk, rst,
  input  wire        req_valid,
  output wire        req_ready,
  input  wire [31:0] req_key,
  output reg         hit,         // The oldest request hit, and this is its payload.
  output reg  [31:0] hit_data,
  output wire        miss,        // The oldest request missed, and waits for a fill.
  input  wire        fill,
  input  wire [31:0] fill_data
);
  wire       rsp_valid, rsp_hit, rsp_stored;
  wire [5:0] slot;

  cache engine (
    .clk(clk), .rst(rst),
    .req_valid(req_valid), .req_ready(req_ready), .req_op(2'd0), .req_key(req_key),
    .rsp_valid(rsp_valid), .rsp_ready(rsp_hit || fill),
    .rsp_hit(rsp_hit), .rsp_stored(rsp_stored), .rsp_slot(slot),
    .rsp_ghost(), .rsp_evicted(), .rsp_evicted_key()
  );

  reg [31:0] payloads [0:63];
  assign miss = rsp_valid && !rsp_hit;

  always @(posedge clk) begin
    if (miss && fill && rsp_stored) payloads[slot] <= fill_data;
    else hit_data <= payloads[slot];
    hit <= !rst && rsp_valid && rsp_hit;
  end
endmodule
