// The least that any harness must do: offers each key of a file as an access, and compares nothing.
// Prints the cycles, the hits and the seconds of the loop alone, by the clock and of CPU.

#include "Vdut.h"
#include "verilated.h"

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <vector>

// The runtime is built for a harness that brings its own.
void vl_finish(const char*, int, const char*) { exit(1); }

int main(int, char** argv) {
  std::vector<unsigned long long> keys;
  FILE* file = fopen(argv[1], "rb");
  for (unsigned long long key; fread(&key, sizeof key, 1, file) == 1;) keys.push_back(key);
  const size_t count = keys.size();
  keys.push_back(0);

  VerilatedContext context;
  context.threads(1);
  Vdut dut(&context);
  dut.rst = 1;
  dut.clk = 0;
  dut.eval();
  dut.clk = 1;
  dut.eval();
  dut.rst = 0;
  dut.req_op = 0;
  dut.rsp_ready = 1;

  size_t cycles = 1, sent = 0, answered = 0, hits = 0;
  const auto start = std::chrono::steady_clock::now();
  const std::clock_t cpu = std::clock();
  for (; answered < count; cycles++) {
    dut.req_valid = sent < count;
    dut.req_key = keys[sent];
    dut.clk = 0;
    dut.eval();
    sent += dut.req_valid & dut.req_ready;
    answered += dut.rsp_valid;
    hits += dut.rsp_valid & dut.rsp_hit;
    dut.clk = 1;
    dut.eval();
  }
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  printf("%zu %zu %f %f\n", cycles, hits, time.count(),
         double(std::clock() - cpu) / CLOCKS_PER_SEC);
}
