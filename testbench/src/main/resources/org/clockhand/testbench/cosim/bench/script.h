// The steps of a run, which Step.java describes, and the time at which they come.

namespace harness {

struct Exchange;

struct Frame {
  Word channel = readWord(), number = readWord(), tallies = readWord();
  std::vector<Word> beats = std::vector<Word>(readWord());
  std::shared_ptr<Exchange> step;  // While it waits at a source or a sink.
};

std::vector<Frame> readFrames() {
  std::vector<Frame> frames;
  for (Word left = readWord(); left > 0; left--) {
    frames.emplace_back();
    readBytes(frames.back().beats.data(), frames.back().beats.size() * sizeof(Word));
  }
  return frames;
}

// Cycles from a step's last beat to the first beat of its first answer. With no step, least is above most.
struct Latency {
  long long least = ~0ULL >> 1, most = -least;
};

// A step that sends, from when it is read until its last answer has left.
struct Exchange {
  enum Kind : Word { kInTurn, kOutOfTurn, kPoll };

  long long time;
  Kind kind;
  Word source;                 // The first of the step.
  const string& sourceName;
  Word untaken;                // How many of its own frames have yet to enter.
  std::vector<Frame> answers;  // Those that are not yet due.
  Word unanswered = answers.size();
  bool hasTurn = false;
  std::vector<std::weak_ptr<Exchange>> after;  // Accesses that must be answered first.
  long long takenAt = -1, answeredAt = -1;
  Latency* latency = nullptr;  // Of the sink of its first answer, once that has left.

  bool polls() const { return kind == kPoll; }
  bool pollsAgain() const { return polls() && takenAt >= 0; }

  bool mayBegin() const {
    for (const auto& access : after) {
      if (auto earlier = access.lock(); earlier && earlier->unanswered) return false;
    }
    return true;
  }

  // An answer may leave before the last beat has entered, so this is called at both.
  void noteLatency() const {
    if (!latency || untaken) return;
    latency->least = std::min(latency->least, answeredAt - takenAt);
    latency->most = std::max(latency->most, answeredAt - takenAt);
  }
};

class Script {
 public:
  enum Step : Word { kSend, kReset, kDrain, kEnd };

  Step next() const { return step_; }
  long long time() const { return time_; }

  void advance() {
    step_ = Step(readWord());
    time_ = readWord();
  }

 private:
  Step step_;
  long long time_;
};

// A frame's time comes as late as it can, and stands while its timed beat waits. That is the first, or in an ordered run
// the last. During the other beats of some frames it runs on. So a design that looks a cycle off is wrong.
struct Time {
  static constexpr long long kNever = ~0ULL >> 1;

  // Before each cycle, with the time of the earliest frame whose timed beat has yet to enter.
  void headFor(long long next) {
    horizon = next == kNever ? now : std::max(now, next);
    limit = now + std::min(longestStep, horizon - now);
    walks = false;
  }

  // Whether a frame of this time may offer its timed beat. If it is just too far off, this takes a step there.
  bool reaches(long long time) {
    if (time == horizon && time > limit) {
      walks = true;
      now = limit;
    }
    return time <= limit;
  }

  // A design takes a step back for a wrap, so it must see the time at least twice in each.
  long long longestStep = kNever;
  long long now = 0, horizon = 0, limit = 0;
  bool walks = false;
};

}  // namespace harness
