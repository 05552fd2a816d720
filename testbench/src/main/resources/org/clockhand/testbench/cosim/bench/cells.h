// What a memory holds, and the beats that always fail.

namespace harness {

// It starts as garbage. A page takes room only once it is written, and just one bit while it is all zeros.
class Cells {
 public:
  explicit Cells(Word seed) : seed_(seed) {
    for (Word left = readWord(); left > 0; left--) {
      Word address = readWord();
      failsOnWrite_[address] = readWord();
    }
  }

  // Good until the next call.
  char* beatAt(Word address, bool toWrite = false) {
    if (address / kPageBytes != number_) turnTo(address / kPageBytes);
    written_ |= toWrite;
    return (char*)page_.data() + address % kPageBytes;
  }

  bool fails(Word address, bool onWrite) const {
    auto bad = failsOnWrite_.find(address);
    return bad != failsOnWrite_.end() && bad->second == onWrite;
  }

 private:
  // The widest beat of AXI4.
  static constexpr Word kPageBytes = 128;
  typedef std::array<Word, kPageBytes / sizeof(Word)> Page;

  void turnTo(Word number) {
    if (std::exchange(written_, false)) keepPage();
    number_ = number;
    if (auto kept = pages_.find(number); kept != pages_.end()) {
      page_ = kept->second;
    } else if (auto bits = zeroed_.find(number / 64); bits != zeroed_.end() && bits->second >> number % 64 & 1) {
      page_ = {};
    } else {
      Random(seed_ + number * kPageBytes).fill(page_.data(), page_.size());
    }
  }

  void keepPage() {
    if (page_ == Page{}) {
      pages_.erase(number_);
      zeroed_[number_ / 64] |= 1ULL << number_ % 64;
    } else {
      pages_[number_] = page_;
    }
  }

  const Word seed_;
  Word number_ = ~0ULL;  // Of the page that is open.
  Page page_;
  bool written_ = false;
  std::unordered_map<Word, Page> pages_;
  std::unordered_map<Word, Word> zeroed_;
  std::unordered_map<Word, bool> failsOnWrite_;
};

}  // namespace harness
