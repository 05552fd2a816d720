// A sink, for the same channels as a source.

namespace harness {

// Of the frames that have left.
struct Tallies {
  std::array<Word, 64> all{}, sinceReset{};

  void add(Word bits) {
    for (int i = 0; bits; i++, bits >>= 1) {
      all[i] += bits & 1;
      sinceReset[i] += bits & 1;
    }
  }
};

// Holds a channel against the frames that the model sends there. Those that one source caused keep
// their order. Of two sources, either's frame may come next. If both are equal, only later frames
// tell which it was, so a frame is booked once all explanations agree on it.
class Sink : public Taker {
 public:
  Sink(Word* record, double stall, Word seed, Tallies& tallies) : Taker(record, stall, seed), stalls_(stall > 0), tallies_(tallies) {}

  const bool isAxi = readWord();
  Word beats = 0;
  Word misses = 0;  // Polls that gave another value.
  string missed;    // What is wrong with the last poll's value, until one is right.
  Latency latency;

  // Gets each frame that leaves, as SavedFrame.java reads it.
  FILE* file = nullptr;

  // A sink that stalls at all also blocks now and then, so that every queue before it fills.
  bool blocked = false;

  void reset() {
    bookAll();
    Taker::reset();
    bySource_.clear();
    guesses_.clear();
    leaving_.bytes.clear();
    missed.clear();
    beat_ = due_ = 0;
    blocked = false;
  }

  // When no more frames will come, the explanation with the oldest frames is as good as any.
  void bookAll() {
    explanations_.resize(1);
    book();
  }

  void expect(Frame frame, bool isFirstAnswer) {
    Word source = frame.step->source;
    if (source >= bySource_.size()) bySource_.resize(source + 1);
    bySource_[source].push_back({std::move(frame), isFirstAnswer});
    due_++;
  }

  Word due() const { return due_; }

  // The number of the oldest frame that has yet to leave here, or 0.
  Word awaited() const { return due_ ? oldest().frame->number : 0; }

  string awaitedBeat() const { return "beat " + to_string(beat_) + " of frame " + to_string(awaited()) + " on " + name; }

  void observe(Word cycle) {
    if (!valid && !held()) return;
    if (beat_ == 0 && !held()) {
      guess(guesses_);
      leaving_.offeredAt = cycle;
    }
    bool polled = !guesses_.empty() && guesses_[0].frame->step->polls();
    if (valid && !polled) compare();
    if (!takes(held() ? awaited() : 0)) return;
    beats++;
    if (polled && !isAwaitedValue()) return;
    if (file) keepBytes();
    if (++beat_ * words < guesses_[0].frame->beats.size()) return;
    endFrame();
    blocked = stalls_ && ++frames_ % kFramesPerBlock == 0;
  }

 private:
  static constexpr Word kFramesPerBlock = 64;

  struct Due : Frame {
    bool isFirstAnswer;
  };

  struct Left {
    Word offeredAt;
    string bytes;
  };

  // The source of each frame that has left and is not yet booked.
  typedef std::vector<Word> Explanation;

  // A frame that may be the one that is leaving, if that explanation is right.
  struct Guess {
    Word explanation, source;
    const Frame* frame;
  };

  // The oldest frame comes first.
  void guess(std::vector<Guess>& guesses) const {
    guesses.clear();
    for (Word i = 0; i < explanations_.size(); i++) {
      for (Word source = 0; source < bySource_.size(); source++) {
        Word gone = std::count(explanations_[i].begin(), explanations_[i].end(), source);
        if (gone >= bySource_[source].size()) continue;
        const Frame* frame = &bySource_[source][gone];
        auto younger = std::find_if(guesses.begin(), guesses.end(), [&](const Guess& other) { return other.frame->number > frame->number; });
        guesses.insert(younger, {i, source, frame});
      }
    }
  }

  Guess oldest() const {
    if (!guesses_.empty()) return guesses_[0];
    std::vector<Guess> next;
    guess(next);
    return next[0];
  }

  const Word* nextBeat(const Guess& guess) const { return guess.frame->beats.data() + beat_ * words; }

