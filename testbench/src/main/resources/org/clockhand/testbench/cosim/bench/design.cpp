// Joins a Verilated design to the bench. It follows harness.h and design.h.

// Each word of the record is a whole port, or the next 64 bits of one.
#define PIECE(port, low) (char*)&dut.port + low / 8
#define BYTES(port, low) (sizeof dut.port - low / 8 < 8 ? sizeof dut.port - low / 8 : 8)
#define DRIVE(port, low, width, word, ...) \
  value = record[word] & MASK(width);      \
  memcpy(PIECE(port, low), &value, BYTES(port, low));
#define SAMPLE(port, low, width, word, shift, bits, guard, ...) \
  if (value = 0; record[guard]) {                               \
    memcpy(&value, PIECE(port, low), BYTES(port, low));         \
    record[word] = value;                                       \
  }

void harness::run(VerilatedContext& context, Vdut& dut, Wave& wave, FILE* verdict, char** argv) {
  struct Joined : Design, Clocked {
    using Clocked::Clocked;

    void show(Word* record, Word cycle) override {
      Word value;
      INPUTS(DRIVE)
      fall(cycle);
      OUTPUTS(SAMPLE)
    }

    bool clock(Word cycle) override { return rise(cycle); }
    void halt(Word cycle) override { wave.dump(cycle, 5); }
  } design(context, dut, wave);
  runBench(design, RECORD_WORDS, verdict, argv);
}
