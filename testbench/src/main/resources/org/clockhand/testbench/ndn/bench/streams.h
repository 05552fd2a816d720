// The source of the input stream, and the sinks of the two output streams.

namespace harness {

// Drives s_axis and now_ms.
class Source {
 public:
  Source(Vdut& dut, Script& script, double stall, Word seed)
      : dut_(dut), script_(script), random_(seed), pace_(stall, random_.bits()) {}

  Word beats = 0;

  void reset(long long millis) {
    frame_ = nullptr;
    offering_ = false;
    now_ = millis;
  }

  // Whether a frame before the next reset has not been offered yet.
  bool hasMore() const { return script_.next() == Script::kFrame || isBeforeFrame(); }

  // The frame that is being sent, if there is one.
  const Frame* frame() const { return frame_.get(); }

  bool isWalkingTime() const { return isBeforeFrame() && frame_->millis - now_ > kLongestStep; }

  // Returns the frame whose first beat is offered for the first time, if there is one.
  std::shared_ptr<Frame> drive(bool mayStart, bool mayOffer) {
    if (!frame_ && mayStart && script_.next() == Script::kFrame) {
      frame_ = script_.takeFrame();
      beat_ = 0;
      timeRuns_ = random_.oneIn(2);
    }
    bool walks = isWalkingTime();
    bool offers = frame_ && !offering_ && !walks && pace_.goes() && mayOffer;
    now_ += timeStep(walks, offers);
    dut_.now_ms = now_;
    if (!offering_ && !offers) driveGarbage(false);
    if (!offers) return nullptr;
    const Beat& beat = frame_->beats[beat_];
    offering_ = dut_.s_axis_tvalid = true;
    setLanes(dut_.s_axis_tdata, beat.data);
    dut_.s_axis_tkeep = beat.keep;
    dut_.s_axis_tuser = beat.user;
    dut_.s_axis_tlast = beat_ + 1 == frame_->beats.size();
    return beat_ == 0 ? frame_ : nullptr;
  }

  void driveInReset() {
    dut_.now_ms = now_;
    driveGarbage(random_.oneIn(2));
  }

  void observe() {
    if (!offering_ || !dut_.s_axis_tready) return;
    offering_ = false;
    beats++;
    if (++beat_ == frame_->beats.size()) frame_ = nullptr;
  }

 private:
  // The store takes a step back for a wrap, so it must see now_ms at least twice in each.
  static constexpr long long kLongestStep = 1LL << 31;

  bool isBeforeFrame() const { return frame_ && beat_ == 0 && !offering_; }

  // A frame's time comes as late as it can, and stands while the first beat waits. During the later
  // beats of some frames it runs on towards the next. So a store that looks a cycle off is wrong.
  long long timeStep(bool walks, bool offers) {
    if (walks) return kLongestStep;
    if (!frame_) return 0;
    if (beat_ == 0) return offers ? frame_->millis - now_ : 0;
    if (!timeRuns_ || script_.next() != Script::kFrame) return 0;
    return random_.below(std::min(kLongestStep, script_.nextMillis() - now_) + 1);
  }

  void driveGarbage(bool valid) {
    dut_.s_axis_tvalid = valid;
    setLanes(dut_.s_axis_tdata, random_.lanes());
    dut_.s_axis_tkeep = random_.bits() & MASK(BEAT_BYTES);
    dut_.s_axis_tuser = random_.bits() & MASK(USER_BITS);
    dut_.s_axis_tlast = random_.oneIn(2);
  }

  Vdut& dut_;
  Script& script_;
  Random random_;
  Pace pace_;
  std::shared_ptr<Frame> frame_;
  size_t beat_ = 0;
  bool offering_ = false;
  bool timeRuns_ = false;
  long long now_ = 0;
};

// What an output stream shows in one cycle.
struct Offer {
  bool valid;
  bool ready;
  bool last;
  Beat beat;
};

#define OFFER(bus) \
  Offer{!!dut.bus##_tvalid, !!dut.bus##_tready, !!dut.bus##_tlast, \
        {dut.bus##_tkeep, dut.bus##_tuser, lanesOf(dut.bus##_tdata)}}

// Holds an output stream against the frames that the model sends there.
class Sink {
 public:
  Sink(const string& bus, double stall, Word seed)
      : taker(bus + "_tvalid", stall, seed), bus_(bus), stalls_(stall > 0) {}

  Taker taker;
  Word beats = 0;

  void reset() {
    due_.clear();
    bytes_.clear();
    beat_ = 0;
    taker.reset();
    unblock();
  }

  bool ready() { return taker.ready() && !blocked_; }

  // A sink that stalls at all also blocks now and then, so that every queue before it fills.
  void unblock() { blocked_ = false; }

  void expect(const std::shared_ptr<Frame>& frame) { due_.push_back(frame); }

  Word due() const { return due_.size(); }

  // The number of the oldest frame that has yet to leave here, or 0.
  Word awaited() const { return due_.empty() ? 0 : due_.front()->number; }

  string awaitedBeat() const {
    return "beat " + to_string(beat_) + " of frame " + to_string(awaited()) + " on " + bus_;
  }

  // Each frame goes to the file as its time, its length and its bytes.
  void saveTo(FILE* file) { file_ = file; }

  // Returns the frame that has left in this cycle, if there is one.
  std::shared_ptr<Frame> observe(const Offer& offer) {
    if (offer.valid) compare(offer);
    if (!taker.observe(offer.valid, offer.ready, awaited())) return nullptr;
    beats++;
    beat_++;
    if (file_) save(offer);
    if (!offer.last) return nullptr;
    std::shared_ptr<Frame> done = due_.front();
    due_.pop_front();
    beat_ = 0;
    blocked_ = stalls_ && ++frames_ % kFramesPerBlock == 0;
    return done;
  }

 private:
  static constexpr Word kFramesPerBlock = 64;

  void compare(const Offer& offer) const {
    if (due_.empty()) {
      throw Broken{0, bus_ + " offers a frame where the model has none; its tdata is " + hex(offer.beat.data)};
    }
    const Frame& frame = *due_.front();
    const std::vector<Beat>& all = frame.reply.empty() ? frame.beats : frame.reply;
    const Beat& is = offer.beat;
    const Beat& model = all[beat_];
    bool last = beat_ + 1 == all.size();
    if (memcmp(&is, &model, sizeof is) == 0 && offer.last == last) return;

    string text;
    if (is.data != model.data) text += "; " + differs("tdata", hex(is.data), hex(model.data));
    if (is.keep != model.keep) text += "; " + differs("tkeep", hex(is.keep), hex(model.keep));
    if (offer.last != last) text += "; " + differs("tlast", to_string(offer.last), to_string(last));
    if (is.user != model.user) text += "; " + differs("tuser", hex(is.user), hex(model.user));
    string how = taker.held() ? " changed before it was taken:" : ":";
    throw Broken{frame.number, "beat " + to_string(beat_) + " on " + bus_ + how + text.substr(1)};
  }

  void save(const Offer& offer) {
    bytes_.append((const char*)&offer.beat.data, __builtin_popcountll(offer.beat.keep));
    if (!offer.last) return;
    Word head[] = {Word(due_.front()->millis), bytes_.size()};
    fwrite(head, sizeof head, 1, file_);
    fwrite(bytes_.data(), 1, bytes_.size(), file_);
    bytes_.clear();
  }

  const string bus_;
  const bool stalls_;
  bool blocked_ = false;
  Word frames_ = 0;
  std::deque<std::shared_ptr<Frame>> due_;
  size_t beat_ = 0;
  FILE* file_ = nullptr;
  string bytes_;
};

}  // namespace harness
