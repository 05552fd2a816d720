# Vivado constraints for ${top} on its own, at ${mhz} MHz. Read them with
# read_xdc -mode out_of_context; in a larger design, that design's clock takes their place.
create_clock -name clk -period ${period_ns} [get_ports clk]

# A fifth of the period is left to the logic on the other side of each port. rst is synchronous,
# and is timed like any other input.
set_input_delay -clock clk ${io_ns} [get_ports {${inputs}}]
set_output_delay -clock clk ${io_ns} [get_ports {${outputs}}]

# For a board, copy this file and give each pin a line such as:
# set_property -dict {PACKAGE_PIN <pin> IOSTANDARD LVCMOS33} [get_ports clk]
