// Reads the steps that Steps.java writes to standard input.

namespace harness {

struct Beat {
  Word keep;
  Word user;
  Lanes data;
};

// A frame to send, with what the model says becomes of it.
struct Frame {
  Word number;
  long long millis;
  Word tallied;  // A bit for each tally that it adds one to. The first are the store's counters.
  std::vector<Beat> beats;
  std::vector<Beat> reply;  // Empty if the frame passes.
};

struct BadBeat {
  Word address;
  Word onWrite;
};

class Script {
 public:
  enum Step : Word { kFrame, kReset, kBadBeat, kEnd };

  // The bad beats come first, and then the first reset.
  Script() {
    setvbuf(stdin, 0, _IOFBF, 1 << 18);
    for (advance(); step_ == kBadBeat; advance()) badBeats.push_back({word(), word()});
  }

  std::vector<BadBeat> badBeats;

  Step next() const { return step_; }
  long long nextMillis() const { return millis_; }

  std::shared_ptr<Frame> takeFrame() {
    auto frame = std::make_shared<Frame>();
    frame->number = ++frames_;
    frame->millis = millis_;
    frame->tallied = word();
    readBeats(frame->beats);
    readBeats(frame->reply);
    advance();
    return frame;
  }

  long long takeReset() {
    long long millis = millis_;
    advance();
    return millis;
  }

  Word framesTaken() const { return frames_; }

 private:
  void advance() {
    step_ = Step(word());
    if (step_ == kFrame || step_ == kReset) millis_ = word();
  }

  void readBeats(std::vector<Beat>& beats) {
    beats.resize(word());
    read(beats.data(), beats.size() * sizeof(Beat));
  }

  Word word() {
    Word value;
    read(&value, sizeof value);
    return value;
  }

  void read(void* into, size_t bytes) {
    if (fread(into, 1, bytes, stdin) != bytes) {
      fputs("The input broke off before its end.\n", stderr);
      exit(1);
    }
  }

  Step step_;
  long long millis_ = 0;
  Word frames_ = 0;
};

}  // namespace harness
