# Paths here are relative, so that the checkout's own path may hold spaces.
MVN ?= mvn -B --no-transfer-progress

# A target names the tools that it uses, beside Java and Maven.
REQUIRE = scripts/require-tools java mvn
COSIM_TOOLS = verilator g++
SYNTH_TOOLS = yosys nextpnr-ice40 sta cells
TEST_TOOLS = $(COSIM_TOOLS) $(SYNTH_TOOLS) iverilog z3 tshark

# Most tests end before the optimising compiler would pay for itself.
QUICK_JVM = -DargLine='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'

.NOTPARALLEL:
# Every target is a command, not a file. Left to itself, make would take the name of any file, such
# as build, for a target that is already made.
TARGETS := $(shell sed -n 's/^\([a-z-]*\):.*/\1/p' Makefile)
.PHONY: $(TARGETS)
$(foreach goal,$(filter-out $(TARGETS),$(MAKECMDGOALS)), \
  $(error There is no target '$(goal)'. Run 'make help' for the list))

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-16s %s\n", $$1, $$2 }' Makefile

STORE = --part content-store --policy cush-plus --entries 64

demo: ## Generate and co-simulate Compact CAR, CUSH and an NDN content store
	@$(REQUIRE) $(COSIM_TOOLS)
	./clockhand generate --policy compact-car --entries 1024 --out build/demo/compact-car
	./clockhand generate --policy cush --entries 1024 --out build/demo/cush
	./clockhand cosim --policy compact-car,cush --entries 1024
	./clockhand generate $(STORE) --out build/demo/content-store
	./clockhand cosim $(STORE) --quick-compile --workload zipf:items=300:requests=1000 --packets build/demo/packets.pcap
	./clockhand cosim $(STORE) --quick-compile --trace build/demo/packets.pcap --replies build/demo/replies.pcap
	@echo "The content store answered the Interests in build/demo/packets.pcap."
	@echo "Open build/demo/replies.pcap in Wireshark to see the Data that its Verilog sent."

demo-serve: ## Have NDNts fetch a file twice through a node's Verilog, on loopback: [PORT=6364]
	@$(REQUIRE) $(COSIM_TOOLS) node npm
	@scripts/demo-serve

own-policy: ## Build the example of a plug-in, as examples/own-policy/target/own-policy.jar
	@$(REQUIRE)
	$(MVN) -q -Pown-policy -pl examples/own-policy -am package -Dmaven.test.skip=true

reproduce: ## Hold the papers' claims against our measurements, in build/reproduce.html
	@$(REQUIRE)
	./clockhand reproduce --out build/reproduce.html

test: ## Run the tests, but for the slow ones
	@$(REQUIRE) $(TEST_TOOLS)
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM)

test-slow: ## Run the tests that are too slow for make test
	@$(REQUIRE) $(TEST_TOOLS) chromium node npm
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM) -Dgroups=slow -DexcludedGroups=thorough,tiny,proofs

test-thorough: ## Run the planted faults, the further sizes and the gate-level runs that CI has no time for
	@$(REQUIRE) $(TEST_TOOLS)
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM) -Dgroups=thorough -DexcludedGroups=

test-tiny: ## Co-simulate every engine at up to 5 entries, which CI has no time for
	@$(REQUIRE) $(COSIM_TOOLS) iverilog
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM) -Dgroups=tiny -DexcludedGroups=

test-proofs: ## Run the tests of proofs that are too slow for CI
	@$(REQUIRE) yosys z3
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM) -Dgroups=proofs -DexcludedGroups=

test-traces: ## Hold models and engines against other simulators on public traces: TRACES=dir [ONLY=class]
	@scripts/check-traces "$$TRACES"
	@$(REQUIRE) $(COSIM_TOOLS)
	$(MVN) test -Dgroups=long -DexcludedGroups= -Dclockhand.traces="$$(cd "$$TRACES" && pwd)" \
	  $${ONLY:+-Dtest="$$ONLY" -Dsurefire.failIfNoSpecifiedTests=false}

