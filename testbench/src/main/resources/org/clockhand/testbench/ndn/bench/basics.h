// What the parts of the content store's bench share.

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

namespace harness {

using std::string;
using std::to_string;

const int kBeatWords = BEAT_BYTES / sizeof(Word);
typedef std::array<Word, kBeatWords> Lanes;

// Ends the run. The frame is counted from 1, and is 0 if the fault is no frame's.
struct Broken {
  Word frame;
  string rule;
};

// The port's bytes. Verilator gives ports of different widths different types.
template <class Port>
Lanes lanesOf(const Port& port) {
  Lanes lanes;
  memcpy(&lanes, &port, sizeof lanes);
  return lanes;
}

template <class Port>
void setLanes(Port& port, const Lanes& lanes) {
  memcpy(&port, &lanes, sizeof lanes);
}

string hex(Word value) {
  char text[20];
  snprintf(text, sizeof text, "0x%llx", value);
  return text;
}

string hex(const Lanes& lanes) {
  string all = "0x";
  for (int i = kBeatWords - 1; i >= 0; i--) {
    char text[20];
    snprintf(text, sizeof text, "%016llx", lanes[i]);
    all += text;
  }
  return all;
}

string differs(const string& port, const string& hardware, const string& model) {
  return port + " is " + hardware + " in the hardware and " + model + " in the model";
}

// SplitMix64, so that a seed means the same with every C++ library.
class Random {
 public:
  explicit Random(Word seed) : state_(seed) {}

  Word bits() {
    Word z = state_ += 0x9e3779b97f4a7c15ULL;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9ULL;
    z = (z ^ z >> 27) * 0x94d049bb133111ebULL;
    return z ^ z >> 31;
  }

  Word below(Word bound) { return bits() % bound; }
  bool oneIn(Word count) { return below(count) == 0; }

  Lanes lanes() {
    Lanes lanes;
    for (Word& word : lanes) word = bits();
    return lanes;
  }

  // A whole number with this mean.
  Word spread(double mean) {
    double length = -log((below(1 << 30) + 1.0) / (1 << 30)) * mean;
    return std::min(length, 1e15) + below(1024) / 1024.0;
  }

 private:
  Word state_;
};

// Pauses in a share of the cycles: singly, and in bursts that are long enough to fill any queue.
class Pace {
 public:
  Pace(double share, Word seed) : share_(share), random_(seed) {}

  bool stalls() const { return share_ > 0; }

  bool goes() {
    if (!stalls()) return true;
    while (going_ == 0 && pausing_ == 0) {
      Word draw = random_.below(1000);
      double mean = draw < 900 ? 1 : draw < 980 ? 8 : draw < 998 ? 64 : 800;
      pausing_ = random_.spread(mean * share_ * 2);
      going_ = random_.spread(mean * (1 - share_) * 2);
    }
    bool goes = pausing_ == 0;
    (goes ? going_ : pausing_)--;
    return goes;
  }

 private:
  const double share_;
  Random random_;
  Word going_ = 0;
  Word pausing_ = 0;
};

// The ready of a channel that leaves the hardware, and the rules of its handshake.
class Taker {
 public:
  Taker(const string& validPort, double stall, Word seed)
      : validPort_(validPort), random_(seed), pace_(stall, random_.bits()) {}

  // A taker that stalls at all starts by waiting for valid, as AXI lets it. It changes its habit
  // only on a transfer, so a valid that waits for ready hangs.
  void reset() {
    held_ = false;
    waitsForValid_ = pace_.stalls();
  }

  bool ready() { return pace_.goes() && (held_ || !waitsForValid_); }

  // Whether the last cycle's offer was not taken.
  bool held() const { return held_; }

  // Returns whether there is a transfer.
  bool observe(bool valid, bool ready, Word frame = 0) {
    if (held_ && !valid) throw Broken{frame, validPort_ + " fell before it was taken"};
    held_ = valid && !ready;
    if (valid && ready && pace_.stalls() && random_.oneIn(32)) waitsForValid_ = random_.oneIn(4);
    return valid && ready;
  }

  void requireLow(bool valid) const {
    if (valid) throw Broken{0, validPort_ + " is high in a reset, or straight after it"};
  }

 private:
  const string validPort_;
  Random random_;
  Pace pace_;
  bool held_ = false;
  bool waitsForValid_ = false;
};

}  // namespace harness
