#!/bin/sh
# Fails if the Verilog in rtl differs from the golden model, or if the engine has grown.
set -e
engine="--policy cush-plus --entries 64 --key-bits 32 --seed 7391"
clockhand cosim $engine --rtl rtl --quick-compile --seeds 3 --limit 20000 --junit cosim.xml
clockhand synth $engine --baseline cost.json --max-growth 2%
