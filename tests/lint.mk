# The checks of form that .ci/run makes. `make tidy/FILE` checks one file.

STYLED := $(wildcard $(foreach ending,c h cpp hpp,primitives/*.$(ending) writers/*.$(ending) \
            src/*/*.$(ending) src/*/*/*.$(ending) tests/*.$(ending) tests/*/*.$(ending)))
TIDY_C := $(addprefix tidy/,$(filter %.c,$(STYLED)))

.PHONY: format lint lint-format lint-layers $(TIDY_C)

format: ## lay out the code with clang-format
	@clang-format -i $(STYLED)

lint: lint-format lint-layers $(TIDY_C) ## check layout, layers and clang-tidy

lint-format:
	@clang-format --dry-run --Werror $(STYLED)

lint-layers:
	@sh tests/check_layers.sh

$(TIDY_C): tidy/%:
	@clang-tidy --quiet --extra-arg=-fno-caret-diagnostics $* -- $(PROJECT_CPPFLAGS) -std=c17
