// A source, for AXI4-Stream, for plain channels and for those of AXI4-Lite.

namespace harness {

class Source : public Channel {
 public:
  Source(Word* record, double stall, Word seed, bool ordered)
      : Channel(record), ordered_(ordered), random_(seed), pace_(stall, random_.bits()) {}

  // Whether nothing may answer a frame until it has been taken, as in AXI4-Lite.
  const bool answersWait = readWord();
  Word beats = 0, framesBegun = 0;
  Word longestStall = 0;               // The most cycles in a row in which a beat was offered and not taken.
  std::weak_ptr<Exchange> lastAccess;  // Of those that begin here.

  void reset() {
    queue_.clear();
    queued_ = sent_ = stalled_ = 0;
    offering_ = begun_ = false;
  }

  void add(Frame frame) {
    queue_.push_back(std::move(frame));
    queued_++;
  }

  Word queued() const { return queued_; }
  const Frame& frame() const { return queue_.front(); }
  Word frameBeats() const { return queued() && words ? frame().beats.size() / words : 0; }
  bool hasOfferedAll() const { return queued() <= (sent_ > 0 || offering_); }

  // In a run with no order.
  long long nextTime() const {
    if (!queued()) return Time::kNever;
    Word next = sent_ > 0 || step().pollsAgain();
    return next >= queued() ? Time::kNever : next ? (++queue_.begin())->step->time : step().time;
  }

  // Returns the step whose answers are due from this cycle on, if there is one.
  std::shared_ptr<Exchange> drive(Time& time, bool mayOffer) {
    if (queued() && !begun_) {
      begun_ = true;
      framesBegun++;
      timeRuns_ = random_.oneIn(2);
    }
    bool offers = queued() && !offering_ && isNext(time) && pace_.goes() && mayOffer;
    if (timeRuns_ && (ordered_ ? queued() && step().hasTurn : sent_ > 0)) time.now += random_.below(time.limit - time.now + 1);
    valid = offering_ |= offers;
    if (!offering_) garble(random_);
    if (!offers) return nullptr;
    std::copy_n(frame().beats.data() + sent_, words, payload);
    if (isTimed()) time.now = std::max(time.now, step().time);
    return sent_ > 0 || answersWait ? nullptr : frame().step;
  }

  void driveInReset() {
    valid = random_.oneIn(2);
    garble(random_);
  }

  // Returns the step whose answers are due from the next cycle on, if there is one.
  std::shared_ptr<Exchange> observe(Word cycle) {
    stalled_ = offering_ && !ready ? stalled_ + 1 : 0;
    longestStall = std::max(longestStall, stalled_);
    if (answersWait && queued() && step().polls() && !step().unanswered) dropFrame();
    if (!offering_ || !ready) return nullptr;
    offering_ = false;
    beats++;
    sent_ += words;
    if (sent_ < frame().beats.size()) return nullptr;
    sent_ = 0;
    std::shared_ptr<Exchange> taken = frame().step;
    if (!taken->polls()) dropFrame();
    if (--taken->untaken > 0) return nullptr;
    taken->takenAt = cycle;
    taken->noteLatency();
    return taken;
  }

 private:
  const Exchange& step() const { return *frame().step; }

  bool isTimed() const {
    if (!ordered_) return sent_ == 0;
    return sent_ + words >= frame().beats.size() && step().kind != Exchange::kOutOfTurn;
  }

  // Whether the order and the time let the next beat be offered. A poll stays here until it has its value.
  bool isNext(Time& time) const {
    if (answersWait && !(step().untaken && step().mayBegin())) return false;
    return !isTimed() || ((!ordered_ || step().hasTurn) && time.reaches(step().time));
  }

  void dropFrame() {
    queue_.pop_front();
    queued_--;
    begun_ = false;
  }

  const bool ordered_;
  Random random_;
  Pace pace_;
  std::deque<Frame> queue_;
  Word queued_ = 0;  // A deque is slow to count, and this is asked in every cycle.
  Word sent_ = 0;    // Words of the first frame.
  Word stalled_ = 0;
  bool begun_ = false, offering_ = false, timeRuns_ = false;
};

}  // namespace harness
