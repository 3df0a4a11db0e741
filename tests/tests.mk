# The tests, and the checks on the code.

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/unit/*.c)))
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
CLI_TESTS := $(sort $(wildcard tests/cli/test_*.py))
RUN_TESTS := ISISCOPE='$(abspath $(BUILD)/isiscope)' PYTHONDONTWRITEBYTECODE=1 $(PYTHON) tests/check.py
SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all
LINTED ?= $(sort $(shell find include src tests -name '*.[ch]'))
CORES := $(shell getconf _NPROCESSORS_ONLN)

.PHONY: check check-build check-unit check-cli check-sanitized check-threads lint lint-files analyze format

$(BUILD)/tests/%.o: PREPROCESS += -Itests
$(UNIT_TESTS:=.o) $(SUPPORT_OBJECTS): | $(BUILD)/tests/deps.found

$(BUILD)/tests/deps.found:
	$(DEPS) need check python
	mkdir -p $(@D)
	touch $@

$(BUILD)/tests/support.a: $(SUPPORT_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/tests/support.a $(BUILD)/internal.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $$($(PKG_CONFIG) --libs check)

# The C API's test gets no more than a user's program does.
$(BUILD)/tests/unit/api: $(BUILD)/tests/unit/api.o $(BUILD)/$(SONAME)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,-rpath,'$$ORIGIN/../..' -pthread $$($(PKG_CONFIG) --libs check)

check-build: all $(UNIT_TESTS)

check: check-build
	$(RUN_TESTS) $(CLI_TESTS) $(UNIT_TESTS)

check-unit: $(UNIT_TESTS)
	$(RUN_TESTS) $(UNIT_TESTS)

check-cli: all
	$(RUN_TESTS) $(CLI_TESTS)

check-sanitized:
	$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE) -fsanitize=address,undefined' check

check-threads:
	$(MAKE) BUILD=$(BUILD)/tsan CFLAGS='$(SANITIZE) -fsanitize=thread' all $(BUILD)/tsan/tests/unit/api
	tests/tools/check-threads $(BUILD)/tsan

# All that is not C: the layout of the tree, the manual and the scripts. Other packages' man pages may be absent.
lint-files:
	$(PYTHON) tests/tools/check-layout
	cd man && mandoc -Tlint *.[1-9] 2>&1 | \
		awk '/isiscope[^ ]* [1-9]/ || !/manual not found|outdated mandoc.db/ { print; failed = 1 } END { exit failed }'
	grep -rlE '^(#!/bin/sh|#!/usr/bin/env bash|# shellcheck shell=)' .ci src tests | xargs shellcheck

lint: $(GENERATED)
	clang-format --dry-run --Werror $(LINTED)
	printf '%s\n' $(filter %.c,$(LINTED)) | \
		xargs -P $(CORES) -I FILE clang-tidy --quiet FILE -- $(PREPROCESS) -Itests -fno-caret-diagnostics

analyze: $(GENERATED)
	cppcheck --quiet --error-exitcode=1 --std=c11 --enable=warning,portability --inline-suppr \
		-j $(CORES) -Iinclude -Isrc -I$(BUILD)/generated $(filter src/%.c,$(LINTED))

format:
	clang-format -i $(LINTED)
