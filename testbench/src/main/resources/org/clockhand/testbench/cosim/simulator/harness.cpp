// Drives a Verilated design from records on standard input and compares its outputs with theirs.
// It follows harness.h. A record is one cycle: RECORD_WORDS 64-bit words, laid out as layout.h says.
//
// Usage: simulator +seed=N [+first=CYCLE] [+readiness=HEX +last=CYCLE]
// A wave build writes wave.vcd from the cycle +first on.
//
// The verdict is one line on standard output; all that the design prints goes to standard error.
//   agreed CYCLES                    the input ended after so many cycles, all compared
//   differed CYCLE {OUTPUT ACTUAL EXPECTED}
//   stopped CYCLE                    the design called $finish, $stop or $fatal
//
// With +readiness it is a relay for hardware of unknown timing; see Relay.java. Before the verdict
// it prints, for each cycle: the byte 1, the record with the design's outputs in it as one
// hexadecimal number, and unless the cycle failed the byte 2, or 3 if it was its step's last.
//
// Where layout.h has STEP_WORDS, the rest of the record is the pins of a memory, which a library
// serves. A step is then just so many words, and an echo is +echo words. There is one more verdict:
//   broke CYCLE RULE                 the design broke a rule of the memory

namespace harness {

#ifdef STEP_WORDS
#define HAS_MEMORY
void attachMemory(Word* pins);
void driveMemory(Word cycle, bool inReset);
// Returns the rule that was broken, if any. EngineLayout.java says what the notes hold.
const char* observeMemory(bool inReset, Word& notes);
#else
#define STEP_WORDS RECORD_WORDS
#endif

const size_t kRecordBytes = STEP_WORDS * sizeof(Word);
// Half the pipe at a time, so that a faster sender is woken seldom.
const size_t kBufferRecords = (1 << 19) / kRecordBytes + 1;
Word buffer[kBufferRecords * STEP_WORDS];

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
#define SAMPLE(port, low, width, word, shift, bits, guard_word, guard_shift, constant) \
  if (!constant && FIELD(guard_word, guard_shift, 1)) {                                \
    set(&record[word], shift, bits, get(&dut.port, low, width));                       \
  }
#define DIFFERENCE(port, low, width, word, shift, bits, guard_word, guard_shift, constant) \
  ((get(&dut.port, low, width) ^ FIELD(word, shift, bits)) & -FIELD(guard_word, guard_shift, 1))
#define OR_DIFFERENCE(...) | DIFFERENCE(__VA_ARGS__)
#define PRINT_DIFFERENCE(port, low, width, word, shift, bits, ...)                                  \
  if (DIFFERENCE(port, low, width, word, shift, bits, __VA_ARGS__)) {                               \
    fprintf(verdict, " %d %llu %llu", output, get(&dut.port, low, width), FIELD(word, shift, bits)); \
  }                                                                                                 \
  output++;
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

struct Comparer : Clocked {
  FILE* verdict;
  Word cycle = 0;

  void drive(const Word* record) {
    INPUTS(DRIVE)
    fall(cycle);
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
    if (!rise(cycle)) {
      fprintf(verdict, "\nstopped %llu", cycle);
      return false;
    }
    cycle++;
    return true;
  }

  void compare() {
    while (size_t count = readRecords()) {
      for (const Word* record = buffer; count > 0; count--, record += STEP_WORDS) {
        drive(record);
        if (!finishCycle(record)) return;
      }
    }
    fprintf(verdict, "agreed %llu", cycle);
  }

#ifdef RST_BIT
#define FLAG(bit) FIELD(bit / 64, bit % 64, 1)

  // A sink that stalls at all waits for the first rsp_valid after a reset, as AXI lets it.
  bool waits = false;
  Word answers = 0;

  int echoedWords = RECORD_WORDS;

