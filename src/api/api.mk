# libisiscope: the C API, with only those parts of the code that it uses.

OBJCOPY ?= objcopy
SONAME := libisiscope.so.0
API_OBJECTS := $(filter $(BUILD)/src/api/%,$(LIB_OBJECTS))

all: $(BUILD)/$(SONAME) $(BUILD)/libisiscope.a

$(BUILD)/$(SONAME): $(API_OBJECTS) $(BUILD)/internal.a src/api/exports.map
	$(SAY) LD $@
	$(CC) $(CFLAGS) $(filter-out -static -pie,$(LDFLAGS)) -shared -Wl,-soname,$(SONAME) \
		-Wl,--version-script,$(filter %.map,$^) -Wl,--as-needed -o $@ $(filter-out %.map,$^) $(LIBS)

# One object whose hidden symbols are local, so that names such as `arena_free` cannot clash with a user's.
# gcc's link-time optimization has to be told to leave machine code in it.
$(BUILD)/libisiscope.a: $(API_OBJECTS) $(BUILD)/internal.a
	$(SAY) AR $@
	$(CC) $(filter -m% -flto%,$(CFLAGS)) -r -nostdlib -o $(@:.a=.o) $^ \
		$$($(CC) -flinker-output=nolto-rel -Wno-error -E - </dev/null >/dev/null 2>&1 && echo -flinker-output=nolto-rel)
	$(OBJCOPY) --localize-hidden $(@:.a=.o)
	rm -f $@
	$(AR) rcs $@ $(@:.a=.o)
