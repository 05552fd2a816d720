# Timing constraints for ${top} on its own, at ${mhz} MHz. Times are in ns.
create_clock -name clk -period ${period_ns} [get_ports clk]

# A fifth of the period is left to the logic on the other side of each port. rst is synchronous,
# and is timed like any other input.
set_input_delay -clock clk ${io_ns} [get_ports {${inputs}}]
set_output_delay -clock clk ${io_ns} [get_ports {${outputs}}]