  void relay(Word readiness, Word last) {
    Word record[RECORD_WORDS] = {};
#ifdef HAS_MEMORY
    attachMemory(record + STEP_WORDS);
#endif
    while (size_t count = readRecords()) {
      for (const Word* step = buffer; count > 0; count--, step += STEP_WORDS) {
        memcpy(record, step, kRecordBytes);
        if (!relayStep(record, readiness, last)) return;
      }
      fflush(verdict);
    }
  }

  // Repeats the step until its request and its follow-up are taken. Returns false if the run ends.
  bool relayStep(Word* record, Word readiness, Word last) {
    bool owes = false;
#ifdef FOLLOW_UP_VALID_BIT
    owes = FLAG(FOLLOW_UP_VALID_BIT) && !FLAG(RST_BIT);
    if (owes) set(record, FOLLOW_UP_VALID_BIT, 1, 0);
#endif
    for (bool again = true; again;) {
      if (cycle > last) return false;
      if (waits) set(record, RSP_READY_BIT, 1, 0);
#ifdef FOLLOW_UP_VALID_BIT
      if (owes && answers >= record[ANSWERS_BIT / 64] && (readiness >> (cycle + 32) % 64 & 1)) {
        set(record, FOLLOW_UP_VALID_BIT, 1, 1);
      }
#endif
      if (!relayCycle(record) || !finishCycle(record)) return false;
      waits = FLAG(RST_BIT) ? readiness != ~0ULL : waits && !FLAG(RSP_VALID_BIT);
      answers = FLAG(RST_BIT) ? 0 : answers + (FLAG(RSP_VALID_BIT) && FLAG(RSP_READY_BIT));
      set(record, RSP_READY_BIT, 1, readiness >> cycle % 64);
      if (FLAG(REQ_READY_BIT)) set(record, REQ_VALID_BIT, 1, 0);
#ifdef FOLLOW_UP_VALID_BIT
      if (FLAG(FOLLOW_UP_VALID_BIT) && FLAG(FOLLOW_UP_READY_BIT)) {
        owes = false;
        set(record, FOLLOW_UP_VALID_BIT, 1, 0);
      }
#endif
      again = !FLAG(RST_BIT) && (FLAG(REQ_VALID_BIT) || owes);
      putc_unlocked(again ? 2 : 3, verdict);
    }
    return true;
  }

  // Returns false, with the verdict printed, if the design breaks a rule of its memory.
  bool relayCycle(Word* record) {
    const char* broken = nullptr;
#ifdef HAS_MEMORY
    driveMemory(cycle, FLAG(RST_BIT));
#endif
    drive(record);
    sample(record);
#ifdef HAS_MEMORY
    Word notes;
    broken = observeMemory(FLAG(RST_BIT), notes);
    set(record, MEMORY_NOTES_BIT, 3, notes);
#endif
    echo(record);
    if (!broken) return true;
    fprintf(verdict, "\nbroke %llu %s", cycle, broken);
    wave.dump(cycle, 5);
    return false;
  }

  // An engine's rsp_valid, from the first round, says whether there is a response for the second.
  void sample(Word* record) {
    OUTPUTS(SAMPLE)
#ifdef CHECK_RESPONSE_BIT
    set(record, CHECK_RESPONSE_BIT, 1, FLAG(RSP_VALID_BIT));
    OUTPUTS(SAMPLE)
#endif
  }

  void echo(const Word* record) {
    putc_unlocked(1, verdict);
    for (int digit = 16 * echoedWords - 1; digit >= 0; digit--) {
      putc_unlocked("0123456789abcdef"[FIELD(digit / 16, digit % 16 * 4, 4)], verdict);
    }
  }
#endif

  void run(char** argv) {
#ifdef RST_BIT
    if (const char* readiness = option(argv, "+readiness=")) {
      if (const char* words = option(argv, "+echo=")) echoedWords = atoi(words);
      return relay(strtoull(readiness, 0, 16), strtoull(option(argv, "+last="), 0, 10));
    }
#endif
    compare();
  }
};

void run(VerilatedContext& context, Vdut& dut, Wave& wave, FILE* verdict, char** argv) {
  Comparer{{context, dut, wave}, verdict}.run(argv);
}

}  // namespace harness
