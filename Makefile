# Targets: all (the default), test, bench, install, dist, clean. See docs/install.md.
# Libraries are found through pkg-config; set any *_CFLAGS or *_LIBS to use a cluster's modules.

VERSION := 1.0.0
BUILD ?= build
PKG_CONFIG ?= pkg-config
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

OPTIMISE ?= -O2 -g
SANITIZE ?=
WERROR ?=

package = $(shell $(PKG_CONFIG) --silence-errors $(1) $(2))
MPI_CFLAGS ?= $(call package,--cflags,ompi-c)
MPI_LIBS ?= $(call package,--libs,ompi-c)
HDF5_CFLAGS ?= $(call package,--cflags,hdf5)
HDF5_LIBS ?= $(call package,--libs,hdf5)
OTHER_CFLAGS ?= $(call package,--cflags,gsl yaml-0.1 jansson)
OTHER_LIBS ?= $(call package,--libs,gsl yaml-0.1 jansson) -lcsv

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wwrite-strings -Wvla -Wundef \
    -Wformat=2 -Wno-format-truncation $(WERROR)
# Fused multiply-adds would make digests depend on the processor.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -DFEDSIM_VERSION='"$(VERSION)"'
INCLUDES := -I. $(patsubst -I%,-isystem %,$(MPI_CFLAGS) $(HDF5_CFLAGS) $(OTHER_CFLAGS))
COMPILE := $(CC) $(LANGUAGE) $(INCLUDES) $(WARNINGS) $(OPTIMISE) $(SANITIZE) $(CPPFLAGS) $(CFLAGS)
LINK := $(CC) $(OPTIMISE) $(SANITIZE) $(LDFLAGS)
LIBS := -Wl,--as-needed $(MPI_LIBS) $(HDF5_LIBS) $(OTHER_LIBS) -ldl -lm

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
MAIN := federates/manager/main.c
LIBRARY_SOURCES := $(call sources,common rti)
FEDERATE_SOURCES := $(filter-out $(MAIN),$(call sources,federates))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

.PHONY: all test test-programs bench bench-programs clean
.SECONDARY:
all: $(BUILD)/fedsim

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/everything.a: $(call objects,$(LIBRARY_SOURCES) $(FEDERATE_SOURCES))
$(BUILD)/support.a: $(call objects,$(call sources,tests/support))
$(BUILD)/%.a:
	@rm -f $@
	@$(AR) rcs $@ $^

# Models in shared libraries call into the program, so it exports its symbols.
$(BUILD)/fedsim: $(call objects,$(MAIN) $(LIBRARY_SOURCES) $(FEDERATE_SOURCES))
	@echo "link $@"
	@$(LINK) -rdynamic $^ $(LIBS) -o $@

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/support.a $(BUILD)/everything.a
	@$(LINK) $^ -lcmocka $(LIBS) -o $@

$(BUILD)/tests/bench/%: $(BUILD)/tests/bench/%.o $(BUILD)/everything.a
	@$(LINK) $^ $(LIBS) -o $@

$(BUILD)/tests/fuzz/%: $(BUILD)/tests/fuzz/%.o $(BUILD)/everything.a
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

test-programs: $(BUILD)/fedsim $(UNIT_TESTS)
bench-programs: $(BUILD)/fedsim $(BENCHMARKS)

test: test-programs
	FEDSIM_BUILD=$(BUILD) $(PYTHON) -m pytest -q tests/system

bench: bench-programs
	FEDSIM_BUILD=$(BUILD) $(PYTHON) tests/bench/run.py $(ONLY)

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
