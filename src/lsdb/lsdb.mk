# A weak reference alone does not take a member out of an archive.
$(BUILD)/isiscope: LIBS += -Wl,-u,store_load
