# Each tests/test_NAME.c is one cmocka program. `make test-NAME` runs just that one.

TEST_NAMES := $(patsubst tests/test_%.c,%,$(wildcard tests/test_*.c))
TEST_SUPPORT := $(BUILD)/obj/tests/libsupport.a
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

.PHONY: test sanitize $(TEST_NAMES:%=test-%)

test: $(TEST_NAMES:%=test-%) ## run the tests

sanitize: ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g $(SANITIZERS)' test

# Tests run from the top of the tree, and find the programs through BUILD_DIR.
$(TEST_NAMES:%=test-%): test-%: $(BUILD)/tests/test_% all
	@BUILD_DIR=$(abspath $(BUILD)) $<

$(TEST_SUPPORT): $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c))
	@rm -f $@
	@$(AR) qcs $@ $^

# The wrappers in tests/support/failing_memory.c let a test fail any allocation.
$(BUILD)/tests/test_%: $(BUILD)/obj/tests/test_%.o $(TEST_SUPPORT) $(ARCHIVE)
	@mkdir -p $(@D)
	$(LINK) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc -o $@ $^ $(TEST_SUPPORT) -lcmocka -lpng $(LDLIBS) -lm
