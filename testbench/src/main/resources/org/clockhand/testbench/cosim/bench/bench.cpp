// Runs a design at its own pace. Standard input has the settings, what is attached, and then the
// script. BenchRun.java puts the other files here before this one.
//
// Usage: simulator +seed=N +last=CYCLE [+first=CYCLE] [+pins=FILE] [+SINK=FILE]... [+live]
// +pins gets the record of each cycle, and a sink's file the frames that left there. A live run
// prints those of all sinks after each drain, behind their size in a word, and at the end a word of ones.
//
// It prints two lines, with the beats of each source and then of each sink, and each sink's latencies:
//   counted CYCLES RESETS SENT LONGEST_STALL TALLY*64 BEATS... (LEAST MOST)...
//   agreed | broke CYCLE FRAME RULE | stopped CYCLE

namespace harness {

struct Stopped {};
struct ReachedLastCycle {};

// An output that counts the frames of one tally since the last reset.
struct Counter {
  const string port = readText();
  const Word place = readWord(), mask = readWord(), tally = readWord();
};

class Bench {
 public:
  Bench(Design& design, int recordWords, char** argv) : design(design), argv(argv), record(recordWords) {
    // A channel refers to itself, so none may move.
    sources.reserve(readWord());
    sinks.reserve(readWord());
    memories.reserve(readWord());
    while (attach(Attachment(readWord()))) {}
    script.advance();
  }

  void run(FILE* verdict) {
    string end = "agreed";
    try {
      play(verdict);
    } catch (const Broken& broken) {
      design.halt(cycle);
      end = "broke " + to_string(cycle) + " " + to_string(broken.frame) + " " + broken.rule;
    } catch (const Stopped&) {
      end = "stopped " + to_string(cycle);
    } catch (const ReachedLastCycle&) {
    }
    for (Sink& sink : sinks) sink.bookAll();
    for (FILE* file : files) {
      if (ferror(file) || fclose(file) != 0) giveUp("Cannot write to the cache");
    }
    Word noMoreFrames = ~0ULL, stall = 0;
    if (live) fwrite(&noMoreFrames, sizeof noMoreFrames, 1, verdict);
    for (const Source& source : sources) stall = std::max(stall, source.longestStall);
    fprintf(verdict, "counted %llu %llu %llu %llu", cycle, resets, sum(sources, &Source::framesBegun), stall);
    for (Word tally : tallies.all) fprintf(verdict, " %llu", tally);
    for (const Source& source : sources) fprintf(verdict, " %llu", source.beats);
    for (const Sink& sink : sinks) fprintf(verdict, " %llu", sink.beats);
    for (const Sink& sink : sinks) fprintf(verdict, " %lld %lld", sink.latency.least, sink.latency.most);
    fprintf(verdict, "\n%s", end.c_str());
  }

 private:
  enum Attachment : Word { kSource, kSink, kMemory, kHeld, kTime, kCounter, kNoMore };

  // The first words of a record. The one says whether the outputs count.
  enum { kOutsideReset, kReset };

  // How long nothing more must happen once all is done.
  static constexpr int kQuietCycles = 64;

  // With no transfer for so long, beside the memories' latency, the queues before a sink are full.
  static constexpr int kFullCycles = 256;

  // How many frames may wait at busy sources, so that an idle one finds its next.
  static constexpr int kLookAhead = 256;

  template <class Parts, class Count>
  static Word sum(const Parts& parts, Count count) {
    Word all = 0;
    for (const auto& part : parts) all += std::invoke(count, part);
    return all;
  }

  static bool grows(Word& most, Word now) { return std::exchange(most, std::max(most, now)) < now; }

  bool attach(Attachment kind) {
    if (kind == kSource) {
      sources.emplace_back(record.data(), stall, random.bits(), ordered);
    } else if (kind == kSink) {
      Sink& sink = sinks.emplace_back(record.data(), stall, random.bits(), tallies);
      sink.file = live ? live : create(sink.name);
    } else if (kind == kMemory) {
      latency = std::max(latency, memories.emplace_back(record.data(), stall, random.bits()).latency);
    } else if (kind == kHeld) {
      Word place = readWord();
      readBytes(&record[place], readWord());
    } else if (kind == kTime) {
      timePin = &record[readWord()];
      time.longestStep = readWord();
    } else if (kind == kCounter) {
      counters.emplace_back();
    }
    return kind != kNoMore;
  }

  void play(FILE* verdict) {
    reset(1);
    while (true) {
      while (script.next() == Script::kSend || sum(sources, &Source::hasOfferedAll) < sources.size()) tick();
      if (script.next() == Script::kEnd) return settle(kQuietCycles);
      if (script.next() == Script::kDrain) {
        settle(1);
        if (live) handOver(verdict);
      } else {
        awaitReset();
        resetAgain();
      }
      script.advance();
    }
  }

