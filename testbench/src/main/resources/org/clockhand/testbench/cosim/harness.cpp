// Drives a Verilated design from records on standard input and compares its outputs with theirs.
// A record is one cycle: RECORD_WORDS 64-bit words, laid out as layout.h says.
//
// Usage: simulator SEED FIRST_WAVE_CYCLE (a wave build writes wave.vcd)
//
// The verdict is one line on standard output; all that the design prints goes to standard error.
//   agreed CYCLES                    the input ended after so many cycles, all compared
//   differed CYCLE {OUTPUT ACTUAL EXPECTED}
//   stopped CYCLE                    the design called $finish, $stop or $fatal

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
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace harness {

typedef unsigned long long Word;

const size_t kRecordBytes = RECORD_WORDS * sizeof(Word);
// Half the pipe at a time, so that a faster sender is woken seldom.
const size_t kBufferRecords = (1 << 19) / kRecordBytes + 1;
Word buffer[kBufferRecords * RECORD_WORDS];

#define FIELD(word, shift, bits) (record[word] >> (shift) & ~0ULL >> (64 - (bits)))
#define DRIVE(port, word, shift, bits) dut.port = FIELD(word, shift, bits);
#define DIFFERENCE(port, word, shift, bits, guard_word, guard_shift) \
  ((dut.port ^ FIELD(word, shift, bits)) & -FIELD(guard_word, guard_shift, 1))
#define OR_DIFFERENCE(...) | DIFFERENCE(__VA_ARGS__)
#define PRINT_DIFFERENCE(port, word, shift, bits, ...)                             \
  if (DIFFERENCE(port, word, shift, bits, __VA_ARGS__)) {                          \
    fprintf(verdict, " %d %llu %llu", output, Word(dut.port), FIELD(word, shift, bits)); \
  }                                                                                \
  output++;

#ifdef CLOCKHAND_WAVE
class Wave {
 public:
  Wave(Vdut& dut, char** argv) : first_(strtoull(argv[2], 0, 10)) {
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

// Returns the number of whole records read, which is 0 only at the end of the input.
size_t readRecords() {
  size_t filled = 0;
  do {
    ssize_t count = read(STDIN_FILENO, (char*)buffer + filled, sizeof buffer - filled);
    if (count == 0 && filled == 0) return 0;
    if (count <= 0) {
      fputs("The input broke off in the middle of a cycle.\n", stderr);
      exit(1);
    }
    filled += count;
  } while (filled % kRecordBytes != 0);
  return filled / kRecordBytes;
}

void simulate(VerilatedContext& context, Vdut& dut, Wave& wave, FILE* verdict) {
  Word cycle = 0;
  while (size_t count = readRecords()) {
    for (const Word* record = buffer; count > 0; count--, cycle++, record += RECORD_WORDS) {
      INPUTS(DRIVE)
      SET_CLOCK(0);
      dut.eval();
      wave.dump(cycle, 0);
      if (0 OUTPUTS(OR_DIFFERENCE)) {
        int output = 0;
        fprintf(verdict, "differed %llu", cycle);
        OUTPUTS(PRINT_DIFFERENCE)
        wave.dump(cycle, 5);
        return;
      }
      SET_CLOCK(1);
      dut.eval();
      wave.dump(cycle, 5);
      if (context.gotFinish()) {
        fprintf(verdict, "stopped %llu", cycle);
        return;
      }
    }
  }
  fprintf(verdict, "agreed %llu", cycle);
}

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
  context.randSeed(atoi(argv[1]));
#ifdef CLOCKHAND_WAVE
  context.traceEverOn(true);
#endif
  Vdut dut(&context);
  {
    harness::Wave wave(dut, argv);
    harness::simulate(context, dut, wave, verdict);
  }
  dut.final();
#ifdef VM_COVERAGE
  context.coveragep()->write("coverage.dat");
#endif
  fputc('\n', verdict);
  return fclose(verdict) == 0 ? 0 : 1;
}
