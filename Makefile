# Nothing here probes for a library while the file is read, so `make deps test` works as one
# command on a machine that has none of them yet.

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Isrc
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -MMD -MP
OBJCOPY ?= objcopy

# FLINT 3 includes Arb; with FLINT 2 it is a library of its own.
ARB_LIBS ?= $(shell $(CC) $(CPPFLAGS) -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1 \
                || echo -lflint-arb)
LIBS = $(ARB_LIBS) -lflint -lmpfr -lgmp -lglpk -lfftw3_threads -lfftw3 -ljansson -lm -pthread

PACKAGES = gcc libc6-dev binutils libflint-dev libflint-arb-dev libmpfr-dev libgmp-dev \
           libglpk-dev libfftw3-dev libjansson-dev libpopt-dev libcmocka-dev gnuplot-nox

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
LIBRARY_OBJECTS = $(call objects,$(filter-out src/cli/%,$(wildcard src/*/*.c)))
PROGRAM_OBJECTS = $(call objects,$(wildcard src/cli/*.c))
TEST_OBJECTS = $(call objects,$(wildcard tests/*.c))
TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/test_*.c))
C_FILES = $(wildcard include/*/*.h src/*/*.[ch] tests/*.[ch] tests/bench/*.c examples/*.c)

.PHONY: all deps demo test proofs bench reproduce format lint clean
.SECONDARY:

all: $(BUILD)/lacuna $(BUILD)/liblacuna.a $(BUILD)/liblacuna.so

deps:
	@sh .ci/install $(PACKAGES) $(EXTRA_PACKAGES)

# With -j, compiling has to wait for the packages.
$(BUILD)/%.o: %.c | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

# One object, so that internal names can be made local and cannot clash with a user's.
$(BUILD)/liblacuna.a: $(LIBRARY_OBJECTS)
	$(LD) -r $^ -o $(BUILD)/lacuna.o
	$(OBJCOPY) --localize-hidden $(BUILD)/lacuna.o
	$(AR) rcs $@ $(BUILD)/lacuna.o

$(BUILD)/liblacuna.so: $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,liblacuna.so.0 $^ $(LIBS) -o $@.0
	ln -sf liblacuna.so.0 $@

$(BUILD)/lacuna: $(PROGRAM_OBJECTS) $(BUILD)/liblacuna.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lpopt $(LIBS) -o $@

$(BUILD)/tests/test_%: $(BUILD)/tests/test_%.o $(BUILD)/tests/support.o $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(LIBS) -o $@

$(BUILD)/examples/%: $(BUILD)/examples/%.o $(BUILD)/liblacuna.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

demo: all
	$(BUILD)/lacuna certify ldpc-check-poisson --channel dec:2/3 --order 100000
	$(BUILD)/lacuna construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o $(BUILD)/dec.json
	$(BUILD)/lacuna verify $(BUILD)/dec.json

proofs: all
	$(BUILD)/lacuna verify proofs/*.json

test: $(addsuffix .run,$(TESTS))

# Each program's report is printed in one piece, so that they can run side by side.
%.run: % all
	@LACUNA=$(abspath $(BUILD)/lacuna) $< > $<.log 2>&1; status=$$?; cat $<.log; exit $$status

$(BUILD)/tests/bench/%: $(BUILD)/tests/bench/%.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

bench: all $(BUILD)/tests/bench/plain_arb
	python3 tests/bench/run.py $(BUILD) $(SECTIONS)

reproduce: all
	python3 tests/reproduce/ira.py $(BUILD)/lacuna

format:

	clang-format -i $(C_FILES)

lint:
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | \
	    xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- $(LANGUAGE) $(CPPFLAGS)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.o,%.d,$(LIBRARY_OBJECTS) $(PROGRAM_OBJECTS) $(TEST_OBJECTS))
