# Nothing here probes for a library while the file is read, so `make deps test` works as one
# command on a machine that has none of them yet.

# V=1 shows the commands. Every core is used unless -j says otherwise, or `clean` would race.
ifneq ($(V),1)
.SILENT:
MAKEFLAGS += --no-print-directory
endif
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS))$(filter -j%,$(MAKEFLAGS)),0)
MAKEFLAGS += -j$(shell nproc)
endif

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2
# A fused multiply-add would make a simulation's counts depend on the processor.
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -fopenmp -Iinclude -Isrc
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -MMD -MP
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/.*LAC_VERSION "\(.*\)"/\1/p' include/lacuna/lacuna.h)
OBJCOPY ?= objcopy
MPICC ?= mpicc
WITH_MPI = $(filter-out 0,$(MPI))

# FLINT 3 includes Arb; with FLINT 2 it is a library of its own.
ARB_LIBS ?= $(shell $(CC) $(CPPFLAGS) -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1 \
                || echo -lflint-arb)
CHECKER_LIBS = $(ARB_LIBS) -lflint -lmpfr -lgmp -ljansson -lm
LIBS = -lglpk -lfftw3_threads -lfftw3 -lm4ri $(CHECKER_LIBS) -fopenmp -pthread

PACKAGES = gcc libc6-dev binutils libflint-dev libflint-arb-dev libmpfr-dev libgmp-dev \
           libglpk-dev libfftw3-dev libjansson-dev libpopt-dev libcmocka-dev gnuplot-nox \
           libm4ri-dev librandom123-dev $(if $(WITH_MPI),libopenmpi-dev) \
           $(if $(filter bench,$(MAKECMDGOALS)),python3 pari-gp g++ libitpp-dev) \
           $(if $(filter fuzz,$(MAKECMDGOALS)),clang libclang-rt-dev libomp-dev) \
           $(if $(filter reproduce,$(MAKECMDGOALS)),python3)

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
LIBRARY_OBJECTS = $(call objects,$(filter-out src/cli/% src/checker/%,$(wildcard src/*/*.c)))
PROGRAM_OBJECTS = $(call objects,$(wildcard src/cli/*.c) src/checker/guards.c)
TRUSTED = core input formula proof channel ensemble family check checker
CHECKER_OBJECTS = $(call objects,$(wildcard $(TRUSTED:%=src/%/*.c)))
TEST_OBJECTS = $(call objects,$(wildcard tests/*.c tests/fuzz/*.c))
TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/test_*.c))
C_FILES = $(wildcard include/*/*.h src/*/*.[ch] tests/*.[ch] tests/*/*.[ch] examples/*.c)

.PHONY: all deps install uninstall dist demo test test-install test-readme test-mpi proofs bench \
        reproduce fuzz coverage format lint clean
.SECONDARY: $(TEST_OBJECTS) $(TESTS)

all: $(BUILD)/lacuna $(BUILD)/lacuna-check $(BUILD)/liblacuna.a $(BUILD)/liblacuna.so

deps:
	@sh .ci/install $(PACKAGES) $(EXTRA_PACKAGES)

# With -j, compiling has to wait for the packages.
$(BUILD)/%.o: %.c | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

# One object, so that internal names can be made local and cannot clash with a user's.
$(BUILD)/liblacuna.a: $(LIBRARY_OBJECTS)
	$(LD) -d -r $^ -o $(BUILD)/lacuna.o
	$(OBJCOPY) --wildcard --keep-global-symbol='lac_*' $(BUILD)/lacuna.o
	$(AR) rcs $@ $(BUILD)/lacuna.o

$(BUILD)/liblacuna.so: $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,liblacuna.so.0 \
	    -Wl,--version-script,packaging/exports.map $^ $(LIBS) -o $@.0
	ln -sf liblacuna.so.0 $@

# Only the program knows of MPI. The stamp changes when MPI=1 comes or goes.
$(BUILD)/src/cli/cluster.o: $(BUILD)/mpi-$(if $(WITH_MPI),on,off).stamp
ifneq ($(WITH_MPI),)
$(BUILD)/src/cli/cluster.o $(BUILD)/lacuna: private override CC = $(MPICC) -DLACUNA_MPI
endif

$(BUILD)/mpi-%.stamp:
	@mkdir -p $(@D)
	@rm -f $(BUILD)/mpi-*.stamp
	@touch $@

# The program reads the library's tables of flags and routes, which the archive keeps to itself.
$(BUILD)/lacuna: $(PROGRAM_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lpopt $(LIBS) -o $@

$(BUILD)/lacuna-check: $(CHECKER_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CHECKER_LIBS) -o $@

$(BUILD)/tests/test_%: $(BUILD)/tests/test_%.o $(BUILD)/tests/support.o $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(WRAPPED:%=-Wl,--wrap=%) -lcmocka $(LIBS) -o $@

# This test makes FLINT give wrong answers, to see that they are caught.
$(BUILD)/tests/test_exact: private WRAPPED = fmpq_poly_mullow

# This one stands in for a system that has no threads to give, and for other builds of the libraries.
$(BUILD)/tests/test_host: private WRAPPED = pthread_create glp_config glp_create_prob fftw_alloc_real

$(BUILD)/tests/test_parsers: $(BUILD)/tests/fuzz/targets.o

$(BUILD)/examples/%: $(BUILD)/examples/%.o $(BUILD)/liblacuna.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

# As one word of the shell, whatever it holds.
quoted = '$(subst ','\'',$(1))'
TO_PREFIX = $(call quoted,$(DESTDIR)$(PREFIX))
TO_LIBDIR = $(call quoted,$(DESTDIR)$(LIBDIR))

install: all
	sh packaging/manual-page.sh $(BUILD)/lacuna > $(BUILD)/lacuna.1
	sh packaging/pkg-config.sh $(call quoted,$(PREFIX)) $(call quoted,$(LIBDIR)) $(VERSION) \
	    $(call quoted,$(strip $(LIBS))) > $(BUILD)/lacuna.pc
	install -D -m 755 -t $(TO_PREFIX)/bin $(BUILD)/lacuna $(BUILD)/lacuna-check
	install -D -m 644 -t $(TO_LIBDIR) $(BUILD)/liblacuna.a $(BUILD)/liblacuna.so.0
	ln -sf liblacuna.so.0 $(TO_LIBDIR)/liblacuna.so
	install -D -m 644 -t $(TO_LIBDIR)/pkgconfig $(BUILD)/lacuna.pc
	install -D -m 644 -t $(TO_PREFIX)/include/lacuna include/lacuna/lacuna.h
	install -D -m 644 -t $(TO_PREFIX)/share/man/man1 $(BUILD)/lacuna.1 packaging/lacuna-check.1
	install -D -m 644 packaging/lacuna.bash $(TO_PREFIX)/share/bash-completion/completions/lacuna

uninstall:
	rm -f $(foreach file,liblacuna.a liblacuna.so liblacuna.so.0 pkgconfig/lacuna.pc,$(TO_LIBDIR)/$(file))
	rm -f $(foreach file,bin/lacuna bin/lacuna-check include/lacuna/lacuna.h share/man/man1/lacuna.1 \
	    share/man/man1/lacuna-check.1 share/bash-completion/completions/lacuna,$(TO_PREFIX)/$(file))

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=lacuna-$(VERSION)/ -o $(BUILD)/lacuna-$(VERSION).tar.gz HEAD

test-install: dist
	sh tests/install.sh $(BUILD)/lacuna-$(VERSION).tar.gz

SHOW = show() { printf '\n$$ %s\n' "$$*"; "$$@"; }; show

demo: all
	$(SHOW) $(BUILD)/lacuna certify ldpc-check-poisson --channel dec:2/3 --order 100000
	$(SHOW) $(BUILD)/lacuna construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o $(BUILD)/dec.json
	$(SHOW) $(BUILD)/lacuna verify $(BUILD)/dec.json

proofs: all
	sh tests/trusted.sh $(BUILD)/lacuna-check $(CHECKER_OBJECTS)
	$(BUILD)/lacuna-check proofs/*.json

test: $(addsuffix .run,$(TESTS))

coverage:
	@rm -f $(BUILD)/coverage/src/*/*.gcda
	$(MAKE) test BUILD=$(BUILD)/coverage CFLAGS='-O1 -fno-inline -w --coverage'
	sh tests/coverage.sh $(BUILD)/coverage $(TRUSTED)

test-readme: all
	sh tests/readme.sh $(BUILD)/lacuna

test-mpi: all
	sh tests/mpi.sh $(BUILD)/lacuna

# Each program's report is printed in one piece, so that they can run side by side.
%.run: % all
	@LACUNA=$(abspath $(BUILD)/lacuna) $< > $<.log 2>&1; status=$$?; cat $<.log; exit $$status

$(BUILD)/tests/bench/plain_arb $(BUILD)/tests/bench/mimo_detector: %: %.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/tests/bench/mimo_detector: $(LIBRARY_OBJECTS)

$(BUILD)/tests/bench/itpp_%: tests/bench/itpp_%.cpp
	@mkdir -p $(@D)
	$(CXX) -O2 -Wall -Wextra $< -litpp -o $@

# A peer that is not installed is skipped: `make deps bench` installs them.
bench: all $(BUILD)/tests/bench/plain_arb $(BUILD)/tests/bench/mimo_detector
	-@$(MAKE) -s $(BUILD)/tests/bench/itpp_decoder $(BUILD)/tests/bench/itpp_detector
	python3 tests/bench/run.py $(BUILD) $(SECTIONS)

reproduce: all
	python3 tests/reproduce/ira.py $(BUILD)/lacuna
	python3 tests/reproduce/finite_codes.py $(BUILD)/lacuna $(BUILD)
	python3 tests/reproduce/floors.py $(BUILD)/lacuna $(BUILD)
	python3 tests/reproduce/erasure_designs.py $(BUILD)/lacuna $(BUILD)
	python3 tests/reproduce/catalog_sweep.py $(BUILD)/lacuna
	python3 tests/reproduce/structured.py $(BUILD)/lacuna $(BUILD)
	python3 tests/reproduce/modulation.py $(BUILD)/lacuna $(BUILD)
	python3 tests/reproduce/fading.py $(BUILD)/lacuna $(BUILD)
	python3 tests/reproduce/intervals.py $(BUILD)/lacuna $(BUILD)

FUZZ_TARGETS ?= $(notdir $(wildcard tests/fuzz/seeds/*))
FUZZ_SECONDS ?= 600

fuzz: | $(filter deps,$(MAKECMDGOALS))
	$(MAKE) $(addprefix fuzz-,$(FUZZ_TARGETS)) BUILD=$(BUILD)/fuzz CC=clang \
	    CFLAGS='-O1 -g -w -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/entry.o $(BUILD)/tests/fuzz/targets.o $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -fsanitize=fuzzer $^ $(LIBS) -o $@

# An input that fails is kept beside the log, under the target's name.
fuzz-%: $(BUILD)/fuzzer
	@mkdir -p $(BUILD)/corpus/$*
	@FUZZ_TARGET=$* FUZZ_FILE=$(BUILD)/$*.input $< -max_total_time=$(FUZZ_SECONDS) -max_len=1024 \
	    -timeout=60 -rss_limit_mb=6000 -dict=tests/fuzz/words.dict -artifact_prefix=$(BUILD)/$*- \
	    $(BUILD)/corpus/$* tests/fuzz/seeds/$* 2> $(BUILD)/$*.log; \
	    status=$$?; echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"; exit $$status

format:
	clang-format -i $(C_FILES) tests/bench/*.cpp

LINTED_PYTHON = tests/reproduce/catalog_sweep.py tests/reproduce/erasure_designs.py tests/reproduce/structured.py \
                tests/reproduce/intervals.py tests/reproduce/floors.py

# How many states the static analyser explores in one function. This is its own default.
ANALYZER_STATES ?= 225000

lint:
	sh tests/layers.sh
	sh tests/verdicts.sh
	flake8 --max-line-length 120 $(LINTED_PYTHON)
	clang-format --dry-run --Werror $(C_FILES) tests/bench/*.cpp
	printf '%s\n' $(filter %.c,$(C_FILES)) | \
	    xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- $(LANGUAGE) $(CPPFLAGS) \
	    -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_STATES)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.o,%.d,$(LIBRARY_OBJECTS) $(PROGRAM_OBJECTS) $(CHECKER_OBJECTS) $(TEST_OBJECTS))
