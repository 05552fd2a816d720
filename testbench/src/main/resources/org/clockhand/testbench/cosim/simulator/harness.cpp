// Drives a Verilated design from records on standard input and compares its outputs with theirs.
// A record is one cycle: RECORD_WORDS 64-bit words, laid out as layout.h says.
//
// Usage: simulator +seed=N [+first=CYCLE] [+readiness=HEX +last=CYCLE]
// A wave build writes wave.vcd from the cycle +first on.
//
// The verdict is one line on standard output; all that the design prints goes to standard error.
//   agreed CYCLES                    the input ended after so many cycles, all compared
//   differed CYCLE {OUTPUT ACTUAL EXPECTED}
//   stopped CYCLE                    the design called $finish, $stop or $fatal
//
// With +readiness it is a relay for an engine of unknown timing; see Relay.java. Before the verdict
// it prints, for each cycle: the byte 1, the record with the engine's outputs in it as one
// hexadecimal number, and the byte 2 unless the cycle failed.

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

const size_t kRecordBytes = RECORD_WORDS * sizeof(Word);
// Half the pipe at a time, so that a faster sender is woken seldom.
const size_t kBufferRecords = (1 << 19) / kRecordBytes + 1;
Word buffer[kBufferRecords * RECORD_WORDS];

#define MASK(bits) (~0ULL >> (64 - (bits)))

// A port of any width is a little-endian number. These take a run of bits within eight bytes.
inline Word get(const void* number, int low, int bits) {
  Word bytes = 0;
  memcpy(&bytes, (const char*)number + low / 8, (low % 8 + bits + 7) / 8);
  return bytes >> low % 8 & MASK(bits);
}

inline void set(void* number, int low, int bits, Word value) {
  Word bytes = 0;
  size_t count = (low % 8 + bits + 7) / 8;
  memcpy(&bytes, (char*)number + low / 8, count);
  bytes = bytes & ~(MASK(bits) << low % 8) | (value & MASK(bits)) << low % 8;
  memcpy((char*)number + low / 8, &bytes, count);
}

#define FIELD(word, shift, bits) (record[word] >> (shift) & MASK(bits))
#define DRIVE(port, low, width, word, shift, bits) set(&dut.port, low, width, FIELD(word, shift, bits));
#define DIFFERENCE(port, low, width, word, shift, bits, guard_word, guard_shift, constant) \
  ((get(&dut.port, low, width) ^ FIELD(word, shift, bits)) & -FIELD(guard_word, guard_shift, 1))
#define OR_DIFFERENCE(...) | DIFFERENCE(__VA_ARGS__)
#define PRINT_DIFFERENCE(port, low, width, word, shift, bits, ...)                                  \
  if (DIFFERENCE(port, low, width, word, shift, bits, __VA_ARGS__)) {                               \
    fprintf(verdict, " %d %llu %llu", output, get(&dut.port, low, width), FIELD(word, shift, bits)); \
  }                                                                                                 \
  output++;
#define SAMPLE(port, low, width, word, shift, bits, guard_word, guard_shift, constant) \
  if (!constant && FIELD(guard_word, guard_shift, 1)) {                                \
    set(&record[word], shift, bits, get(&dut.port, low, width));                       \
  }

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

struct Bench {
  VerilatedContext& context;
  Vdut& dut;
  Wave& wave;
  FILE* verdict;
  Word cycle = 0;

  void drive(const Word* record) {
    INPUTS(DRIVE)
    SET_CLOCK(0);
    dut.eval();
    wave.dump(cycle, 0);
  }

  // Compares, and takes the clock edge. Returns false, with the verdict printed, if the cycle fails.
  bool finishCycle(const Word* record) {
    if (0 OUTPUTS(OR_DIFFERENCE)) {
      int output = 0;
      fprintf(verdict, "\ndiffered %llu", cycle);
      OUTPUTS(PRINT_DIFFERENCE)
      wave.dump(cycle, 5);
      return false;
    }
    SET_CLOCK(1);
    dut.eval();
    wave.dump(cycle, 5);
    if (context.gotFinish()) {
      fprintf(verdict, "\nstopped %llu", cycle);
      return false;
    }
    cycle++;
    return true;
  }

  void compare() {
    while (size_t count = readRecords()) {
      for (const Word* record = buffer; count > 0; count--, record += RECORD_WORDS) {
        drive(record);
        if (!finishCycle(record)) return;
      }
    }
    fprintf(verdict, "agreed %llu", cycle);
  }

#ifdef RST_BIT
#define FLAG(bit) FIELD(0, bit, 1)

  void relay(Word readiness, Word last) {
    // A sink that stalls at all waits for the first rsp_valid after a reset, as AXI lets it.
    bool waits = false;
    while (size_t count = readRecords()) {
      for (Word* record = buffer; count > 0; count--, record += RECORD_WORDS) {
        do {
          if (cycle > last) return;
          if (waits) set(record, RSP_READY_BIT, 1, 0);
          drive(record);
          sample(record);
          echo(record);
          if (!finishCycle(record)) return;
          putc_unlocked(2, verdict);
          waits = FLAG(RST_BIT) ? readiness != ~0ULL : waits && !FLAG(RSP_VALID_BIT);
          set(record, RSP_READY_BIT, 1, readiness >> cycle % 64);
        } while (!FLAG(RST_BIT) && FLAG(REQ_VALID_BIT) && !FLAG(REQ_READY_BIT));
      }
      fflush(verdict);
    }
  }

  // The first round finds rsp_valid, which says whether there is a response for the second.
  void sample(Word* record) {
    OUTPUTS(SAMPLE)
    set(record, CHECK_RESPONSE_BIT, 1, FLAG(RSP_VALID_BIT));
    OUTPUTS(SAMPLE)
  }

  void echo(const Word* record) {
    putc_unlocked(1, verdict);
    for (int digit = 16 * RECORD_WORDS - 1; digit >= 0; digit--) {
      putc_unlocked("0123456789abcdef"[FIELD(digit / 16, digit % 16 * 4, 4)], verdict);
    }
  }
#endif

  void run(char** argv) {
#ifdef RST_BIT
    if (const char* readiness = option(argv, "+readiness=")) {
      return relay(strtoull(readiness, 0, 16), strtoull(option(argv, "+last="), 0, 10));
    }
#endif
    compare();
  }
};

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
    harness::Bench{context, dut, wave, verdict}.run(argv);
  }
  dut.final();
#ifdef VM_COVERAGE
  context.coveragep()->write("coverage.dat");
#endif
  fputc('\n', verdict);
  return fclose(verdict) == 0 ? 0 : 1;
}