  // Keeps the guesses that have this beat next.
  void compare() {
    Word kept = 0;
    for (const Guess& guess : guesses_) {
      if ((beat_ + 1) * words <= guess.frame->beats.size() && shows(nextBeat(guess))) guesses_[kept++] = guess;
    }
    if (kept == 0) throw mismatch();
    guesses_.resize(kept);
  }

  Broken mismatch() const {
    if (!due_) {
      string shown = fields.empty() ? "" : "; its " + fields[0].label + " is " + fields[0].show(payload);
      return {0, name + " offers a frame where the model has none" + shown};
    }
    string how = held() ? " changed before it was taken:" : ":";
    return {awaited(), "beat " + to_string(beat_) + " on " + name + how + differences()};
  }

  string differences() const {
    string text;
    for (const Field& field : fields) {
      string is = field.show(payload), model = field.show(nextBeat(guesses_[0]));
      if (is != model) text += "; " + differs(field.label, is, model);
    }
    return text.substr(1);
  }

  // If not, the poll is as it was before its read.
  bool isAwaitedValue() {
    missed.clear();
    if (shows(nextBeat(guesses_[0]))) return true;
    missed = differences();
    misses++;
    std::deque<Due>& queue = bySource_[guesses_[0].source];
    std::shared_ptr<Exchange> poll = std::move(queue.front().step);
    poll->answers.push_back(std::move(queue.front()));
    poll->untaken = 1;
    queue.pop_front();
    guesses_.clear();
    due_--;
    return false;
  }

  void endFrame() {
    if (guesses_.size() == 1 && unbooked_.empty()) {
      book(guesses_[0].source, leaving_);
    } else {
      unbooked_.push_back(leaving_);
      extendExplanations();
      book();
    }
    guesses_.clear();
    leaving_.bytes.clear();
    beat_ = 0;
    due_--;
  }

  // Two that leave the same frames due are as one.
  void extendExplanations() {
    std::vector<Explanation> extended, sorted;
    for (const Guess& guess : guesses_) {
      if (beat_ * words != guess.frame->beats.size()) continue;
      Explanation sources = explanations_[guess.explanation];
      sources.push_back(guess.source);
      extended.push_back(sources);
      std::sort(sources.begin(), sources.end());
      if (std::count(sorted.begin(), sorted.end(), sources)) extended.pop_back();
      sorted.push_back(sources);
    }
    explanations_ = extended;
  }

  void book() {
    for (; !unbooked_.empty(); unbooked_.pop_front()) {
      Word source = explanations_[0][0];
      for (const Explanation& sources : explanations_) {
        if (sources[0] != source) return;
      }
      for (Explanation& sources : explanations_) sources.erase(sources.begin());
      book(source, unbooked_.front());
    }
  }

  void book(Word source, const Left& left) {
    const Due& frame = bySource_[source].front();
    Exchange& step = *frame.step;
    tallies_.add(frame.tallies);
    step.unanswered--;
    if (frame.isFirstAnswer) {
      step.answeredAt = left.offeredAt;
      step.latency = &latency;
      step.noteLatency();
    }
    if (file) {
      Word head[] = {Word(step.time), frame.number};
      fwrite(head, sizeof head, 1, file);
      for (const string* text : {&step.sourceName, &name, &left.bytes}) {
        Word size = text->size();
        fwrite(&size, sizeof size, 1, file);
        fwrite(text->data(), 1, size, file);
      }
    }
    bySource_[source].pop_front();
  }

  // The data is a channel's first field. With no keep, all its bytes count.
  void keepBytes() {
    const Word* keep = &(*this)["keep"];
    for (Word lane = 0; lane < fields[0].bits / 8 && (keep == &absent || keep[lane / 64] >> lane % 64 & 1); lane++) {
      leaving_.bytes += ((const char*)payload)[lane];
    }
  }

  const bool stalls_;
  Tallies& tallies_;
  std::deque<std::deque<Due>> bySource_;  // Guesses point into these, so they must not move.
  std::vector<Explanation> explanations_{1};
  std::vector<Guess> guesses_;
  std::deque<Left> unbooked_;
  Left leaving_;
  Word beat_ = 0, due_ = 0, frames_ = 0;
};

}  // namespace harness
