// Plays requests.txt to payload_cache, fills each miss, and checks the payload of each hit.
module bench;
  localparam MOST_REQUESTS = 100000;

  reg clk = 0, rst = 1;
  always #5 clk = !clk;

  // The origin server: any function of the key will do.
  function [31:0] payload(input [31:0] key);
    payload = key * 32'h9e3779b1 + 1;
  endfunction

  reg [31:0] keys [0:MOST_REQUESTS];
  integer file, total = 0, sent = 0, served = 0, hits = 0;

  wire        req_valid = !rst && sent < total;
  wire        req_ready, hit, miss;
  wire [31:0] hit_data;
  wire [31:0] oldest = keys[served];
  // A hit shows a cycle late, so it may still be the oldest request while the next one misses.
  wire        fill = miss && !hit;

  payload_cache dut (
    .clk(clk), .rst(rst), .req_valid(req_valid), .req_ready(req_ready), .req_key(keys[sent]),
    .hit(hit), .hit_data(hit_data), .miss(miss), .fill(fill), .fill_data(payload(oldest))
  );

  initial begin
    file = $fopen("requests.txt", "r");
    while (total < MOST_REQUESTS && $fscanf(file, "%d", keys[total]) == 1) total = total + 1;
    if (total == 0) $fatal(1, "requests.txt has no decimal keys.");
    @(posedge clk) rst <= 0;
    repeat (1000 * total) @(posedge clk);
    $fatal(1, "Request %0d is never served.", served + 1);
  end

  always @(posedge clk) if (!rst) begin
    if (req_valid && req_ready) sent <= sent + 1;
    if (hit || fill) served <= served + 1;
    if (hit) hits <= hits + 1;
    if (hit && hit_data !== payload(oldest)) $fatal(1, "Request %0d got a wrong payload.", served + 1);
    if (served == total) begin
      $display("%0d requests, %0d hits, every payload right", total, hits);
      $finish(0);
    end
  end
endmodule
