# Targets: all (the default), test, bench, install, dist, clean. See docs/install.md.
# Libraries are found through pkg-config; set any *_CFLAGS or *_LIBS to use a cluster's modules.

VERSION := 1.0.0
BUILD ?= build
PKG_CONFIG ?= pkg-config
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

PREFIX ?= /usr/local

OPTIMISE ?= -O2 -flto=auto
SANITIZE ?=
WERROR ?=
TESTS ?= tests/system
TEST_JOBS ?= 3
NOT_SOURCE := --exclude=__pycache__ --exclude='*.so' --exclude=out --exclude=ambulances
UNPACK := tar -x --no-same-owner -C

package = $(shell $(PKG_CONFIG) --silence-errors $(1) $(2))
MPI_CFLAGS ?= $(call package,--cflags,ompi-c)
MPI_LIBS ?= $(call package,--libs,ompi-c)
HDF5_CFLAGS ?= $(call package,--cflags,hdf5)
HDF5_LIBS ?= $(call package,--libs,hdf5)
OTHER_CFLAGS ?= $(call package,--cflags,gsl yaml-0.1 jansson)
OTHER_LIBS ?= $(call package,--libs,gsl yaml-0.1 jansson) -lcsv
CMOCKA_LIBS ?= -lcmocka

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wwrite-strings -Wvla -Wundef \
    -Wformat=2 -Wno-format-truncation $(WERROR)
