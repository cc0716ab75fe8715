# The tests of amrf2step share the code in this folder, and those of solids ask Open CASCADE.

AMRF_TESTS := $(patsubst tests/%.c,$(BUILD)/tests/%,$(wildcard tests/test_amrf_*.c))
$(AMRF_TESTS): $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/amrf/*.c))

# Those objects come after the archive on the link line, and need it too.
$(AMRF_TESTS): override LDLIBS += $(ARCHIVE)

test-amrf_ap242 test-amrf_shells test-amrf_compress: step-probe
