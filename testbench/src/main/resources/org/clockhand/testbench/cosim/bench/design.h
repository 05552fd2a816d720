// All that the bench knows of a design. So the bench is compiled once, whatever it is to run.

#include <stdio.h>

namespace harness {

typedef unsigned long long Word;

const char* option(char** argv, const char* prefix);

struct Design {
  // Gives it the record's inputs, and puts its outputs there. BenchPorts.java says where each lies.
  virtual void show(Word* record, Word cycle) = 0;

  // Takes the clock edge, and returns false if the design has stopped the simulation.
  virtual bool clock(Word cycle) = 0;

  // Ends a cycle that failed, with no edge.
  virtual void halt(Word cycle) = 0;
};

void runBench(Design& design, int recordWords, FILE* verdict, char** argv);

}  // namespace harness
