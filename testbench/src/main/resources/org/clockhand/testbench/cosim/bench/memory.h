// A memory behind AXI4. It is as awkward as AXI4 allows, and checks the master's side of the rules.

namespace harness {

// AxiMemory.java says what these mean.
struct MemorySettings {
  const string name = readText(), contents = readText();
  const Word bytes = readWord(), beatBytes = readWord(), latency = readWord(), interval = readWord();
  const Word longestBurst = readWord(), alignedBeats = readWord();
  const bool shared = readWord(), reorders = readWord(), oneId = readWord(), wholeBeats = readWord();
  const bool fickle = readWord();
  const double failingShare = atof(readText().c_str());
};

struct Burst {
  Word id, address, beats;
  Word done = 0, due = 0;
  Word badBeat = ~0ULL;  // One that fails just this time.
  bool written = false, failed = false;
  string data;  // Of all its beats. In a write, each is followed by its strobes.

  string describe(const string& unit) const { return "the burst of " + to_string(beats) + unit + " at 0x" + hex(address); }
};

// An address channel.
struct BurstTaker : Taker {
  using Taker::Taker;

  const Word &id = (*this)["id"], &addr = (*this)["addr"], &len = (*this)["len"], &size = (*this)["size"],
             &burst = (*this)["burst"], &cache = (*this)["cache"], &prot = (*this)["prot"];

  Burst checked(const MemorySettings& memory) const {
    Burst asked{id, addr, len + 1};
    auto refuse = [&](const string& fault) { throw Broken{0, asked.describe(" beats") + " on " + name + " " + fault}; };
    Word bytes = asked.beats * memory.beatBytes;
    if (len >= memory.longestBurst) refuse("is longer than " + to_string(memory.longestBurst) + " beats");
    if (1ULL << size != memory.beatBytes) refuse("has a size other than the whole width");
    if (burst != 1) refuse("is not INCR");
    if ((memory.oneId && id != 0) || cache != 2 || prot != 0) refuse("has another id, cache or prot than the data sheet gives");
    if (addr % 4096 + bytes > 4096) refuse("crosses a 4 KB boundary");
    if (addr >= memory.bytes || bytes > memory.bytes - addr) refuse("ends beyond " + memory.contents);
    if (addr % (memory.alignedBeats * memory.beatBytes)) refuse("is not aligned");
    return asked;
  }
};

// A channel on which the memory answers its bursts.
struct Answerer : Channel {
  Answerer(Word* record, double stall, Word seed) : Channel(record), pace(stall, seed) {}

  // Chooses the burst to answer in this cycle, if there is one. None passes another with its ID.
  Burst* offer(Word cycle, bool reorders, Random& random) {
    garble(random);
    valid = chosen = 0;
    if (!pace.goes() || bursts.empty()) return nullptr;
    if (reorders) {
      Word drawn = bursts[random.below(bursts.size())].id;
      while (bursts[chosen].id != drawn) chosen++;
      if (bursts[chosen].due > cycle) chosen = 0;
    }
    Burst& burst = current();
    valid = offering = burst.due <= cycle;
    if (offering) id = burst.id;
    return offering ? &burst : nullptr;
  }

  // Returns the burst whose answer is taken in this cycle, if there is one.
  Burst* taken() {
    if (!offering || !ready) return nullptr;
    offering = false;
    return &current();
  }

  Burst& current() { return chosen ? bursts[chosen] : bursts.front(); }

  Word &id = (*this)["id"], &resp = (*this)["resp"];
  Pace pace;
  std::deque<Burst> bursts;
  Word chosen = 0;
  bool offering = false;
};

// An output that must be high from soon after an error until a reset, and at no other time.
class Alarm {
 public:
  explicit Alarm(Word* record) : pin_(record[readWord()]) {}

  bool isHigh() const { return !port_.empty() && pin_; }

  void reset() {
    mayRise_ = false;
    deadline_ = ~0ULL;
  }

  void observe(Word cycle, const Answerer& b, const Answerer& r) {
    if (port_.empty()) return;
    for (const Answerer* channel : {&b, &r}) {
      if (!channel->valid || !channel->resp) continue;
      mayRise_ = true;
      if (channel->ready && deadline_ == ~0ULL) {
        deadline_ = cycle + kMostDelay;
        cause_ = channel->name;
      }
    }
    if (pin_ && !mayRise_) throw Broken{0, port_ + " is high, with no error from the memory since the last reset"};
    if (pin_) {
      deadline_ = 0;
    } else if (deadline_ == 0) {
      throw Broken{0, port_ + " fell without a reset"};
    } else if (cycle >= deadline_) {
      throw Broken{0, port_ + " is still low " + to_string(kMostDelay) + " cycles after an error on " + cause_};
    }
  }

 private:
  static constexpr Word kMostDelay = 4;

