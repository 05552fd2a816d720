// Runs a content store on the frames of standard input, at the hardware's own pace.
// Harness.java puts the content store's shape and the other files here before it.
//
// Usage: simulator +seed=N +last=CYCLE +noise=N +key0=N +key1=N +stall=SHARE +latency=CYCLES
//                  +shared=0|1 +memory=BYTES +patience=CYCLES [+replies=FILE] [+pins=FILE] [+first=CYCLE]
// +pins gets a record of each cycle, laid out as layout.h says.
//
// It prints two lines:
//   counted CYCLES RESETS SENT IN_BEATS REPLY_BEATS PASS_BEATS TALLY...
//   agreed | broke CYCLE FRAME RULE | stopped CYCLE

namespace harness {

#define RECORD_INPUT(port, low, width, word, shift, bits) \
  set(&record[word], shift, bits, get(&dut.port, low, width));

struct Stopped {};
struct ReachedLastCycle {};

class Bench {
 public:
  Bench(VerilatedContext& context, Vdut& dut, Wave& wave, char** argv)
      : context(context), dut(dut), wave(wave), argv(argv) {
    Word key[] = {number("+key0="), number("+key1=")};
    memcpy(&dut.hash_key, key, sizeof key);
    reply.saveTo(replies);
  }

  void run(FILE* verdict) {
    string end = "agreed";
    try {
      play();
    } catch (const Broken& broken) {
      wave.dump(cycle, 5);
      end = "broke " + to_string(cycle) + " " + to_string(broken.frame) + " " + broken.rule;
    } catch (const Stopped&) {
      end = "stopped " + to_string(cycle);
    } catch (const ReachedLastCycle&) {
    }
    for (FILE* file : {replies, pins}) {
      if (file && (ferror(file) || fclose(file) != 0)) giveUp("Cannot write to the cache");
    }
    fprintf(verdict, "counted %llu %llu %llu %llu %llu %llu", cycle, resets, script.framesTaken(), source.beats,
            reply.beats, pass.beats);
    for (Word tally : tallies) fprintf(verdict, " %llu", tally);
    fprintf(verdict, "\n%s", end.c_str());
  }

 private:
  // How long nothing more must happen once all is done.
  static constexpr int kQuietCycles = 64;

  // With no transfer for so long, beside the memory's latency, the queues before a sink are full.
  static constexpr int kFullCycles = 256;

  void play() {
    reset(script.takeReset(), 1);
    while (true) {
      while (source.hasMore()) tick();
      if (script.next() == Script::kEnd) return settle();
      awaitReset();
      resetAgain(script.takeReset());
    }
  }

  // A reset may find the store at rest, or in a burst, or with frames anywhere on their way. One that always
  // followed the last frame at once would mostly find it waiting in the input buffer.
  void awaitReset() {
    if (random.oneIn(5)) return settle();
    if (HAS_MEMORY && random.oneIn(2)) {
      Word transfers = memory.transfers + 1 + random.below(8 * BURST_BEATS);
      while (due() > 0 && memory.transfers < transfers) tick();
      return;
    }
    Word staying = random.oneIn(3) ? due() : random.below(due() + 1);
    while (due() > staying) tick();
    Word beats = source.frame() ? source.frame()->beats.size() : 0;
    for (Word left = random.below(beats + (2 << random.below(8))); left > 0; left--) tick();
  }

  Word due() const { return reply.due() + pass.due(); }

  // One reset in four is followed by another, while the tables clear.
  void resetAgain(long long millis) {
    while (true) {
      resets++;
      reset(millis, 1 + random.below(4));
      if (!random.oneIn(4)) return;
      for (Word left = 1 + random.below(32); left > 0; left--) tick(false);
    }
  }

  // Waits for the frames that are due and for the counters, which may lag behind them.
  void settle() {
    for (int quiet = 0; quiet < kQuietCycles;) {
      tick();
      bool done = !source.frame() && !reply.awaited() && !pass.awaited() && memory.isIdle();
      quiet = done && wrongCounters().empty() ? quiet + 1 : 0;
    }
  }

