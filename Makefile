# Paths here are relative, so that the checkout's own path may hold spaces.
MVN ?= mvn -B --no-transfer-progress

.NOTPARALLEL:
# Every target is a command, not a file.
.PHONY: $(MAKECMDGOALS)

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-16s %s\n", $$1, $$2 }' Makefile

demo: ## Generate Compact CAR and CUSH, and co-simulate them
	@scripts/install-packages demo
	./clockhand generate --policy compact-car --entries 1024 --out build/demo/compact-car
	./clockhand generate --policy cush --entries 1024 --out build/demo/cush
	./clockhand cosim --policy compact-car,cush --entries 1024

reproduce: ## Hold the papers' claims against our measurements, in build/reproduce.html
	./clockhand reproduce --out build/reproduce.html

test: ## Run the tests
	@scripts/install-packages test
	$(MVN) test

test-traces: ## Run the long tests on a folder of public traces: TRACES=dir
	@test -d "$$TRACES" || { echo "Name the folder of traces: make $@ TRACES=dir" >&2; exit 2; }
	@scripts/install-packages test
	$(MVN) test -Dgroups=long -DexcludedGroups= -Dclockhand.traces="$$(cd "$$TRACES" && pwd)"

test-dsl: ## Compare many more random DSL expressions in Java, Verilator and Icarus
	@scripts/install-packages test
	$(MVN) test -pl testbench -am -Dtest=RandomExpressionTest -Dsurefire.failIfNoSpecifiedTests=false \
	  -Dclockhand.dslSeeds=12

test-synth: ## Synthesize every engine for every target, small and large
	@scripts/install-packages test
	$(MVN) test -pl testbench -am -Dtest=SynthMatrixTest -Dsurefire.failIfNoSpecifiedTests=false \
	  -DexcludedGroups=

test-yosys: ## Try proofs and synthesis on the installed Yosys, and on Yosys 0.55 from npm
	@scripts/install-packages test
	scripts/check-yosys

test-packaging: ## Check a fresh clone, the jar alone and an outside project; installs to ~/.m2
	scripts/check-packaging

fuzz: ## Feed damaged input to the trace readers and the parsers: [SEED=n]
	$(MVN) test -pl golden-model -Dtest=FuzzTest -Dclockhand.fuzzCases=100000 \
	  -Dclockhand.fuzzSeed="$${SEED:-2}"

# The long runs are main classes among the test bench's tests.
EVIDENCE = java -cp cli/target/clockhand.jar:testbench/target/test-classes org.clockhand.testbench

test-classes:
	@scripts/install-packages demo
	@./clockhand --version
	$(MVN) -q -pl testbench -am test-compile

prove: ## Prove the properties of every engine at 3 and 4 entries
	@scripts/install-packages test
	./clockhand prove --policy fifo,lru,clock,car,compact-car,cush,cush-plus,opc:objects=2,rxi
	./clockhand prove --entries 3 --seed 207

mutate: test-classes ## Plant faults in Compact CAR and CUSH, and count those found: [SEED=n]
	$(EVIDENCE).evidence.Mutation "$${SEED:-1}" compact-car:64 cush:64

coverage: test-classes ## Measure what the tests reach in Compact CAR and CUSH
	$(EVIDENCE).evidence.Coverage compact-car cush

soak: test-classes ## Co-simulate random engines on random stimuli: [CYCLES=n] [SEED=n] [POLICIES=names]
	$(EVIDENCE).evidence.Soak "$${CYCLES:-1000000000}" "$${SEED:-1}" $$POLICIES

bench: test-classes ## Measure the engines' line rate on the iCE40, and then bench-cosim
	@scripts/install-packages test
	$(EVIDENCE).engine.LineRateBenchmark
	$(EVIDENCE).cosim.CosimBenchmark

bench-readers: ## Time the trace readers alone
	@./clockhand --version
	$(MVN) -q -pl golden-model test-compile
	java -cp cli/target/clockhand.jar:golden-model/target/test-classes \
	  org.clockhand.model.trace.ReaderBenchmark

bench-cosim: test-classes ## Time co-simulation beside a bare C++ loop; needs two idle cores
	$(EVIDENCE).cosim.CosimBenchmark

bench-model: ## Time the models beside libCacheSim, and try the heap limits: CACHESIM=path [ROUNDS=3]
	@test -f "$$CACHESIM" -a -x "$$CACHESIM" || \
	  { echo "Name libCacheSim's program: make $@ CACHESIM=path/to/cachesim" >&2; exit 2; }
	@./clockhand --version
	$(MVN) -q -pl golden-model test-compile
	java -cp cli/target/clockhand.jar:golden-model/target/test-classes \
	  org.clockhand.model.sim.ModelBenchmark clockhand "$$CACHESIM" "$${ROUNDS:-3}"

figures: ## Measure the cost tables of the README and the manual again, and redraw the chart
	@scripts/install-packages test
	scripts/update-figures

bench-network: ## Time networks of 50 routers on 10,000,000 requests
	@./clockhand --version
	$(MVN) -q -pl golden-model test-compile
	java -cp cli/target/clockhand.jar:golden-model/target/test-classes \
	  org.clockhand.model.network.NetworkBenchmark

lint: ## Check the format, the style and nullness
	$(MVN) -Plint compile

format: ## Format the Java source
	$(MVN) -q spotless:apply

clean: ## Delete all that was built
	rm -rf build target */target examples/*/target