  const Word& pin_;
  const string port_ = readText();
  string cause_;
  bool mayRise_ = false;
  Word deadline_ = ~0ULL;  // It is 0 once the output has risen.
};

class Memory : public MemorySettings {
 public:
  Memory(Word* record, double stall, Word seed)
      : stalls_(stall > 0),
        random_(seed),
        cells_(random_.bits()),
        aw_(record, stall, random_.bits()),
        w_(record, stall, random_.bits()),
        b_(record, stall, random_.bits()),
        ar_(record, stall, random_.bits()),
        r_(record, stall, random_.bits()),
        alarm_(record),
        failingKind_(seed % kNoKind) {}

  Word transfers = 0, burstsTaken = 0;

  bool alarmIsHigh() const { return alarm_.isHigh(); }

  void requireValidsLow() {
    for (const Taker* taker : takers()) taker->requireLow();
  }

  // Writes that had no response yet are lost.
  void reset() {
    for (auto* bursts : {&addresses_, &b_.bursts, &r_.bursts}) bursts->clear();
    unclaimed_.clear();
    data_.clear();
    b_.offering = r_.offering = false;
    for (Taker* taker : takers()) taker->reset();
    nextStart_ = 0;
    alarm_.reset();
    changeHabit();
    changeFailingKind();
  }

  bool isIdle() const { return burstsUnderWay() == 0 && unclaimed_.empty() && !aw_.held() && !w_.held() && !ar_.held(); }

  // Whether the design has begun a burst, so that nobody else can use the memory.
  bool shutsOutStreams() const {
    return shared && (burstsUnderWay() > 0 || (!unclaimed_.empty() && !unclaimed_.back()));
  }

  void drive(Word cycle) {
    cycle_ = cycle;
    bool mayWrite = true, mayRead = true;
    if (oneAtATime_ || shared) {
      bool writesTurn = random_.oneIn(2);
      mayWrite = burstsUnderWay() == 0 && writesTurn;
      mayRead = burstsUnderWay() == 0 && !writesTurn;
    }
    if (holdsReady_ && nextStart_ > cycle) mayWrite = mayRead = false;
    aw_.drive(mayWrite && (order_ != kDataFirst || !unclaimed_.empty()));
    w_.drive(order_ == kAddressFirst ? !addresses_.empty() : unclaimed_.size() < kMostEarlyBeats);
    ar_.drive(mayRead);
    if (Burst* burst = b_.offering ? nullptr : b_.offer(cycle, reorders, random_)) b_.resp = write(*burst) ? 0 : error();
    if (Burst* burst = r_.offering ? nullptr : r_.offer(cycle, reorders, random_)) showBeat(*burst);
  }

  void driveInReset() {
    for (Word* pin : {&aw_.ready, &w_.ready, &ar_.ready, &b_.valid, &r_.valid}) *pin = random_.oneIn(2);
    b_.garble(random_);
    r_.garble(random_);
  }

  void observe() {
    transfers += (w_.valid && w_.ready) || (r_.valid && r_.ready);
    burstsTaken += (aw_.valid && aw_.ready) + (ar_.valid && ar_.ready);
    alarm_.observe(cycle_, b_, r_);
    if (aw_.takes()) addresses_.push_back(aw_.checked(*this));
    if (w_.takes()) takeBeat();
    joinDataToAddresses();
    if (ar_.takes()) startRead(ar_.checked(*this));
    if (b_.taken()) finish(b_);
    if (Burst* burst = r_.taken(); burst && ++burst->done == burst->beats) finish(r_);
  }

 private:
  enum Order { kEitherFirst, kAddressFirst, kDataFirst };
  enum Race { kGarbage, kOld, kNew };
  static constexpr size_t kMostEarlyBeats = 64;

  // The kinds of burst are reads and single writes, each of an even and an odd ID, and then longer writes.
  static constexpr Word kLongWrite = 4, kNoKind = 5;

  std::array<Taker*, 3> takers() { return {&aw_, &w_, &ar_}; }

  size_t burstsUnderWay() const { return addresses_.size() + b_.bursts.size() + r_.bursts.size(); }

  void changeHabit() {
    if (!stalls_) return;
    order_ = Order(random_.below(3));
    oneAtATime_ = random_.oneIn(3);
    if (!fickle) return;
    race_ = Race(random_.below(3));
    writesEarly_ = random_.oneIn(3);
    holdsReady_ = random_.oneIn(2);
  }

  // Some kinds come only once a cache is full, so each gets a few runs in which the design got to read.
  void changeFailingKind() {
    tries_ += std::exchange(hasRead_, false);
    if (std::exchange(hasFailed_, false) || tries_ == (failingKind_ == kNoKind ? 1 : 3)) {
      failingKind_ = (failingKind_ + 1) % (kNoKind + 1);
      tries_ = 0;
    }
  }

  // Only here does the habit change, so that a master which cannot live with one hangs.
  void finish(Answerer& channel) {
    channel.bursts.erase(channel.bursts.begin() + channel.chosen);
    if (burstsUnderWay() == 0 && random_.oneIn(16)) changeHabit();
  }