  string wrongCounters() const {
    string text;
    int index = 0;
#define CHECK_COUNTER(port)                                            \
  if (Word model = counters[index++] & MASK(COUNTER_BITS); dut.port != model) \
    text += "; " + differs(#port, to_string(dut.port), to_string(model));
    COUNTERS(CHECK_COUNTER)
    return text.empty() ? text : text.substr(2);
  }

  void reset(long long millis, int cycles) {
    source.reset(millis);
    reply.reset();
    pass.reset();
    memory.reset();
    counters = {};
    stuck = 0;
    for (int i = 0; i < cycles; i++) {
      source.driveInReset();
      memory.driveInReset();
      dut.m_reply_axis_tready = random.oneIn(2);
      dut.m_pass_axis_tready = random.oneIn(2);
      beginCycle(true);
      endCycle();
    }
  }

  void tick(bool mayStartFrame = true) {
    bool mayMove = !memory.shutsOutStreams();
    if (auto frame = source.drive(mayStartFrame, mayMove)) expect(frame);
    memory.drive(cycle);
    dut.m_reply_axis_tready = reply.ready() && mayMove;
    dut.m_pass_axis_tready = pass.ready() && mayMove;
    beginCycle(false);

    Word beatsBefore = beats(), transfersBefore = memory.transfers;
    source.observe();
    count(reply.observe(OFFER(m_reply_axis)));
    count(pass.observe(OFFER(m_pass_axis)));
    memory.observe();
    stuck = beats() != beatsBefore || source.isWalkingTime() ? 0 : stuck + 1;
    if (stuck > patience) throw hang();
    still = stuck == 0 || memory.transfers != transfersBefore ? 0 : still + 1;
    if (still > kFullCycles + latency) {
      reply.unblock();
      pass.unblock();
    }
    endCycle();
  }

  // A sink blocks only through a run of its own frames. A longer backlog would mostly be lost to a reset, unchecked.
  void expect(const std::shared_ptr<Frame>& frame) {
    bool passes = frame->reply.empty();
    (passes ? pass : reply).expect(frame);
    (passes ? reply : pass).unblock();
  }

  Word beats() const { return source.beats + reply.beats + pass.beats; }

  void count(const std::shared_ptr<Frame>& left) {
    for (int i = 0; left && i < TALLIES; i++) {
      tallies[i] += left->tallied >> i & 1;
      counters[i] += left->tallied >> i & 1;
    }
  }

  Broken hang() const {
    string lead = "no beat has moved for " + to_string(patience) + " cycles";
    if (memory.shutsOutStreams()) {
      return {0, lead + ": a burst on m_axi waits for a stream, which waits for the shared memory"};
    }
    bool replyIsOlder = reply.awaited() && (!pass.awaited() || reply.awaited() < pass.awaited());
    const Sink& late = replyIsOlder ? reply : pass;
    if (late.awaited()) {
      string input = source.frame() ? ", s_axis_tready is low," : "";
      return {late.awaited(), lead + input + " and " + late.awaitedBeat() + " has not come"};
    }
    if (source.frame()) return {source.frame()->number, lead + ", and s_axis_tready is low"};
    if (!memory.isIdle()) return {0, lead + ", and a burst on m_axi has not ended"};
    string wrong = wrongCounters();
    return {0, wrong.empty() ? lead + ", and the content store does not come to rest" : wrong};
  }

  void beginCycle(bool inReset) {
    if (cycle > last) throw ReachedLastCycle();
    bool afterReset = cycle > 0 && dut.rst;
    dut.rst = inReset;
    dut.clk = 0;
    dut.eval();
    wave.dump(cycle, 0);
    if (pins) recordPins();
    // AXI lets a valid rise only at the first edge after a reset.
    if (inReset || afterReset) {
      reply.taker.requireLow(dut.m_reply_axis_tvalid);
      pass.taker.requireLow(dut.m_pass_axis_tvalid);
      memory.requireValidsLow();
    }
  }

  void endCycle() {
    dut.clk = 1;
    dut.eval();
    wave.dump(cycle, 5);
    if (context.gotFinish()) throw Stopped();
    cycle++;
  }

  // The first bit says whether the outputs count, and each valid does so for its payload.
  void recordPins() {
    Word record[RECORD_WORDS] = {!dut.rst};
    INPUTS(RECORD_INPUT)
    OUTPUTS(SAMPLE)
    fwrite(record, sizeof record, 1, pins);
  }

  Word number(const char* name) const { return strtoull(option(argv, name), 0, 10); }

  FILE* create(const char* name) const {
    const char* path = option(argv, name);
    FILE* file = path ? fopen(path, "wb") : nullptr;
    if (path && !file) giveUp(path);
    return file;
  }

  static void giveUp(const char* what) {
    perror(what);
    exit(1);
  }

  VerilatedContext& context;
  Vdut& dut;
  Wave& wave;
  char** const argv;
  const Word last = number("+last=");
  const Word patience = number("+patience=");
  const Word latency = number("+latency=");
  const double stall = atof(option(argv, "+stall="));
  FILE* const replies = create("+replies=");
  FILE* const pins = create("+pins=");
  Random random{number("+noise=")};
  Script script;
  Source source{dut, script, stall, random.bits()};
  Sink reply{"m_reply_axis", stall, random.bits()};
  Sink pass{"m_pass_axis", stall, random.bits()};
  Memory memory{dut, {number("+memory="), latency, number("+shared=") != 0, stall, random.bits()}, script.badBeats};
  Word cycle = 0, resets = 0;
  Word stuck = 0;  // Cycles since a beat moved on a stream.
  Word still = 0;  // The same, or to or from the memory.
  std::array<Word, TALLIES> tallies{};   // Of the frames that have left.
  std::array<Word, TALLIES> counters{};  // The same since the last reset.
};

void run(VerilatedContext& context, Vdut& dut, Wave& wave, FILE* verdict, char** argv) {
  Bench(context, dut, wave, argv).run(verdict);
}

}  // namespace harness
