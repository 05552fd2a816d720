// Joins a Verilated design to the bench. It follows harness.h and design.h.

void harness::run(VerilatedContext& context, Vdut& dut, Wave& wave, FILE* verdict, char** argv) {
  struct Joined : Design, Clocked {
    using Clocked::Clocked;

    void show(Word* record, Word cycle) override {
      drive(record, cycle);
      OUTPUTS(SAMPLE)
    }

    bool clock(Word cycle) override { return rise(cycle); }
    void halt(Word cycle) override { wave.dump(cycle, 5); }
  } design(context, dut, wave);
  runBench(design, RECORD_WORDS, verdict, argv);
}
