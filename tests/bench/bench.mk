# `make bench` runs every section, `make bench BENCH='simple mixed'` only those, and `make bench-simple` just one.
# The inputs are kept in $(BUILD)/bench/, and made again only when their generator changes.

BENCH_SECTIONS := simple mixed files rays vehicle step amrf
BENCH ?= $(BENCH_SECTIONS)
BENCH_RUNS ?= 5
BENCH_STEP_DECK ?= ../shared/decks/generator-set.cg
BENCH_DIR := $(BUILD)/bench
BENCH_TOOLS := $(BENCH_DIR)/bench $(BENCH_DIR)/baseline

# What each section reads, the smaller first. A generated input is named KIND-COUNT.
BENCH_INPUTS_simple := $(BENCH_DIR)/simple-100000.syn $(BENCH_DIR)/simple-1000000.syn
BENCH_INPUTS_mixed := $(BENCH_DIR)/mixed-100000.syn $(BENCH_DIR)/mixed-1000000.syn
BENCH_INPUTS_files := $(BENCH_DIR)/files-1000 $(BENCH_DIR)/files-10000
BENCH_INPUTS_rays := testparts/hard_bodies.syn
BENCH_INPUTS_vehicle := $(BENCH_DIR)/vehicle-1000.cg
BENCH_INPUTS_step := $(if $(KERNEL),$(wildcard $(BENCH_STEP_DECK)))
BENCH_INPUTS_amrf := $(BENCH_DIR)/amrf-100000.pm $(BENCH_DIR)/amrf-1000000.pm

bench_section = PATH="$(abspath $(BUILD)):$(abspath $(BENCH_DIR)):$$PATH" \
                $(BENCH_DIR)/bench $(1) $(BENCH_RUNS) $(BENCH_DIR)/output $(BENCH_INPUTS_$(1))

.PHONY: bench $(BENCH_SECTIONS:%=bench-%)

# One recipe, so that -j cannot run two sections at once.
bench: all $(BENCH_TOOLS) $(foreach section,$(BENCH),$(BENCH_INPUTS_$(section))) ## time the programs; BENCH picks sections
	@$(foreach section,$(BENCH),$(call bench_section,$(section)) &&) true

$(BENCH_SECTIONS:%=bench-%): bench-%:
	@$(MAKE) --no-print-directory bench BENCH=$*

$(BENCH_INPUTS_simple) $(BENCH_INPUTS_mixed) $(BENCH_INPUTS_files): tests/support/random_deck.c
$(BENCH_INPUTS_vehicle): tests/support/vehicle_deck.c
$(BENCH_INPUTS_amrf): tests/support/amrf_generator.c tests/support/amrf_builder.c

$(filter $(BENCH_DIR)/%,$(foreach section,$(BENCH_SECTIONS),$(BENCH_INPUTS_$(section)))): tests/bench/generate.c \
    | $(BENCH_DIR)/generate
	@rm -rf $@ $@.new
	$(BENCH_DIR)/generate $(subst -, ,$(basename $(@F))) $@.new
	@mv $@.new $@

$(BENCH_DIR)/bench: $(BUILD)/obj/tests/bench/stopwatch.o
$(BENCH_DIR)/generate: $(ARCHIVE) \
    $(patsubst %,$(BUILD)/obj/tests/support/%.o,random_deck vehicle_deck amrf_generator amrf_builder)

$(BENCH_TOOLS) $(BENCH_DIR)/generate: $(BENCH_DIR)/%: $(BUILD)/obj/tests/bench/%.o
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LDLIBS) -lm
