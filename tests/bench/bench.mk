# The benchmark; see README.md beside this file.

.PHONY: bench

bench: $(BUILD)/isiscope
	$(PYTHON) -B tests/bench/run.py $< $(BUILD)/bench
