# Paths here are relative, so that the checkout's own path may hold spaces.
MVN ?= mvn -B --no-transfer-progress

# A target names the tools that it uses, beside Java and Maven.
REQUIRE = scripts/require-tools java mvn
COSIM_TOOLS = verilator g++
SYNTH_TOOLS = yosys nextpnr-ice40 sta cells
TEST_TOOLS = $(COSIM_TOOLS) $(SYNTH_TOOLS) iverilog z3

# Most tests end before the optimising compiler would pay for itself.
QUICK_JVM = -DargLine='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'

.NOTPARALLEL:
# Every target is a command, not a file.
.PHONY: $(MAKECMDGOALS)

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-16s %s\n", $$1, $$2 }' Makefile

demo: ## Generate Compact CAR and CUSH, and co-simulate them
	@$(REQUIRE) $(COSIM_TOOLS)
	./clockhand generate --policy compact-car --entries 1024 --out build/demo/compact-car
	./clockhand generate --policy cush --entries 1024 --out build/demo/cush
	./clockhand cosim --policy compact-car,cush --entries 1024

reproduce: ## Hold the papers' claims against our measurements, in build/reproduce.html
	@$(REQUIRE)
	./clockhand reproduce --out build/reproduce.html

test: ## Run the tests, but for the slow ones
	@$(REQUIRE) $(TEST_TOOLS)
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM)

test-slow: ## Run the tests that are too slow for make test
	@$(REQUIRE) $(TEST_TOOLS) chromium
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM) -Dgroups=slow -DexcludedGroups=

test-proofs: ## Run the tests of proofs that are too slow for CI
	@$(REQUIRE) yosys z3
	@scripts/summarize-tests $(MVN) test $(QUICK_JVM) -Dgroups=proofs -DexcludedGroups=

test-traces: ## Hold models and engines against other simulators on public traces: TRACES=dir
	@scripts/check-traces "$$TRACES"
	@$(REQUIRE) $(COSIM_TOOLS)
	$(MVN) test -Dgroups=long -DexcludedGroups= -Dclockhand.traces="$$(cd "$$TRACES" && pwd)"

test-dsl: ## Compare many more random DSL expressions in Java, Verilator and Icarus
	@$(REQUIRE) $(COSIM_TOOLS) iverilog
	$(MVN) test -pl testbench -am -Dtest=RandomExpressionTest -Dsurefire.failIfNoSpecifiedTests=false \
	  -Dclockhand.dslSeeds=12

test-synth: ## Synthesize every engine for every target, small and large
	@$(REQUIRE) yosys sta cells
	$(MVN) test -pl testbench -am -Dtest=SynthMatrixTest -Dsurefire.failIfNoSpecifiedTests=false \
	  -DexcludedGroups=

test-yosys: ## Try proofs and synthesis on the installed Yosys, and on Yosys 0.55 from npm
	@$(REQUIRE) $(COSIM_TOOLS) $(SYNTH_TOOLS) z3 node npm
	scripts/check-yosys

test-packaging: ## Check a fresh clone, the jar alone and an outside project; installs to ~/.m2
	@$(REQUIRE) $(COSIM_TOOLS) git
	scripts/check-packaging

fuzz: ## Feed damaged input to the trace readers and the parsers: [SEED=n]
	@$(REQUIRE)
	$(MVN) test -pl golden-model -Dtest=FuzzTest -Dclockhand.fuzzCases=100000 \
	  -Dclockhand.fuzzSeed="$${SEED:-2}"

# The long runs are main classes among the test bench's tests.
EVIDENCE = java -cp cli/target/clockhand.jar:testbench/target/test-classes org.clockhand.testbench

test-classes:
	@$(REQUIRE) $(COSIM_TOOLS)
	@./clockhand --version
	$(MVN) -q -pl testbench -am test-compile

prove: ## Prove the properties of every engine at 3 and 4 entries
	@$(REQUIRE) yosys
	./clockhand prove --policy fifo,lru,clock,car,compact-car,cush,cush-plus,opc:objects=2,rxi
	./clockhand prove --entries 3 --seed 207

mutate: test-classes ## Plant faults in Compact CAR and CUSH, and count those found: [SEED=n]
	$(EVIDENCE).evidence.Mutation "$${SEED:-1}" compact-car:64 cush:64

coverage: test-classes ## Measure what the tests reach in Compact CAR and CUSH
	$(EVIDENCE).evidence.Coverage compact-car cush

soak: test-classes ## Co-simulate random engines on random stimuli: [CYCLES=n] [SEED=n] [POLICIES=names]
	$(EVIDENCE).evidence.Soak "$${CYCLES:-1000000000}" "$${SEED:-1}" $$POLICIES

bench: test-classes ## Measure the engines' line rate on the iCE40, and then bench-cosim
	@$(REQUIRE) yosys nextpnr-ice40
	$(EVIDENCE).engine.LineRateBenchmark
	$(EVIDENCE).cosim.CosimBenchmark

bench-readers: ## Time the trace readers alone
	@$(REQUIRE)
	@./clockhand --version
	$(MVN) -q -pl golden-model test-compile
	java -cp cli/target/clockhand.jar:golden-model/target/test-classes \
	  org.clockhand.model.trace.ReaderBenchmark

bench-cosim: test-classes ## Time co-simulation beside a bare C++ loop; needs two idle cores
	$(EVIDENCE).cosim.CosimBenchmark

bench-model: ## Time the models beside libCacheSim, and try the heap limits: CACHESIM=path [ROUNDS=3]
	@test -f "$$CACHESIM" -a -x "$$CACHESIM" || \
	  { echo "Name libCacheSim's program: make $@ CACHESIM=path/to/cachesim" >&2; exit 2; }
	@$(REQUIRE)
	@./clockhand --version
	$(MVN) -q -pl golden-model test-compile
	java -cp cli/target/clockhand.jar:golden-model/target/test-classes \
	  org.clockhand.model.sim.ModelBenchmark clockhand "$$CACHESIM" "$${ROUNDS:-3}"

figures: ## Measure the cost tables of the README and the manual again, and redraw the chart
	@$(REQUIRE) $(SYNTH_TOOLS)
	scripts/update-figures

bench-network: ## Time networks of 50 routers on 10,000,000 requests
	@$(REQUIRE)
	@./clockhand --version
	$(MVN) -q -pl golden-model test-compile
	java -cp cli/target/clockhand.jar:golden-model/target/test-classes \
	  org.clockhand.model.network.NetworkBenchmark

lint: ## Check the format, the style and nullness
	@$(REQUIRE)
	$(MVN) -Plint compile

format: ## Format the Java source
	@$(REQUIRE)
	$(MVN) -q spotless:apply

clean: ## Delete all that was built
	rm -rf build target */target examples/*/target