test-dsl: ## Compare many more random DSL circuits in Java, Verilator, Icarus and Yosys
	@$(REQUIRE) $(COSIM_TOOLS) iverilog
	$(MVN) test -pl testbench -am -Dtest=RandomExpressionTest -Dsurefire.failIfNoSpecifiedTests=false \
	  -DexcludedGroups= -Dclockhand.dslSeeds=12

test-synth: ## Synthesize every engine for every target, small and large
	@$(REQUIRE) yosys sta cells
	$(MVN) test -pl testbench -am -Dtest=SynthMatrixTest -Dsurefire.failIfNoSpecifiedTests=false \
	  -DexcludedGroups=

test-yosys: ## Try proofs and synthesis on the installed Yosys, and on Yosys 0.55 from npm
	@$(REQUIRE) $(COSIM_TOOLS) $(SYNTH_TOOLS) z3 node npm
	scripts/check-yosys

test-spinalhdl: ## Simulate the example in SpinalHDL, and compile the Scala of every part
	@$(REQUIRE) $(COSIM_TOOLS)
	$(MVN) -Pspinalhdl -pl examples/spinalhdl -am test -Dtest='com.example.**.*Test,NoPackageTest' \
	  -Dsurefire.failIfNoSpecifiedTests=false

test-packaging: ## Check a fresh clone, the installed jar and an outside project; installs to ~/.m2
	@$(REQUIRE) $(COSIM_TOOLS) git
	scripts/check-packaging

fuzz: ## Feed damaged input to the trace readers, the parsers, content stores and nodes, and plant faults in those: [SEED=n] [WIDTHS=bits]
	@$(REQUIRE) $(COSIM_TOOLS)
	$(MVN) test -pl golden-model -Dtest='FuzzTest,NodePropertiesTest' -Dclockhand.fuzzCases=100000 \
	  -Dclockhand.fuzzSeed="$${SEED:-2}"
	for bits in $${WIDTHS:-64 128 256 512}; do \
	  $(MVN) test -pl testbench -am $(QUICK_JVM) -Dsurefire.failIfNoSpecifiedTests=false -DexcludedGroups= \
	    -Dtest='ContentStore*FaultsTest,ContentStoreFuzzTest,ContentStoreDefaultRunTest,NodeFuzzTest' \
	    -Dclockhand.dataBits=$$bits -Dclockhand.fuzzSeed="$${SEED:-2}" || exit; done

# The long runs are main classes in the jar, which the launcher keeps up to date.
STUDY = java -cp cli/target/clockhand.jar org.clockhand.studies

jar:
	@$(REQUIRE)
	@./clockhand --version

cosim-tools:
	@$(REQUIRE) $(COSIM_TOOLS)

LIMITED = clock:max-moves=1,sieve:max-moves=1,car:max-moves=1,compact-car:max-moves=1,cush:max-moves=1,cush-plus:max-moves=1

prove: ## Prove the properties of every engine at 3 and 4 entries, also with removal and options
	@$(REQUIRE) yosys
	./clockhand prove --policy fifo,lru,clock,car,compact-car,cush,cush-plus,sieve,opc:objects=2,rxi
	./clockhand prove --policy fifo,lru,clock,car,compact-car,cush,cush-plus,sieve --remove
	./clockhand prove --entries 3 --policy compact-car:ghosts=fingerprints,$(LIMITED)

mutate: cosim-tools jar ## Plant faults in Compact CAR, CUSH, cush-plus, the index behind AXI4 and a content store, and count those found: [SEED=n]
	$(STUDY).evidence.Mutation "$${SEED:-1}" compact-car:64 cush:64 cush-plus:200 axi:compact-car:600 axi:cush:40 content-store

coverage: cosim-tools jar ## Measure what the tests reach in Compact CAR and CUSH
	$(STUDY).evidence.Coverage