  // Only now has Java sent all that it will, so it is reading, and no pipe stays full.
  void handOver(FILE* verdict) {
    Word size = ftell(live);
    if (fflush(live) != 0) giveUp("Cannot keep the frames");
    fwrite(&size, sizeof size, 1, verdict);
    fwrite(liveBytes, 1, size, verdict);
    fflush(verdict);
    rewind(live);
  }

  // A reset may find the design at rest, or in a burst, or with frames anywhere on their way. One that always
  // followed the last frame at once would mostly find it waiting in an input buffer.
  void awaitReset() {
    if (random.oneIn(5)) return settle(kQuietCycles);
    if (!memories.empty() && random.oneIn(2)) {
      Word enough = transfers() + 1 + random.below(128);
      while (due() > 0 && transfers() < enough) tick();
      return;
    }
    Word staying = random.oneIn(3) ? due() : random.below(due() + 1);
    while (due() > staying) tick();
    Word beats = sum(sources, &Source::frameBeats);
    for (Word left = random.below(beats + (2 << random.below(8))); left > 0; left--) tick();
  }

  Word due() const { return sum(sinks, &Sink::due); }
  Word beats() const { return sum(sources, &Source::beats) + sum(sinks, &Sink::beats); }
  Word transfers() const { return sum(memories, &Memory::transfers); }

  // One reset in four is followed by another, while any tables clear.
  void resetAgain() {
    while (true) {
      resets++;
      reset(1 + random.below(4));
      if (!random.oneIn(4)) return;
      for (Word left = 1 + random.below(32); left > 0; left--) tick();
    }
  }

  // Waits for the frames that are due and for the counters, which may lag behind them.
  void settle(int quietCycles) {
    for (int quiet = 0; quiet < quietCycles;) {
      tick();
      bool done = !sum(sources, &Source::queued) && !due() && sum(memories, &Memory::isIdle) == memories.size();
      quiet = done && wrongCounters().empty() ? quiet + 1 : 0;
    }
  }

  string wrongCounters() const {
    string text;
    for (const Counter& counter : counters) {
      Word is = record[counter.place], model = tallies.sinceReset[counter.tally] & counter.mask;
      if (is != model) text += "; " + differs(counter.port, to_string(is), to_string(model));
    }
    return text.empty() ? text : text.substr(2);
  }

  void reset(int cycles) {
    for (Source& source : sources) source.reset();
    for (Sink& sink : sinks) sink.reset();
    for (Memory& memory : memories) memory.reset();
    time.now = script.time();
    tallies.sinceReset = {};
    turns.clear();
    stuck = 0;
    for (int i = 0; i < cycles; i++) {
      for (Source& source : sources) source.driveInReset();
      for (Sink& sink : sinks) sink.ready = random.oneIn(2);
      for (Memory& memory : memories) memory.driveInReset();
      beginCycle(true);
      endCycle();
    }
  }

  void tick() {
    drive();
    beginCycle(false);
    for (Sink& sink : sinks) sink.observe(cycle);
    for (Source& source : sources) expect(source.observe(cycle));
    for (Memory& memory : memories) memory.observe();
    // A poll that misses is no progress.
    stuck = grows(beatsSeen, beats() - 2 * sum(sinks, &Sink::misses)) || time.walks ? 0 : stuck + 1;
    if (stuck > patience) throw hang();
    still = grows(transfersSeen, transfers()) || stuck == 0 ? 0 : still + 1;
    if (still > kFullCycles + latency) unblock();
    endCycle();
  }

  void drive() {
    while (script.next() == Script::kSend && wantsFrames()) takeStep();
    if (ordered) passTurn();
    time.headFor(nextTime());
    bool mayMove = !sum(memories, &Memory::shutsOutStreams);
    for (Source& source : sources) expect(source.drive(time, mayMove));
    for (Sink& sink : sinks) sink.drive(mayMove && !sink.blocked);
    for (Memory& memory : memories) memory.drive(cycle);
  }

  void passTurn() {
    while (!turns.empty() && turns.front()->takenAt >= 0) turns.pop_front();
    if (!turns.empty()) turns.front()->hasTurn = true;
  }

  long long nextTime() const {
    long long next = script.next() == Script::kSend ? script.time() : Time::kNever;
    if (ordered) return turns.empty() ? next : turns.front()->time;
    for (const Source& source : sources) next = std::min(next, source.nextTime());
    return next;
  }

  bool wantsFrames() const {
    return sum(sources, [](const Source& source) { return !source.queued(); }) && sum(sources, &Source::queued) < kLookAhead;
  }

  void takeStep() {
    auto kind = Exchange::Kind(readWord());
    std::vector<Frame> sent = readFrames();
    Source& first = sources[sent[0].channel];
    auto step = std::make_shared<Exchange>(Exchange{script.time(), kind, sent[0].channel, first.name, sent.size(), readFrames()});
    if (first.answersWait) {
      orderAccess(*step);
      first.lastAccess = step;
    }
    for (Frame& frame : sent) {
      frame.step = step;
      sources[frame.channel].add(std::move(frame));
    }
    if (ordered) turns.push_back(step);
    script.advance();
  }

