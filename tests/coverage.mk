# `make coverage` runs the tests on a build of its own that counts branches; COVERAGE_TESTS=test-NAME runs fewer.
# The counters are atomic because the programs have threads. Generated scanners and the C++ kernel are not counted.

COVERAGE_TESTS ?= test
COVERAGE_DIR := $(BUILD)/coverage
COVERAGE_FOLDERS := writers primitives src/synthavision src/cadi src/comgeom src/amrf

.PHONY: coverage coverage-report

coverage: ## measure which branches the tests take
	@[ ! -d $(COVERAGE_DIR) ] || find $(COVERAGE_DIR) -name '*.gcda' -delete
	@$(MAKE) --no-print-directory BUILD=$(COVERAGE_DIR) CC=gcc CFLAGS='-O0 -g --coverage -fprofile-update=atomic' \
	    $(COVERAGE_TESTS)
	@$(MAKE) --no-print-directory coverage-report

coverage-report:
	@mkdir -p $(COVERAGE_DIR)/html
	@gcovr --root . --filter '(src|primitives|writers)/.*\.[ch]$$' --branches --csv $(COVERAGE_DIR)/files.csv \
	    --txt $(COVERAGE_DIR)/files.txt --html-details $(COVERAGE_DIR)/html/index.html $(COVERAGE_DIR)/obj
	@sh tests/coverage_table.sh $(COVERAGE_FOLDERS) <$(COVERAGE_DIR)/files.csv
	@echo 'Branches not taken: $(COVERAGE_DIR)/files.txt and $(COVERAGE_DIR)/html/index.html'
