# step_probe reads a STEP file with Open CASCADE, as a judge for the tests. A test target that needs it lists
# step-probe, which builds nothing where the headers are missing; tests/support/step_probe.h then skips the test.

OCCT_INCLUDE ?= /usr/include/opencascade
STEP_PROBE := $(if $(wildcard $(OCCT_INCLUDE)/STEPCAFControl_Reader.hxx),$(BUILD)/tests/step_probe)
STEP_PROBE_FLAGS := -std=c++17 -isystem $(OCCT_INCLUDE)

# CFLAGS and LDFLAGS are left out: the sanitizers have no business with the judge.
$(BUILD)/tests/step_probe: tests/step/step_probe.cpp
	@mkdir -p $(@D)
	$(CXX) $(STEP_PROBE_FLAGS) -Wall -Wextra -Wpedantic -Wshadow -Wconversion $(WERROR) -o $@ $< \
	    -lTKXDESTEP -lTKSTEP -lTKXSBase -lTKXCAF -lTKLCAF -lTKTopAlgo -lTKBRep -lTKG3d -lTKMath -lTKernel

.PHONY: step-probe tidy/tests/step/step_probe.cpp

step-probe: $(STEP_PROBE)

tidy/tests/step/step_probe.cpp:
	@clang-tidy --quiet --extra-arg=-fno-caret-diagnostics tests/step/step_probe.cpp -- $(STEP_PROBE_FLAGS)

lint: $(if $(STEP_PROBE),tidy/tests/step/step_probe.cpp)
