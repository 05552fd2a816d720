// The memory behind m_axi. It is as awkward as AXI4 allows, and checks the master's side of the rules.

namespace harness {

struct MemorySettings {
  Word bytes;
  Word latency;
  bool shared;  // It serves one burst at a time, and the other ends of the streams use it too.
  double stall;
  Word seed;
};

#if HAS_MEMORY

// What an address channel shows.
struct Request {
  Word id, addr, len, size, burst, cache, prot;

  void check(const string& channel, Word memoryBytes) const {
    Word bytes = (len + 1) * BEAT_BYTES;
    const char* fault =
        len >= BURST_BEATS                     ? "is longer than 16 beats"
        : 1ULL << size != BEAT_BYTES           ? "has a size other than the whole width"
        : burst != 1                           ? "is not INCR"
        : id != 0 || cache != 2 || prot != 0   ? "has another id, cache or prot than the data sheet gives"
        : addr % 4096 + bytes > 4096           ? "crosses a 4 KB boundary"
        : addr + bytes > memoryBytes           ? "ends beyond the payloads"
        : addr % (BURST_BEATS * BEAT_BYTES)    ? "is not aligned"
                                               : nullptr;
    if (!fault) return;
    throw Broken{0, "the burst of " + to_string(len + 1) + " beats at " + hex(addr) + " on " + channel + " " + fault};
  }
};

#define REQUEST(c) \
  Request{dut_.c##id, dut_.c##addr, dut_.c##len, dut_.c##size, dut_.c##burst, dut_.c##cache, dut_.c##prot}

struct WriteBeat {
  Lanes data;
  Word strobes, last;
};

// A channel from the hardware, whose payload must hold until it is taken.
template <class Payload>
struct Inlet {
  const char* name;
  Taker taker;
  Payload payload{};

  bool takes(bool valid, bool ready, const Payload& shown) {
    if (valid && taker.held() && memcmp(&shown, &payload, sizeof shown) != 0) {
      throw Broken{0, string("the payload of ") + name + " changed before it was taken"};
    }
    payload = shown;
    return taker.observe(valid, ready);
  }
};

// The contents, which start as garbage, and the beats that fail.
class Cells {
 public:
  Cells(const std::vector<BadBeat>& badBeats, Word seed) : seed_(seed) {
    for (const BadBeat& bad : badBeats) failsOnWrite_[bad.address] = bad.onWrite;
  }

  // The beats of the aligned burst at this address.
  Lanes* at(Word address) {
    auto [place, isNew] = bursts_.try_emplace(address);
    if (isNew) {
      Random garbage(seed_ + address);
      for (Lanes& beat : place->second) beat = garbage.lanes();
    }
    return place->second.data();
  }

  bool fails(Word address, bool onWrite) const {
    auto bad = failsOnWrite_.find(address);
    return bad != failsOnWrite_.end() && bad->second == onWrite;
  }

 private:
  const Word seed_;
  std::unordered_map<Word, std::array<Lanes, BURST_BEATS>> bursts_;
  std::unordered_map<Word, bool> failsOnWrite_;
};

class Memory {
 public:
  Memory(Vdut& dut, const MemorySettings& settings, const std::vector<BadBeat>& badBeats)
      : dut_(dut),
        settings_(settings),
        random_(settings.seed),
        cells_(badBeats, random_.bits()),
        aw_{"m_axi_aw", Taker("m_axi_awvalid", settings.stall, random_.bits())},
        w_{"m_axi_w", Taker("m_axi_wvalid", settings.stall, random_.bits())},
        ar_{"m_axi_ar", Taker("m_axi_arvalid", settings.stall, random_.bits())},
        bPace_(settings.stall, random_.bits()),
        rPace_(settings.stall, random_.bits()) {}

  Word transfers = 0;

  // Writes that had no response yet are lost.
  void reset() {
    addresses_.clear();
    unclaimed_.clear();
    writes_.clear();
    reads_.clear();
    answersWrite_ = answersRead_ = false;
    for (Taker* taker : {&aw_.taker, &w_.taker, &ar_.taker}) taker->reset();
    changeHabit();
  }

  bool isIdle() const {
    return burstsUnderWay() == 0 && unclaimed_.empty() && !aw_.taker.held() && !w_.taker.held() &&
           !ar_.taker.held();
  }

  // Whether the content store has begun a burst, so that nobody else can use the memory.
  bool shutsOutStreams() const {
    return settings_.shared && (burstsUnderWay() > 0 || (!unclaimed_.empty() && !unclaimed_.back().last));
  }

  void drive(Word cycle) {
    cycle_ = cycle;
    bool mayWrite = true, mayRead = true;
    if (oneAtATime_ || settings_.shared) {
      bool writesTurn = random_.oneIn(2);
      mayWrite = burstsUnderWay() == 0 && writesTurn;
      mayRead = burstsUnderWay() == 0 && !writesTurn;
    }
    bool hasRoom = order_ == kAddressFirst ? !addresses_.empty() : unclaimed_.size() < kMostEarlyBeats;
    dut_.m_axi_awready = aw_.taker.ready() && mayWrite && (order_ != kDataFirst || !unclaimed_.empty());
    dut_.m_axi_wready = w_.taker.ready() && hasRoom;
    dut_.m_axi_arready = ar_.taker.ready() && mayRead;
    if (!answersWrite_) driveResponse();
    if (!answersRead_) driveReadBeat();
  }

  void driveInReset() {
    for (CData* port : {&dut_.m_axi_awready, &dut_.m_axi_wready, &dut_.m_axi_arready, &dut_.m_axi_bvalid,
                        &dut_.m_axi_rvalid}) {
      *port = random_.oneIn(2);
    }
    garbleResponse();
    garbleReadBeat();
  }

  void requireValidsLow() const {
    aw_.taker.requireLow(dut_.m_axi_awvalid);
    w_.taker.requireLow(dut_.m_axi_wvalid);
    ar_.taker.requireLow(dut_.m_axi_arvalid);
  }

  void observe() {
    transfers += (dut_.m_axi_wvalid && dut_.m_axi_wready) || (answersRead_ && dut_.m_axi_rready);
    if (aw_.takes(dut_.m_axi_awvalid, dut_.m_axi_awready, REQUEST(m_axi_aw))) {
      aw_.payload.check(aw_.name, settings_.bytes);
      addresses_.push_back({aw_.payload.addr, aw_.payload.len + 1});
    }
    WriteBeat beat{lanesOf(dut_.m_axi_wdata), dut_.m_axi_wstrb, dut_.m_axi_wlast};
    if (w_.takes(dut_.m_axi_wvalid, dut_.m_axi_wready, beat)) {
      if (beat.strobes != MASK(BEAT_BYTES)) throw Broken{0, "m_axi_wstrb is " + hex(beat.strobes) + ", not all ones"};
      unclaimed_.push_back(beat);
    }
    joinDataToAddresses();
    if (ar_.takes(dut_.m_axi_arvalid, dut_.m_axi_arready, REQUEST(m_axi_ar))) startRead(ar_.payload);
    if (answersWrite_ && dut_.m_axi_bready) {
      answersWrite_ = false;
      finish(writes_);
    }
    if (answersRead_ && dut_.m_axi_rready) {
      answersRead_ = false;
      if (++reads_.front().done == reads_.front().beats) finish(reads_);
    }
  }

 private:
  enum Order { kEitherFirst, kAddressFirst, kDataFirst };
  static constexpr size_t kMostEarlyBeats = 4 * BURST_BEATS;

  struct Burst {
    Word address, beats;
    Word done = 0, due = 0;
    std::array<Lanes, BURST_BEATS> data;
  };

  size_t burstsUnderWay() const { return addresses_.size() + writes_.size() + reads_.size(); }

  void changeHabit() {
    if (settings_.stall == 0) return;
    order_ = Order(random_.below(3));
    oneAtATime_ = random_.oneIn(3);
  }

  // Only here does the habit change, so that a master which cannot live with one hangs.
  void finish(std::deque<Burst>& bursts) {
    bursts.pop_front();
    if (burstsUnderWay() == 0 && random_.oneIn(16)) changeHabit();
  }

  Word dueCycle() {
    bool late = settings_.stall > 0 && random_.oneIn(4);
    return cycle_ + settings_.latency + (late ? random_.spread(random_.oneIn(16) ? 200 : 10) : 0);
  }

  void joinDataToAddresses() {
    while (!addresses_.empty() && !unclaimed_.empty()) {
      Burst& burst = addresses_.front();
      bool last = unclaimed_.front().last;
      burst.data[burst.done++] = unclaimed_.front().data;
      unclaimed_.pop_front();
      if (last != (burst.done == burst.beats)) {
        throw Broken{0, "m_axi_wlast is " + to_string(last) + " in beat " + to_string(burst.done - 1) +
                            " of the burst of " + to_string(burst.beats) + " at " + hex(burst.address)};
      }
      if (!last) continue;
      burst.due = dueCycle();
      writes_.push_back(burst);
      addresses_.pop_front();
    }
  }

  void startRead(const Request& request) {
    request.check(ar_.name, settings_.bytes);
    Burst burst{request.addr, request.len + 1, 0, dueCycle()};
    std::copy_n(cells_.at(burst.address), burst.beats, burst.data.begin());
    reads_.push_back(burst);
  }

  // A write takes effect only now, so a read that did not wait for it gets the old contents.
  void driveResponse() {
    answersWrite_ = bPace_.goes() && !writes_.empty() && writes_.front().due <= cycle_;
    dut_.m_axi_bvalid = answersWrite_;
    if (!answersWrite_) return garbleResponse();
    const Burst& burst = writes_.front();
    Lanes* cells = cells_.at(burst.address);
    dut_.m_axi_bid = dut_.m_axi_bresp = 0;
    for (Word beat = 0; beat < burst.beats; beat++) {
      if (cells_.fails(burst.address + beat * BEAT_BYTES, true)) {
        dut_.m_axi_bresp = error();
      } else {
        cells[beat] = burst.data[beat];
      }
    }
  }

  // A beat that was overwritten during its read could have either value, so it gets neither.
  void driveReadBeat() {
    answersRead_ = rPace_.goes() && !reads_.empty() && reads_.front().due <= cycle_;
    dut_.m_axi_rvalid = answersRead_;
    if (!answersRead_) return garbleReadBeat();
    const Burst& burst = reads_.front();
    const Lanes& data = burst.data[burst.done];
    bool fails = cells_.fails(burst.address + burst.done * BEAT_BYTES, false);
    bool raced = cells_.at(burst.address)[burst.done] != data;
    setLanes(dut_.m_axi_rdata, fails || raced ? random_.lanes() : data);
    dut_.m_axi_rid = 0;
    dut_.m_axi_rresp = fails ? error() : 0;
    dut_.m_axi_rlast = burst.done + 1 == burst.beats;
  }

  // SLVERR or DECERR.
  int error() { return 2 + random_.below(2); }

  void garbleResponse() {
    Word bits = random_.bits();
    dut_.m_axi_bid = bits & 1;
    dut_.m_axi_bresp = bits >> 1 & 3;
  }

  void garbleReadBeat() {
    Word bits = random_.bits();
    dut_.m_axi_rid = bits & 1;
    dut_.m_axi_rresp = bits >> 1 & 3;
    dut_.m_axi_rlast = bits >> 3 & 1;
    setLanes(dut_.m_axi_rdata, random_.lanes());
  }

  Vdut& dut_;
  const MemorySettings settings_;
  Random random_;
  Cells cells_;
  Inlet<Request> aw_;
  Inlet<WriteBeat> w_;
  Inlet<Request> ar_;
  Pace bPace_, rPace_;
  Order order_ = kEitherFirst;
  bool oneAtATime_ = false;
  std::deque<Burst> addresses_;      // Writes that lack some of their data.
  std::deque<WriteBeat> unclaimed_;  // Data that lacks its address.
  std::deque<Burst> writes_, reads_;
  bool answersWrite_ = false, answersRead_ = false;
  Word cycle_ = 0;
};

#else

struct Memory {
  Memory(Vdut&, const MemorySettings&, const std::vector<BadBeat>&) {}
  Word transfers = 0;
  void reset() {}
  bool shutsOutStreams() const { return false; }
  bool isIdle() const { return true; }
  void drive(Word) {}
  void driveInReset() {}
  void requireValidsLow() const {}
  void observe() {}
};

#endif

}  // namespace harness
