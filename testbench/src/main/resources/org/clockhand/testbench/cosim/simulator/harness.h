// What every harness starts with: the design with random contents, its waveform, and main.

#include "Vdut.h"
#include "layout.h"
#include "verilated.h"
#ifdef CLOCKHAND_WAVE
#include "verilated_vcd_c.h"
#endif

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace harness {

typedef unsigned long long Word;

#define MASK(bits) (~0ULL >> (64 - (bits)))

// The text after +NAME= among the arguments, if there is one.
const char* option(char** argv, const char* prefix) {
  for (; *argv; argv++) {
    if (strncmp(*argv, prefix, strlen(prefix)) == 0) return *argv + strlen(prefix);
  }
  return 0;
}

#ifdef CLOCKHAND_WAVE
class Wave {
 public:
  Wave(Vdut& dut, char** argv) : first_(strtoull(option(argv, "+first="), 0, 10)) {
    dut.trace(&file_, 99);
    file_.set_time_unit("1ns");
    file_.set_time_resolution("1ns");
    file_.open("wave.vcd");
  }
  ~Wave() { file_.close(); }

  // Cycle n is compared at 10n ns and has its rising edge 5 ns later.
  void dump(Word cycle, int offset) {
    if (cycle >= first_) file_.dump(uint64_t(10 * cycle + offset));
  }

 private:
  VerilatedVcdC file_;
  const Word first_;
};
#else
struct Wave {
  Wave(Vdut&, char**) {}
  void dump(Word, int) {}
};
#endif

// The two halves of a cycle.
struct Clocked {
  Clocked(VerilatedContext& context, Vdut& dut, Wave& wave) : context(context), dut(dut), wave(wave) {}

  void fall(Word cycle) {
    SET_CLOCK(0);
    dut.eval();
    wave.dump(cycle, 0);
  }

  // Returns false if the design has stopped the simulation.
  bool rise(Word cycle) {
    SET_CLOCK(1);
    dut.eval();
    wave.dump(cycle, 5);
    return !context.gotFinish();
  }

  VerilatedContext& context;
  Vdut& dut;
  Wave& wave;
};

// The harness itself. All that the design prints goes to standard error, and not to the verdict.
void run(VerilatedContext& context, Vdut& dut, Wave& wave, FILE* verdict, char** argv);

}  // namespace harness

// Replaces Verilator's own, which ends the process when two assertions fail in one cycle.
void vl_finish(const char* file, int line, const char*) {
  printf("$finish at %s:%d\n", file, line);
  Verilated::threadContextp()->gotFinish(true);
}

int main(int, char** argv) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // A design that hangs would never see its input close.
  fcntl(STDIN_FILENO, F_SETPIPE_SZ, 1 << 20);
#endif
  FILE* verdict = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);

  VerilatedContext context;
  context.threads(1);
  context.fatalOnError(false);
#ifdef VM_COVERAGE
  context.randReset(0);  // Random contents would count as toggles.
#else
  context.randReset(2);
#endif
  context.randSeed(atoi(harness::option(argv, "+seed=")));
#ifdef CLOCKHAND_WAVE
  context.traceEverOn(true);
#endif
  Vdut dut(&context);
  {
    harness::Wave wave(dut, argv);
    harness::run(context, dut, wave, verdict, argv);
  }
  dut.final();
#ifdef VM_COVERAGE
  context.coveragep()->write("coverage.dat");
#endif
  fputc('\n', verdict);
  return fclose(verdict) == 0 ? 0 : 1;
}
