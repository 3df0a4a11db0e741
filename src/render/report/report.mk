# The report's markup, style and script are compiled in, each as a list of byte values.

REPORT := src/render/report
REPORT_SCRIPTS := $(patsubst %,$(REPORT)/script/%.js,dom data table layout viewport map router changes leaks main)
REPORT_FILES := $(patsubst %,$(BUILD)/generated/report_%.inc,map style script)
GENERATED += $(REPORT_FILES)

$(BUILD)/generated/report_map.inc: $(REPORT)/map.html
$(BUILD)/generated/report_style.inc: $(REPORT)/report.css
$(BUILD)/generated/report_script.inc: $(REPORT_SCRIPTS) $(REPORT)/report.mk

$(REPORT_FILES): | $(BUILD)/compile.flags
	$(SAY) GEN $@
	mkdir -p $(@D)
	od -An -v -tu1 $(filter-out %.mk,$^) >$@.tmp
	sed 's/[0-9][0-9]*/&,/g' $@.tmp >$@
	rm $@.tmp

$(BUILD)/$(REPORT)/page.o: $(REPORT_FILES)