soak: cosim-tools jar ## Co-simulate random engines on random stimuli: [CYCLES=n] [SEED=n] [POLICIES=names]
	$(STUDY).evidence.Soak "$${CYCLES:-1000000000}" "$${SEED:-1}" $$POLICIES

overflow: jar ## Count the stores that a full key index refuses: [STORES=n] [KEYS="n axi:n"]
	$(STUDY).evidence.Overflow "$${STORES:-1000000000}" $${KEYS:-16384 axi:40 axi:20480}

test-full-size: cosim-tools jar ## Fill the papers' routers in co-simulation, with the index behind AXI4: [ENGINES=policy:entries]
	@missed=0; for each in $${ENGINES:-compact-car:20000000 cush:10000000}; do \
	  $(STUDY:java=java -Xmx6g).evidence.FullSize "$$each" || missed=1; done; exit $$missed

bench: cosim-tools jar ## Measure RAM and line rates of the engines, the content store and the node, and then bench-cosim
	@$(REQUIRE) $(SYNTH_TOOLS)
	@missed=0; for each in Memory LineRate Path Index ContentStore StoreCost Node NodeCost Cosim; do \
	  $(STUDY).benchmark.$${each}Benchmark || missed=1; done; exit $$missed

bench-path: cosim-tools jar ## Measure the longest paths of large engines alone
	@$(REQUIRE) $(SYNTH_TOOLS)
	$(STUDY).benchmark.PathBenchmark

bench-index: cosim-tools jar ## Measure the engines with their index in DRAM alone
	@$(REQUIRE) $(SYNTH_TOOLS)
	$(STUDY).benchmark.IndexBenchmark

bench-store: cosim-tools jar ## Measure the content store's rates and costs alone
	@$(REQUIRE) $(SYNTH_TOOLS)
	@missed=0; for each in ContentStore StoreCost; do \
	  $(STUDY).benchmark.$${each}Benchmark || missed=1; done; exit $$missed

bench-node: cosim-tools jar ## Measure the node's rates and costs alone
	@$(REQUIRE) $(SYNTH_TOOLS)
	@missed=0; for each in Node NodeCost; do \
	  $(STUDY).benchmark.$${each}Benchmark || missed=1; done; exit $$missed

bench-readers: jar ## Time the trace readers alone
	$(STUDY).benchmark.ReaderBenchmark

bench-cosim: cosim-tools jar ## Time co-simulation beside a bare C++ loop; needs two idle processors
	$(STUDY).benchmark.CosimBenchmark

bench-model: ## Time the models beside libCacheSim, and try the heap limits: CACHESIM=path [ROUNDS=3]
	@test -f "$$CACHESIM" -a -x "$$CACHESIM" || \
	  { echo "Name libCacheSim's program: make $@ CACHESIM=path/to/cachesim" >&2; exit 2; }
	@$(REQUIRE)
	@./clockhand --version
	$(STUDY).benchmark.ModelBenchmark clockhand "$$CACHESIM" "$${ROUNDS:-3}"

figures: ## Measure the manual's figures again: [FIGURES=groups] [TRACES=dir] [CACHESIM=path]
	@$(REQUIRE) $(SYNTH_TOOLS)
	scripts/update-figures $$FIGURES

options: ## Rewrite the manual's tables of options from the command line's help
	@$(REQUIRE)
	$(MVN) -q test -pl cli -am -Dtest='ManualOptionsTest#theTablesAreTheHelp' \
	  -Dsurefire.failIfNoSpecifiedTests=false -Dclockhand.rewriteOptions=true

bench-network: jar ## Time networks of 50 routers on 10,000,000 requests
	$(STUDY).benchmark.NetworkBenchmark

lint: ## Check the format, the style, nullness and the declared dependencies
	@$(REQUIRE)
	$(MVN) -Plint test-compile

format: ## Format the Java source
	@$(REQUIRE)
	$(MVN) -q spotless:apply

clean: ## Delete all that was built
	rm -rf build target */target examples/*/target