# Fused multiply-adds would make digests depend on the processor.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -DFEDSIM_VERSION='"$(VERSION)"'
INCLUDES := -I. -I$(BUILD)/include $(patsubst -I%,-isystem %,$(MPI_CFLAGS) $(HDF5_CFLAGS) $(OTHER_CFLAGS))
COMPILE := $(CC) $(LANGUAGE) $(INCLUDES) $(WARNINGS) $(OPTIMISE) $(SANITIZE) $(CPPFLAGS) $(CFLAGS)
LINK := $(CC) -ffp-contract=off $(OPTIMISE) $(SANITIZE) $(LDFLAGS)
LIBS := -Wl,--as-needed $(MPI_LIBS) $(HDF5_LIBS) $(OTHER_LIBS) -ldl -lm

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
# Link-time optimisation is for the program. Tests would each pay for it again, and the installed
# library is linked by other compilers and into shared libraries.
PLAIN := $(if $(findstring -flto,$(OPTIMISE)),$(BUILD)/plain,$(BUILD))
plain_objects = $(patsubst %.c,$(PLAIN)/%.o,$(1))
MAIN := federates/manager/main.c
LIBRARY_SOURCES := $(call sources,common rti)
FEDERATE_SOURCES := $(filter-out $(MAIN),$(call sources,federates))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
TEST_FEDERATES := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/federates/*.c))
BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

.PHONY: all library test test-programs run-tests bench bench-programs install dist clean flags
.SECONDARY:
all: $(BUILD)/fedsim

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/plain/%.o: %.c
	@mkdir -p $(@D)
	@$(COMPILE) -fno-lto -fPIC -fno-semantic-interposition -MMD -MP -c $< -o $@

$(BUILD)/everything.a: $(call plain_objects,$(LIBRARY_SOURCES) $(FEDERATE_SOURCES))
$(BUILD)/support.a: $(call plain_objects,$(call sources,tests/support))
$(BUILD)/libfedsim.a: $(call plain_objects,$(LIBRARY_SOURCES) federates/fom/fom.c)
$(BUILD)/%.a:
	@rm -f $@
	@$(AR) rcs $@ $^

# Models in shared libraries call into the program, so it exports its symbols.
$(BUILD)/fedsim: $(call objects,$(MAIN) $(LIBRARY_SOURCES) $(FEDERATE_SOURCES))
	@echo "link $@"
	@$(LINK) -rdynamic $^ $(LIBS) -o $@

$(UNIT_TESTS) $(TEST_FEDERATES): $(BUILD)/%: $(PLAIN)/%.o $(BUILD)/support.a $(BUILD)/everything.a
	@mkdir -p $(@D)
	@$(LINK) $^ $(CMOCKA_LIBS) $(LIBS) -o $@

$(BENCHMARKS): %: %.o $(call objects,$(LIBRARY_SOURCES) $(FEDERATE_SOURCES))
	@$(LINK) $^ $(LIBS) -o $@

$(BUILD)/tests/fuzz/%: $(BUILD)/tests/fuzz/%.o $(BUILD)/everything.a
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

# So that users write <fedsim/model.h> and <fedsim/rti.h>.
SHORT_HEADERS := $(BUILD)/include/fedsim/model.h $(BUILD)/include/fedsim/rti.h
$(BUILD)/include/fedsim/model.h: rti/runtime/model.h
$(BUILD)/include/fedsim/rti.h: rti/rti.h
$(SHORT_HEADERS):
	@mkdir -p $(@D)
	@echo '#include "$<"' > $@

library: $(BUILD)/libfedsim.a $(SHORT_HEADERS)
test-programs: all library $(UNIT_TESTS) $(TEST_FEDERATES)
bench-programs: all $(BENCHMARKS)

# A second make, because this one looked for the libraries before they were installed.
in_parallel = $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc))
test:
	@PYTHON=$(PYTHON) .ci/packages test
	@$(MAKE) --no-print-directory $(in_parallel) run-tests

run-tests: test-programs
	FEDSIM_BUILD=$(BUILD) FEDSIM_SANITIZE="$(SANITIZE)" MAKEFLAGS= \
	    $(PYTHON) -m pytest -q -rs -n $(TEST_JOBS) --dist loadfile -p no:cacheprovider $(TESTS)

bench:
	@PYTHON=$(PYTHON) .ci/packages bench
	@$(MAKE) --no-print-directory $(in_parallel) bench-programs
	FEDSIM_BUILD=$(BUILD) $(PYTHON) tests/bench/run.py $(ONLY)

PUBLIC_HEADERS := rti/rti.h rti/stamp.h federates/fom/fom.h \
    $(patsubst %,rti/runtime/%.h,model inner observable results plan host) \
    $(patsubst %,common/%.h,arena calendar chart config distribution fault hash page random \
        random_gsl record statistics table)
TARGET = $(DESTDIR)$(PREFIX)

install: all library
	install -D $(BUILD)/fedsim "$(TARGET)/bin/fedsim"
	install -Dm644 $(BUILD)/libfedsim.a "$(TARGET)/lib/libfedsim.a"
	install -Dm644 docs/fedsim.1 "$(TARGET)/share/man/man1/fedsim.1"
	install -Dm644 -t "$(TARGET)/include/fedsim" $(SHORT_HEADERS)
	install -d "$(TARGET)/lib/pkgconfig" "$(TARGET)/share/fedsim" "$(TARGET)/share/doc/fedsim"
	tar -c $(PUBLIC_HEADERS) | $(UNPACK) "$(TARGET)/include/fedsim"
	tar -c $(NOT_SOURCE) scenarios | $(UNPACK) "$(TARGET)/share/fedsim"
	tar -c README.md docs | $(UNPACK) "$(TARGET)/share/doc/fedsim"
	printf '%s\n' 'prefix=$${pcfiledir}/../..' 'Name: fedsim' 'Version: $(VERSION)' \
	    'Description: Healthcare simulation as an HLA-style federation over MPI' \
	    'Cflags: -I$${prefix}/include -I$${prefix}/include/fedsim' \
	    'Libs: -L$${prefix}/lib -lfedsim $(LIBS)' > "$(TARGET)/lib/pkgconfig/fedsim.pc"

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/fedsim-$(VERSION).tar.gz --owner=0 --group=0 $(NOT_SOURCE) \
	    --transform 's,^,fedsim-$(VERSION)/,S' .ci .clang-format .clang-tidy .gitignore Makefile \
	    README.md run_federation.sh common docs federates rti scenarios tests

# For clang-tidy.
flags: $(SHORT_HEADERS)
	@echo $(LANGUAGE) $(INCLUDES)

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
