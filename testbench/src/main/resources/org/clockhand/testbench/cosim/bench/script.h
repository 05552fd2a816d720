// The steps of a run, which Step.java describes, and the time at which they come.

namespace harness {

struct Frame {
  long long time;
  Word channel = readWord(), number = readWord(), tallies = readWord();
  std::vector<Word> beats = std::vector<Word>(readWord());
};

// What must leave the design because of one step.
struct Answers {
  std::vector<Frame> frames;
  Word source;   // The first of the step.
  Word untaken;  // How many of the step's own frames have yet to enter.
};

class Script {
 public:
  enum Step : Word { kSend, kReset, kDrain, kEnd };

  Step next() const { return step_; }
  long long time() const { return time_; }

  // A step that sends has two such lists: what enters, and what must leave.
  std::vector<Frame> readFrames() const {
    std::vector<Frame> frames;
    for (Word left = readWord(); left > 0; left--) {
      frames.push_back({time_});
      readBytes(frames.back().beats.data(), frames.back().beats.size() * sizeof(Word));
    }
    return frames;
  }

  void advance() {
    step_ = Step(readWord());
    time_ = readWord();
  }

 private:
  Step step_;
  long long time_;
};

// A frame's time comes as late as it can, and stands while the first beat waits. During the later
// beats of some frames it runs on towards the next. So a design that looks a cycle off is wrong.
struct Time {
  static constexpr long long kNever = ~0ULL >> 1;

  // Before each cycle, with the time of the earliest frame that has yet to begin.
  void headFor(long long next) {
    horizon = next == kNever ? now : next;
    limit = now + std::min(longestStep, horizon - now);
    walks = false;
  }

  // Whether a frame of this time may begin. If it is just too far off, this takes a step there.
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