  // AXI itself keeps reads in order, and writes too.
  void orderAccess(Exchange& access) const {
    for (const Source& source : sources) {
      auto earlier = source.lastAccess.lock();
      if (!earlier) continue;
      bool overtakes = ordered && access.kind == Exchange::kInTurn && earlier->source != access.source;
      if (overtakes || access.polls() || earlier->polls()) access.after.push_back(earlier);
    }
  }

  // A sink blocks only through a run of its own frames. A longer backlog would mostly be lost to a reset, unchecked.
  void expect(const std::shared_ptr<Exchange>& step) {
    if (!step) return;
    bool isFirst = true;
    for (Frame& frame : std::exchange(step->answers, {})) {
      Sink& sink = sinks[frame.channel];
      unblock(&sink);
      frame.step = step;
      sink.expect(std::move(frame), std::exchange(isFirst, false));
    }
  }

  void unblock(const Sink* except = nullptr) {
    for (Sink& sink : sinks) sink.blocked &= &sink == except;
  }

  Broken hang() const {
    string lead = "no beat has moved for " + to_string(patience) + " cycles";
    const Memory* busy = nullptr;
    for (const Memory& memory : memories) {
      if (memory.shutsOutStreams()) {
        return {0, lead + ": a burst on " + memory.name + " waits for a stream, which waits for the shared memory"};
      }
      if (!memory.isIdle()) busy = &memory;
    }
    for (const Source& source : sources) {
      if (!source.queued() || !source.frame().step->pollsAgain()) continue;
      for (const Sink& sink : sinks) {
        if (!sink.missed.empty()) return {source.frame().number, "a poll has failed for " + to_string(patience) + " cycles:" + sink.missed};
      }
    }
    const Sink* late = nullptr;
    for (const Sink& sink : sinks) {
      if (sink.due() && (!late || sink.awaited() < late->awaited())) late = &sink;
    }
    auto held = std::find_if(sources.begin(), sources.end(), [](const Source& source) { return source.valid; });
    if (late) {
      string input = held != sources.end() ? ", " + held->readyPort + " is low," : "";
      return {late->awaited(), lead + input + " and " + late->awaitedBeat() + " has not come"};
    }
    if (held != sources.end()) return {held->frame().number, lead + ", and " + held->readyPort + " is low"};
    if (busy) return {0, lead + ", and a burst on " + busy->name + " has not ended"};
    string wrong = wrongCounters();
    return {0, wrong.empty() ? lead + ", and the design does not come to rest" : wrong};
  }

  void beginCycle(bool inReset) {
    if (cycle > last) throw ReachedLastCycle();
    bool afterReset = std::exchange(record[kReset], inReset);
    if (timePin) *timePin = time.now;
    record[kOutsideReset] = 1;
    design.show(record.data(), cycle);
    record[kOutsideReset] = !inReset;
    if (inReset || afterReset) requireValidsLow(inReset);
    if (pins) fwrite(record.data(), sizeof(Word), record.size(), pins);
  }

  // AXI lets a valid rise only at the first edge after a reset. A plain channel means nothing in one.
  void requireValidsLow(bool inReset) {
    for (Sink& sink : sinks) {
      if (sink.isAxi) sink.requireLow();
      if (inReset) sink.valid = 0;
    }
    for (Memory& memory : memories) memory.requireValidsLow();
  }

  void endCycle() {
    if (!design.clock(cycle)) throw Stopped();
    cycle++;
  }

  FILE* create(const string& name) {
    const char* path = option(argv, ("+" + name + "=").c_str());
    if (!path) return nullptr;
    files.push_back(fopen(path, "wb"));
    if (!files.back()) giveUp(path);
    return files.back();
  }

  Design& design;
  char** const argv;
  std::vector<Word> record;
  std::vector<FILE*> files;
  FILE* const pins = create("pins");
  char* liveBytes = nullptr;
  size_t liveSize = 0;
  FILE* const live = option(argv, "+live") ? open_memstream(&liveBytes, &liveSize) : nullptr;
  const Word last = strtoull(option(argv, "+last="), 0, 10);
  const Word patience = readWord();
  const double stall = atof(readText().c_str());
  Random random{readWord()};
  const bool ordered = readWord();
  std::vector<Source> sources;
  std::vector<Sink> sinks;
  std::vector<Memory> memories;
  std::vector<Counter> counters;
  Script script;
  std::deque<std::shared_ptr<Exchange>> turns;  // In an ordered run, the steps from the first that has yet to enter.
  Time time;
  Word* timePin = nullptr;
  Word latency = 0, cycle = 0, resets = 0, beatsSeen = 0, transfersSeen = 0;
  Word stuck = 0;  // Cycles since a beat moved on a stream.
  Word still = 0;  // The same, or to or from a memory.
  Tallies tallies;
};

void runBench(Design& design, int recordWords, FILE* verdict, char** argv) {
  setvbuf(stdin, 0, _IOFBF, 1 << 18);
  Bench(design, recordWords, argv).run(verdict);
}

}  // namespace harness
