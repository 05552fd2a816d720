// What the parts of the bench share.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace harness {

using std::string;
using std::to_string;

// Ends the run. The frame is counted from 1, and is 0 if the fault is no frame's.
struct Broken {
  Word frame;
  string rule;
};

string hex(Word value, int digits = 0) {
  char text[20];
  snprintf(text, sizeof text, "%0*llx", digits, value);
  return text;
}

string differs(const string& port, const string& hardware, const string& model) {
  return port + " is " + hardware + " in the hardware and " + model + " in the model";
}

void giveUp(const char* what) {
  perror(what);
  exit(1);
}

// These read what BenchInput.java writes to standard input.
void readBytes(void* into, Word bytes) {
  if (fread(into, 1, bytes, stdin) == bytes) return;
  fputs("The input broke off before its end.\n", stderr);
  exit(1);
}

Word readWord() {
  Word value;
  readBytes(&value, sizeof value);
  return value;
}

string readText() {
  string text(readWord(), 0);
  readBytes(text.data(), text.size());
  return text;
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

  // Garbage is wanted in every cycle, so one draw is stirred into all the words.
  void fill(Word* words, Word count) {
    for (Word stirred = bits(); count > 0; count--) *words++ = stirred = (stirred ^ stirred >> 29) * 0x94d049bb133111ebULL;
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

  bool goes() { return !stalls() || draw(); }

 private:
  bool draw() {
    while (going_ == 0 && pausing_ == 0) {
      Word kind = random_.below(1000);
      double mean = kind < 900 ? 1 : kind < 980 ? 8 : kind < 998 ? 64 : 800;
      pausing_ = random_.spread(mean * share_ * 2);
      going_ = random_.spread(mean * (1 - share_) * 2);
    }
    bool goes = pausing_ == 0;
    (goes ? going_ : pausing_)--;
    return goes;
  }

  const double share_;
  Random random_;
  Word going_ = 0;
  Word pausing_ = 0;
};

}  // namespace harness