  void start(Burst& burst, Answerer& channel) {
    Word begins = std::max(cycle_, nextStart_);
    nextStart_ = begins + interval;
    bool late = (stalls_ || reorders) && random_.oneIn(4);
    burst.due = begins + latency + (late ? random_.spread(random_.oneIn(16) ? 200 : 10) : 0);
    bool writes = &channel == &b_;
    Word kind = writes && burst.beats > 1 ? kLongWrite : burst.id % 2 * 2 + writes;
    if (failingShare > 0 && kind == failingKind_ && random_.below(1 << 30) < failingShare * (1 << 30)) {
      burst.badBeat = random_.below(burst.beats);
      hasFailed_ = true;
    }
    hasRead_ |= !writes;
    if (writes && writesEarly_) write(burst);
    channel.bursts.push_back(std::move(burst));
  }

  void takeBeat() {
    unclaimed_.push_back(wlast_);
    data_.append((const char*)wdata_, beatBytes).append((const char*)wstrb_, strobeBytes_);
    if (wholeBeats && !isWhole((const char*)wstrb_)) throw Broken{0, w_.name + "strb is 0x" + hex(*wstrb_) + ", not all ones"};
  }

  bool isWhole(const char* strobes) const {
    Word lanes = 0;
    for (Word i = 0; i < strobeBytes_; i++) lanes += __builtin_popcount((unsigned char)strobes[i]);
    return lanes == beatBytes;
  }

  void joinDataToAddresses() {
    for (; !addresses_.empty() && !unclaimed_.empty(); unclaimed_.pop_front()) {
      Burst& burst = addresses_.front();
      bool last = unclaimed_.front();
      if (last != (++burst.done == burst.beats)) {
        throw Broken{0, w_.name + "last is " + to_string(last) + " in beat " + to_string(burst.done - 1) + " of " + burst.describe("")};
      }
      if (!last) continue;
      burst.data = data_.substr(0, burst.beats * (beatBytes + strobeBytes_));
      data_.erase(0, burst.data.size());
      start(burst, b_);
      addresses_.pop_front();
    }
  }

  void startRead(Burst burst) {
    burst.data.resize(burst.beats * beatBytes);
    for (Word at = 0; at < burst.data.size(); at += beatBytes) {
      memcpy(&burst.data[at], cells_.beatAt(burst.address + at), beatBytes);
    }
    start(burst, r_);
  }

  // A write mostly takes effect only at its response, so a read that did not wait for it gets the old contents.
  // Returns false if a beat failed.
  bool write(Burst& burst) {
    if (std::exchange(burst.written, true)) return !burst.failed;
    for (Word beat = 0; beat < burst.beats; beat++) {
      Word address = burst.address + beat * beatBytes;
      const char *data = &burst.data[beat * (beatBytes + strobeBytes_)], *strobes = data + beatBytes;
      if (beat == burst.badBeat || cells_.fails(address, true)) {
        burst.failed = true;
        continue;
      }
      char* cells = cells_.beatAt(address, true);
      for (Word lane = 0; lane < beatBytes; lane++) {
        if (strobes[lane / 8] >> lane % 8 & 1) cells[lane] = data[lane];
      }
    }
    return !burst.failed;
  }

  // A byte that changed during its read could have either value, so it mostly gets noise or other data.
  void showBeat(const Burst& burst) {
    Word at = burst.done * beatBytes;
    bool fails = burst.done == burst.badBeat || cells_.fails(burst.address + at, false);
    if (!fails) showBytes(&burst.data[at], cells_.beatAt(burst.address + at), burst.data);
    r_.resp = fails ? error() : 0;
    rlast_ = burst.done + 1 == burst.beats;
  }

  void showBytes(const char* old, const char* now, const string& others) {
    if (race_ != kGarbage || memcmp(old, now, beatBytes) == 0) {
      memcpy(rdata_, race_ == kNew ? now : old, beatBytes);
      return;
    }
    for (Word lane = 0; lane < beatBytes; lane++) {
      if (old[lane] == now[lane]) ((char*)rdata_)[lane] = old[lane];
      else if (cycle_ % 2 && others.size() > beatBytes) ((char*)rdata_)[lane] = others[(lane + cycle_ / 2 * 16) % others.size()];
    }
  }

  // SLVERR or DECERR.
  int error() { return 2 + random_.below(2); }

  // They read their settings in this order, which is that of the bus's channels.
  const bool stalls_;
  Random random_;
  Cells cells_;
  BurstTaker aw_;
  Taker w_;
  Answerer b_;
  BurstTaker ar_;
  Answerer r_;
  Alarm alarm_;
  Word failingKind_, tries_ = 0;
  bool hasRead_ = false, hasFailed_ = false;
  Word *const wdata_ = &w_["data"], *const wstrb_ = &w_["strb"], *const rdata_ = &r_["data"];
  Word &wlast_ = w_["last"], &rlast_ = r_["last"];
  Order order_ = kEitherFirst;
  Race race_ = kGarbage;
  bool oneAtATime_ = false, writesEarly_ = false, holdsReady_ = false;
  std::deque<Burst> addresses_;  // Writes that lack some of their data.
  std::deque<bool> unclaimed_;   // The wlast of each beat that lacks its address.
  string data_;                  // The beats of the writes that have not started.
  const Word strobeBytes_ = (beatBytes + 7) / 8;
  Word cycle_ = 0, nextStart_ = 0;
};

}  // namespace harness
