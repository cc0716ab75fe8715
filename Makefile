# `make` builds the programs in build/. `make help` lists the other targets.

BUILD ?= build
CFLAGS ?= -O2 -g
FLEX ?= flex
VERSION := $(shell sed -n 's/.*PROJECT_VERSION "\(.*\)"/\1/p' src/base/version.h)

# What the code needs, whatever CFLAGS says. Fused multiply-adds would make the output differ between machines.
PROJECT_CPPFLAGS := -I. -Isrc -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64
PROJECT_CFLAGS := -std=c17 -pthread -ffp-contract=off -fno-math-errno
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual \
            -Wwrite-strings -Wformat=2 -Wundef -Wvla $(WERROR)
COMPILE = $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP -c
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

# A program is a src/cli/NAME_main.c and whatever it needs of one archive.
MAINS := $(wildcard src/cli/*_main.c)
PROGRAMS := $(MAINS:src/cli/%_main.c=$(BUILD)/%)
SOURCES := $(filter-out $(MAINS),$(wildcard src/*/*.c primitives/*.c writers/*.c))
SCANNERS := $(wildcard src/*/*.l)
OBJECTS := $(SOURCES:%.c=$(BUILD)/obj/%.o) $(SCANNERS:%.l=$(BUILD)/obj/%.yy.o)
ARCHIVE := $(BUILD)/obj/libsynth2cadi.a

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all clean demo help setup

# `make setup demo` and `make clean all` must keep their order even with -j, and see what setup installed.
ifneq ($(and $(filter setup clean,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)
.NOTPARALLEL:
.PHONY: $(MAKECMDGOALS)
$(sort $(MAKECMDGOALS)):
	@$(MAKE) --no-print-directory $@
else

all: $(PROGRAMS) ## build the programs

setup: ## install the Debian packages that the project needs
	@sh src/packaging/setup.sh

demo: all ## convert the report's test part
	$(BUILD)/synth2cadi --no-prompt --stats testparts/test_part.syn -o $(BUILD)/test_part.cad
	@cat $(BUILD)/test_part.cad

clean: ## remove all that was built
	rm -rf $(BUILD)

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.* ## \(.*\)/\1\t\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | expand -t 14

$(BUILD)/cadi: PROGRAM_LIBS += -lpng

$(PROGRAMS): $(BUILD)/%: $(BUILD)/obj/src/cli/%_main.o $(ARCHIVE)
	$(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS) -lm

$(ARCHIVE): $(OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -o $@ $<

$(BUILD)/obj/%.yy.c: %.l
	@mkdir -p $(@D)
	$(FLEX) -o $@ $<

$(BUILD)/obj/%.yy.o: $(BUILD)/obj/%.yy.c
	$(COMPILE) -o $@ $<

include $(wildcard src/*/*.mk tests/*.mk tests/*/*.mk)
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)

endif
