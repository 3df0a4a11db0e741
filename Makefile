# The README has the targets that users need; src/README.md has those for working on the code.
# V=1 shows each command.

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
PYTHON ?= python3

ifeq ($(V),1)
SAY := @:
else
SAY := $(if $(findstring s,$(firstword -$(MAKEFLAGS))),@:,@printf '  %-3s %s\n')
.SILENT:
endif
MAKEFLAGS += --no-print-directory

PACKAGES := libpcap json-c zlib expat libcrypto
DEPS := CC='$(firstword $(CC))' PKG_CONFIG='$(PKG_CONFIG)' PYTHON='$(PYTHON)' sh src/install/deps.sh

.DEFAULT_GOAL := all
.PHONY: all clean demo deps after-deps FORCE
.DELETE_ON_ERROR:

deps:
	$(DEPS) install $(PACKAGES) readline check python $(if $(filter deb,$(MAKECMDGOALS)),dpkg-dev)

# Make asks pkg-config while it reads this file, so the goals that follow `deps` get a make of their own.
AFTER_DEPS := $(if $(filter deps,$(MAKECMDGOALS)),$(filter-out deps,$(MAKECMDGOALS)))
ifneq ($(AFTER_DEPS),)

.PHONY: $(AFTER_DEPS)
$(AFTER_DEPS): after-deps
	@:

after-deps: deps
	$(MAKE) $(AFTER_DEPS)

else

VERSION := $(shell sed -n 's/^.define ISISCOPE_VERSION "\(.*\)"/\1/p' include/isiscope.h)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings
# _DEFAULT_SOURCE: libpcap's headers use the BSD type names.
PREPROCESS := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -Iinclude -Isrc -I$(BUILD)/generated \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null)) $(CPPFLAGS)
COMPILE = $(CC) $(PREPROCESS) $(WARNINGS) -pthread -fPIC -fvisibility=hidden $(CFLAGS)
LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) -pthread
READLINE := $(shell $(PKG_CONFIG) --libs readline 2>/dev/null)

SOURCES := $(sort $(shell find src -name '*.c'))
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(filter src/cli/%,$(SOURCES)))
LIB_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/%,$(SOURCES)))

.SECONDARY:

all: $(BUILD)/isiscope

$(BUILD)/isiscope: $(CLI_OBJECTS) $(BUILD)/internal.a
	$(SAY) LD $@
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(READLINE)

$(BUILD)/internal.a: $(LIB_OBJECTS) $(BUILD)/link.flags
	rm -f $@
	$(AR) rcs $@ $(LIB_OBJECTS)

$(BUILD)/%.o: %.c $(BUILD)/compile.flags
	$(SAY) CC $<
	mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

# Each of these files holds what the last build was made with, and is written again when that differs.
compile_flags := $(strip $(COMPILE))
link_flags := $(strip $(LDFLAGS) $(LIBS) $(READLINE) $(SOURCES))
ifneq ($(compile_flags),$(shell cat $(BUILD)/compile.flags 2>/dev/null))
$(BUILD)/compile.flags: FORCE
endif
ifneq ($(link_flags),$(shell cat $(BUILD)/link.flags 2>/dev/null))
$(BUILD)/link.flags: FORCE
endif

$(BUILD)/link.flags: | $(BUILD)/compile.flags
$(BUILD)/compile.flags $(BUILD)/link.flags: $(BUILD)/%.flags:
	$(DEPS) need $(PACKAGES) readline
	mkdir -p $(@D)
	printf '%s\n' '$(subst ','\'',$($*_flags))' >$@

# The audit is meant to find the loop, which is exit status 1.
demo: $(BUILD)/isiscope
	@printf '\n$$ %s\n' '$< routes --from pe1 samples/backbone.pcap'
	$< routes --from pe1 samples/backbone.pcap
	@printf '\n$$ %s\n' '$< audit samples/leak-loop.pcap'
	$< audit samples/leak-loop.pcap; test $$? -eq 1

clean:
	rm -rf $(BUILD)

# Each part of the tree keeps its own rules beside it.
include $(sort $(shell find src tests -name '*.mk'))
-include $(shell find $(BUILD)/src $(BUILD)/tests -name '*.d' 2>/dev/null)

endif
