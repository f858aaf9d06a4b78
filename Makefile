# `make help` lists the targets. All output goes to build/.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules --no-print-directory

BUILD := build
CONFIG := build/config.mk
VERSION := $(shell sed -n 's/^.define SEBRA_VERSION "\(.*\)"/\1/p' lib/sebra.h)
JOBS := $(shell nproc 2>/dev/null || echo 1)

# Every core is used, unless -j on the command line says otherwise.
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += --jobs=$(JOBS)
endif

# These need no configuration.
EARLY_GOALS := deps deps-dev clean distclean help

# Several goals are made in turn, each by a make of its own. So in `make deps check` on a bare
# machine, configure runs only after the packages are there.
ifneq ($(word 2,$(MAKECMDGOALS)),)

.PHONY: $(MAKECMDGOALS) in-turn
$(MAKECMDGOALS): in-turn ; @:
in-turn:
	@set -e; for goal in $(MAKECMDGOALS); do $(MAKE) $$goal; done

else ifneq ($(filter $(EARLY_GOALS),$(MAKECMDGOALS)),)

.PHONY: $(EARLY_GOALS)
deps: ## install the Debian packages that building and testing need
	@build-aux/install-packages build-aux/packages.txt

deps-dev: ## the same for format, lint, sanitize and fuzz
	@build-aux/install-packages build-aux/packages-dev.txt

clean: ## remove what was built, and keep the configuration
	rm -rf $(filter-out build/config.%,$(wildcard build/*))

distclean: ## remove the configuration too
	rm -rf build config.log config.status

help:
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' Makefile build-aux/*.mk | \
		awk -F'|' '{ printf "make %-14s %s\n", $$1, $$2 }'

else

configure: configure.ac
	@command -v autom4te >/dev/null || \
		{ echo 'autoconf is missing: it is in the Debian package autoconf (`make deps` installs it)' >&2; exit 1; }
	autom4te --language=autoconf --no-cache --output=$@ $< && rm -f $@~

$(CONFIG): configure build-aux/config.mk.in
	@mkdir -p $(@D)
	cd $(@D) && eval ../configure --quiet "$$(cat config.options 2>/dev/null)"

include $(CONFIG) build-aux/compile.mk build-aux/checks.mk build-aux/install.mk

endif
