# The tests, and the checks on the code.

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/unit/*.c)))
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all
LINTED ?= $(sort $(shell find include src tests -name '*.[ch]'))
CORES := $(shell getconf _NPROCESSORS_ONLN)

.PHONY: check check-unit check-cli check-sanitized lint analyze format

$(BUILD)/tests/%.o: PREPROCESS += -Itests

$(BUILD)/tests/support.a: $(SUPPORT_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/tests/support.a $(BUILD)/internal.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $$($(PKG_CONFIG) --libs check)

check: check-unit check-cli

check-unit: $(UNIT_TESTS)
	@failed=0; for test in $^; do $$test || failed=1; done; exit $$failed

check-cli: $(BUILD)/isiscope
	ISISCOPE=$(abspath $<) $(PYTHON) -B tests/cli/run.py

check-sanitized:
	$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE) -fsanitize=address,undefined' check

lint: $(GENERATED)
	clang-format --dry-run --Werror $(LINTED)
	printf '%s\n' $(filter %.c,$(LINTED)) | \
		xargs -P $(CORES) -I FILE clang-tidy --quiet FILE -- $(PREPROCESS) -Itests -fno-caret-diagnostics

analyze: $(GENERATED)
	cppcheck --quiet --error-exitcode=1 --std=c11 --enable=warning,portability --inline-suppr \
		-j $(CORES) -Iinclude -Isrc -I$(BUILD)/generated $(filter src/%.c,$(LINTED))

format:
	clang-format -i $(LINTED)
