# Each tests/fuzz/fuzz_NAME.c is a libFuzzer target for one reader. `make fuzz-NAME` runs just that one. It starts
# from the samples named by FUZZ_SEEDS_NAME, and leaves what it finds in $(BUILD)/fuzz/.

FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 1200
FUZZ_SEEDS_synthavision := testparts/*.syn
FUZZ_SEEDS_cadi := testparts/*.cad
FUZZ_SEEDS_comgeom := testparts/*.cg
FUZZ_SEEDS_amrf := testparts/*.pm

.PHONY: fuzz fuzz-programs $(FUZZ_NAMES:%=fuzz-%)

fuzz: $(FUZZ_NAMES:%=fuzz-%) ## fuzz each reader for FUZZ_SECONDS (1200)

fuzz-programs:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
	    $(FUZZ_NAMES:%=$(BUILD)/fuzz/fuzz_%)

$(FUZZ_NAMES:%=fuzz-%): fuzz-%: fuzz-programs
	@mkdir -p $(BUILD)/fuzz/corpus-$*
	cp $(FUZZ_SEEDS_$*) $(BUILD)/fuzz/corpus-$*
	$(BUILD)/fuzz/fuzz_$* -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=12000 -print_final_stats=1 \
	    -artifact_prefix=$(BUILD)/fuzz/$*- $(BUILD)/fuzz/corpus-$*

$(BUILD)/fuzz_synthavision $(BUILD)/fuzz_cadi $(BUILD)/fuzz_comgeom: $(BUILD)/obj/tests/fuzz/round_trip.o \
    $(BUILD)/obj/tests/fuzz/mutate_numbers.o

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(ARCHIVE)
	$(LINK) -fsanitize=fuzzer -o $@ $(filter %.o,$^) $(ARCHIVE) -lm
