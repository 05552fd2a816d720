// One memory beside a design that harness.cpp runs, with no bench. RelayedMemory.java writes its settings.

namespace harness {

static Memory* memory;
static Word* pins;

// As in the bench, the first word says whether the outputs count, and the second is the reset.
enum { kOutsideReset, kReset };

void attachMemory(Word* record) {
  setvbuf(stdin, 0, _IONBF, 0);  // The steps follow, and are read without stdio.
  double stall = atof(readText().c_str());
  Word seed = Random(readWord()).bits();
  memory = new Memory(pins = record, stall, seed);
}

void driveMemory(Word cycle, bool inReset) {
  if (inReset && !pins[kReset]) memory->reset();
  inReset ? memory->driveInReset() : memory->drive(cycle);
  pins[kOutsideReset] = 1;
}

const char* observeMemory(bool inReset, Word& notes) {
  static string rule;
  bool afterReset = std::exchange(pins[kReset], inReset);
  pins[kOutsideReset] = !inReset;
  Word burstsBefore = memory->burstsTaken;
  try {
    if (inReset || afterReset) memory->requireValidsLow();
    if (!inReset) memory->observe();
  } catch (const Broken& broken) {
    rule = broken.rule;
  }
  notes = (memory->burstsTaken - burstsBefore) << 1 | memory->alarmIsHigh();
  return rule.empty() ? nullptr : rule.c_str();
}

}  // namespace harness
