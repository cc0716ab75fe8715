# cadi-kernel holds all of Open CASCADE, so that cadi starts fast and builds without it. KERNEL is empty where the
# headers are missing. It links no C object, and so CFLAGS, with any sanitizers in it, does not reach it.

OCCT_INCLUDE ?= /usr/include/opencascade
CXXFLAGS ?= -O1
KERNEL := $(if $(wildcard $(OCCT_INCLUDE)/STEPControl_Writer.hxx),$(BUILD)/cadi-kernel)
export KERNEL

KERNEL_SOURCES := $(wildcard src/export/kernel/*.cpp)
KERNEL_FLAGS := $(PROJECT_CPPFLAGS) -std=c++17 -ffp-contract=off -isystem $(OCCT_INCLUDE)
KERNEL_LIBS := -lTKSTEP -lTKSTEPBase -lTKXSBase -lTKMesh -lTKBO -lTKShHealing -lTKPrim -lTKTopAlgo -lTKBRep \
               -lTKGeomBase -lTKG3d -lTKG2d -lTKMath -lTKernel
TIDY_KERNEL := $(KERNEL_SOURCES:%=tidy/%)

all: $(KERNEL)

$(BUILD)/cadi-kernel: $(KERNEL_SOURCES:%.cpp=$(BUILD)/obj/%.o)
	$(CXX) $(CXXFLAGS) $(LDFLAGS) -o $@ $^ $(KERNEL_LIBS)

$(BUILD)/obj/src/export/kernel/%.o: src/export/kernel/%.cpp
	@mkdir -p $(@D)
	$(CXX) $(KERNEL_FLAGS) $(CPPFLAGS) $(CXXFLAGS) -Wall -Wextra -Wpedantic -Wshadow -Wconversion $(WERROR) \
	    -MMD -MP -c -o $@ $<

.PHONY: $(TIDY_KERNEL)
$(TIDY_KERNEL): tidy/%:
	@clang-tidy --quiet --extra-arg=-fno-caret-diagnostics $* -- $(KERNEL_FLAGS)

lint: $(if $(KERNEL),$(TIDY_KERNEL))
