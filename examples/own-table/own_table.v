// A cache of 16 names in registers. The table is ours, and every decision is the core's.
// A request is taken when req_valid and req_ready are high. Each has one response, in order.
module own_table (
  input  wire        clk,
  input  wire        rst,
  input  wire        req_valid,
  output wire        req_ready,
  input  wire [31:0] req_name,
  output reg         rsp_valid,        // High for one cycle
  output reg         rsp_hit,
  output reg  [3:0]  rsp_slot,         // Where the payload is, or after a miss where to put it
  output reg         rsp_evicted,      // The slot was that of rsp_evicted_name
  output reg  [31:0] rsp_evicted_name
);
  // All by the core's positions. A slot travels with its name, so that no payload has to move.
  reg [31:0] names [0:15], ghosts [0:15];
  reg [3:0]  slots [0:15];
  reg [15:0] is_name, is_ghost;
  reg [3:0]  fresh_slot;
  reg [31:0] last_name;

  // Compare with all names and ghosts at once. At most one of them matches.
  reg       hit, ghost_hit;
  reg [3:0] found;
  integer   i;
  always @* begin
    {hit, ghost_hit, found} = 6'd0;
    for (i = 0; i < 16; i = i + 1) begin
      if (is_name[i] && names[i] == req_name) {hit, found} = {1'b1, i[3:0]};
      if (is_ghost[i] && ghosts[i] == req_name) {ghost_hit, found} = {1'b1, i[3:0]};
    end
  end

  // A hit is a use, which has no answer. A miss asks for room, and its last answer admits it.
  wire       answer, moves, ghost_moves, ghost_drops, evicts, ghost_keeps, admits;
  wire [3:0] at, to, ghost_at, ghost_to;
  clockhand_core_compact_car core (
    .clk(clk), .rst(rst), .req_valid(req_valid), .req_ready(req_ready),
    .req_op(!hit), .req_position(found), .req_ghost(ghost_hit),
    .rsp_valid(answer), .rsp_ready(1'b1), .rsp_position(at), .rsp_moves(moves), .rsp_move_to(to),
    .rsp_ghost_position(ghost_at), .rsp_ghost_moves(ghost_moves), .rsp_ghost_move_to(ghost_to),
    .rsp_ghost_drops(ghost_drops), .rsp_evicts(evicts), .rsp_ghost_keeps(ghost_keeps),
    .rsp_admits(admits));

  wire        taken = req_valid && req_ready;
  wire [31:0] newcomer = taken ? req_name : last_name;  // An answer may come with its request
  wire [3:0]  victim = moves ? to : at;                 // Where it is before this cycle's swap
  wire [3:0]  slot = evicts ? slots[victim] : fresh_slot;

  always @(posedge clk) begin
    last_name <= newcomer;
    rsp_valid <= taken && hit;
    {rsp_hit, rsp_slot, rsp_evicted} <= {1'b1, slots[found], 1'b0};
    // The steps of an answer, in the data sheet's order: of two writes to a place, the later wins.
    if (answer) begin
      if (moves) begin
        {names[at], names[to]} <= {names[to], names[at]};
        {slots[at], slots[to]} <= {slots[to], slots[at]};
      end
      if (ghost_moves) {ghosts[ghost_at], ghosts[ghost_to]} <= {ghosts[ghost_to], ghosts[ghost_at]};
      if (ghost_drops) is_ghost[ghost_at] <= 1'b0;
      if (ghost_keeps) {is_ghost[ghost_at], ghosts[ghost_at]} <= {1'b1, names[victim]};
      if (admits) begin
        {is_name[at], names[at], slots[at]} <= {1'b1, newcomer, slot};
        if (!evicts) fresh_slot <= fresh_slot + 4'd1;
        {rsp_valid, rsp_hit, rsp_slot} <= {1'b1, 1'b0, slot};
        {rsp_evicted, rsp_evicted_name} <= {evicts, names[victim]};
      end
    end
    if (rst) {is_name, is_ghost, fresh_slot, rsp_valid} <= 0;
  end
endmodule
