// A ready/valid channel of any width, and the rules of its handshake.

namespace harness {

// Its pins lie side by side in the record: valid, ready, and each field in whole words.
struct Channel {
  struct Field {
    string name = readText(), label = readText();
    Word offset = readWord(), bits = readWord();

    Word words() const { return (bits + 63) / 64; }

    string show(const Word* beat) const {
      if (bits == 1) return to_string(beat[offset]);
      string text;
      for (Word i = 0; i < words(); i++) text = hex(beat[offset + i], std::min(16ULL, (bits - 64 * i + 3) / 4)) + text;
      return "0x" + text;
    }
  };

  explicit Channel(Word* record) : valid(record[readWord()]) {}

  // A field that the design lacks is 0.
  Word& operator[](const string& name) {
    for (const Field& field : fields) {
      if (field.name == name) return payload[field.offset];
    }
    return absent;
  }

  bool shows(const Word* beat) const {
    Word differing = 0;
    for (Word i = 0; i < words; i++) differing |= payload[i] ^ beat[i];
    return !differing;
  }

  // Without valid, the payload means nothing.
  void garble(Random& random) { random.fill(payload, words); }

  Word& valid;
  Word& ready = (&valid)[1];
  Word* const payload = &valid + 2;
  const string name = readText(), validPort = readText(), readyPort = readText();
  const Word words = readWord();
  const std::vector<Field> fields = std::vector<Field>(readWord());
  Word absent = 0;
};

// A channel that leaves the design.
class Taker : public Channel {
 public:
  Taker(Word* record, double stall, Word seed) : Channel(record), random_(seed), pace_(stall, random_.bits()) {}

  // A taker that stalls at all starts by waiting for valid, as AXI lets it. It changes its habit
  // only on a transfer, so a valid that waits for ready hangs.
  void reset() {
    held_ = false;
    waitsForValid_ = pace_.stalls();
  }

  void drive(bool mayTake) { ready = pace_.goes() && (held_ || !waitsForValid_) && mayTake; }

  // Whether the last cycle's offer was not taken.
  bool held() const { return held_; }

  // Returns whether there is a transfer.
  bool takes(Word frame = 0) { return (valid || held_) && follow(frame); }

  void requireLow() const {
    if (valid) throw Broken{0, validPort + " is high in a reset, or straight after it"};
  }

 private:
  bool follow(Word frame) {
    if (!valid) throw Broken{frame, validPort + " fell before it was taken"};
    if (held_ && !shows(offer_.data())) throw Broken{frame, "the payload of " + name + " changed before it was taken"};
    if (!held_ && !ready) offer_.assign(payload, payload + words);
    held_ = !ready;
    if (ready && pace_.stalls() && random_.oneIn(32)) waitsForValid_ = random_.oneIn(4);
    return ready;
  }

  Random random_;
  Pace pace_;
  std::vector<Word> offer_;
  bool held_ = false;
  bool waitsForValid_ = false;
};

}  // namespace harness
