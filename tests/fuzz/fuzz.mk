# `make fuzz` runs each tests/fuzz/fuzz_NAME.c under libFuzzer, ASan and UBSan, one after the other.
#   FUZZERS='pdu frame'   only these        FUZZ_SECONDS=600   how long each runs
# A fuzzer starts from the cases, fixtures and samples. If it wants something else than whole files, then
# seed_NAME.py, given a folder and those three, writes its seeds. Findings are left in $(BUILD)/fuzz.

FUZZERS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(sort $(wildcard tests/fuzz/fuzz_*.c)))
FUZZ_SECONDS ?= 60
FUZZ_FLAGS ?= -max_len=16384
FUZZ_CC ?= clang
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_SEEDS := $(wildcard tests/cases tests/fixtures samples)

.PHONY: fuzz fuzz-build

$(BUILD)/tests/fuzz/fuzz_%.o: WARNINGS += -Wno-missing-prototypes

$(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/tests/support.a $(BUILD)/internal.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

fuzz-build:
	$(MAKE) BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) CFLAGS='$(SANITIZE) -fsanitize=address,undefined,fuzzer-no-link' \
		$(FUZZERS:%=$(FUZZ_BUILD)/fuzz_%)

fuzz: fuzz-build
	@set -e; for name in $(FUZZERS); do \
		corpus=$(FUZZ_BUILD)/corpus/$$name; seeds='$(FUZZ_SEEDS)'; mkdir -p $$corpus; \
		if [ -f tests/fuzz/seed_$$name.py ]; then \
			$(PYTHON) -B tests/fuzz/seed_$$name.py $$corpus $$seeds; seeds=; \
		fi; \
		$(FUZZ_BUILD)/fuzz_$$name -max_total_time=$(FUZZ_SECONDS) -timeout=20 \
			-artifact_prefix=$(FUZZ_BUILD)/$$name- $(FUZZ_FLAGS) $$corpus $$seeds; \
	done
