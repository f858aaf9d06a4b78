# Tests, and checks of the sources.

# Each C file directly in these folders is a Check program. Those in support/ serve all of a folder's.
TEST_SOURCES := $(wildcard tests/unit/*.c tests/property/*.c)
TEST_PROGRAMS := $(TEST_SOURCES:%.c=$(BUILD)/%)
SUPPORT_SOURCES := $(wildcard tests/unit/support/*.c tests/property/support/*.c)
SUPPORT_OBJECTS := $(SUPPORT_SOURCES:%.c=$(BUILD)/%.o)
SUPPORT_ARCHIVE := $(BUILD)/tests/libsupport.a

$(TEST_PROGRAMS:=.o) $(SUPPORT_OBJECTS): $(BUILD)/compile.stamp | $(GRAMMAR_SOURCES) have-check

.PHONY: have-check
have-check:
	@test -n '$(CHECK_LIBS)' || \
		{ echo 'Check is missing: it is in the Debian package check. Run `make deps distclean check`.' >&2; exit 1; }

$(SUPPORT_ARCHIVE): $(SUPPORT_OBJECTS)
	$(call step,AR) rm -f $@ && $(AR) qcsT $@ $^

$(TEST_PROGRAMS): %: %.o $(SUPPORT_ARCHIVE) $(INTERNAL_ARCHIVE)
	$(call step,LINK) $(LINK) -o $@ $^ $(CHECK_LIBS) $(LIBRARY_LIBS)

-include $(TEST_PROGRAMS:=.d) $(SUPPORT_OBJECTS:.o=.d)

# Debian's pytest and pexpect belong to the system's Python, which need not be first on the PATH.
PYTHON := $(firstword $(wildcard /usr/bin/python3) python3)
CLANG := clang
C_FILES = $(sort $(shell find lib src tests examples -name '*.[ch]'))
PYTHON_FILES = $(shell find build-aux tests -name '*.py') $(shell grep -rlsx '.!/usr/bin/env python3' build-aux tests)
SHELL_FILES = .ci/run build-aux/sebra.bash $(shell grep -rlsE '^.!/(usr/)?bin/(env )?(ba)?sh$$' build-aux tests)

.PHONY: test-programs check sanitize format check-format lint lint-all lint-scripts strict fuzz bench
.PHONY: fuzzers docs check-docs

test-programs: $(BUILD)/sebra $(TEST_PROGRAMS) ; @:

check: test-programs ## run the tests; TESTS='-k prompt' passes options to pytest
	@$(PYTHON) -c 'import pexpect, pytest, xdist' || \
		{ echo 'The tests need the Python packages that `make deps` installs.' >&2; exit 1; }
	@SEBRA_BUILD=$(BUILD) $(PYTHON) -B -m pytest --numprocesses=$(JOBS) tests $(TESTS)

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

sanitize: ## run the tests under AddressSanitizer and UBSan, with every answer checked
	@SEBRA_SANITIZED=1 $(MAKE) BUILD=build/sanitize CPPFLAGS=-DSEBRA_DEBUG \
		CFLAGS='-O1 -g1 $(SANITIZERS)' check

format: ## lay out the C sources
	@clang-format -i $(C_FILES)

check-format:
	@clang-format --dry-run -Werror $(C_FILES)

lint: ## run clang-tidy, shellcheck, flake8 and mypy
	@$(MAKE) --keep-going --output-sync lint-all

# How far the static analyser follows the paths through one function. This is Clang's own default.
ANALYZER_NODES := 225000
TIDY_FLAGS = $(LANGUAGE) -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)
TIDY_STAMPS = $(patsubst %.c,$(BUILD)/tidy-$(ANALYZER_NODES)/%.ok,$(filter %.c,$(C_FILES)))
lint-all: lint-scripts $(TIDY_STAMPS)

$(BUILD)/tidy-$(ANALYZER_NODES)/%.ok: %.c .clang-tidy | $(GRAMMAR_SOURCES)
	@mkdir -p $(@D) && $(CC) $(LANGUAGE) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(TIDY_FLAGS) >$(@:.ok=.log) 2>&1 || { cat $(@:.ok=.log); exit 1; }
	@touch $@

-include $(wildcard $(TIDY_STAMPS:.ok=.d))

lint-scripts:
	@shellcheck $(SHELL_FILES)
	@$(PYTHON) -m flake8 --max-line-length=120 $(sort $(PYTHON_FILES))
	@$(PYTHON) -m mypy --cache-dir=$(BUILD)/mypy --ignore-missing-imports --check-untyped-defs \
		--scripts-are-modules --no-error-summary $(sort $(PYTHON_FILES))

# The optimiser finds warnings of its own, so the first compiler builds everything for real. A
# build that was made with WERROR=-Werror has done that already.
strict: | $(GRAMMAR_SOURCES) ## compile with two compilers, for which any warning is an error
	@$(MAKE) $(if $(WERROR),,BUILD=build/strict WERROR=-Werror) test-programs
	@echo $(filter %.c,$(C_FILES)) | \
		xargs -n 32 -P $(JOBS) $(CLANG) $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only

FUZZERS := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_SECONDS := 60

$(FUZZERS:%=$(BUILD)/fuzz-%): $(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(SUPPORT_ARCHIVE) $(INTERNAL_ARCHIVE)
	$(call step,LINK) $(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARY_LIBS)

fuzzers: $(FUZZERS:%=$(BUILD)/fuzz-%)

fuzz: ## fuzz the reader and the solver for FUZZ_SECONDS each
	@$(MAKE) BUILD=build/fuzz CC=$(CLANG) CODE_FLAGS= CPPFLAGS=-DSEBRA_DEBUG \
		CFLAGS='-O1 -g -fsanitize=fuzzer-no-link $(SANITIZERS)' fuzzers
	@set -e; for name in $(FUZZERS); do \
		mkdir -p build/fuzz/corpus-$$name; \
		build/fuzz/fuzz-$$name -max_total_time=$(FUZZ_SECONDS) -max_len=400 -timeout=30 \
			-verbosity=0 -print_final_stats=1 -artifact_prefix=build/fuzz/$$name- \
			$$(test ! -f tests/fuzz/$$name.dict || echo -dict=tests/fuzz/$$name.dict) \
			build/fuzz/corpus-$$name; done

bench: $(BUILD)/sebra ## measure against SWI-Prolog and GNU Prolog, where they are installed
	@$(PYTHON) -B tests/bench/run.py --sebra $< $(BENCH)

$(BUILD)/library.md: build-aux/doc-comments.awk build-aux/reference.awk $(STDLIB) $(BUILD)/stdlib.stamp
	$(call step,DOC) LC_ALL=C $(AWK) -f $< -f build-aux/reference.awk $(STDLIB) >$@

docs: $(BUILD)/library.md ## write docs/library.md from the doc comments in stdlib/
	@cp $< docs/library.md

check-docs: $(BUILD)/library.md
	@cmp -s $< docs/library.md || { echo 'docs/library.md is out of date: run `make docs`' >&2; exit 1; }
