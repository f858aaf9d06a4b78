# The library and the command. `make V=1` shows each command in full.

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
LANGUAGE := -std=c11 -D_DEFAULT_SOURCE -Ilib -I$(BUILD)/gen
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(WERROR) -fPIC $(CODE_FLAGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) -Wl,--as-needed $(LDFLAGS)
SYSTEM_LIBS := -lm -ldl -lpthread
LIBRARY_LIBS := -lgmp -lunistring $(SYSTEM_LIBS)
SONAME := libsebra.so.$(firstword $(subst ., ,$(VERSION)))

# $(call step,LABEL) starts a recipe line.
silent := $(findstring s,$(firstword -$(MAKEFLAGS)))
step = @mkdir -p $(@D) && $(if $(V),set -x &&,$(if $(silent),,echo '  $1 $@' &&))

LIBRARY_SOURCES := $(sort $(shell find lib -name '*.c'))
COMMAND_SOURCES := $(wildcard src/*.c)
STDLIB := $(sort $(shell find stdlib -name '*.clp'))
GRAMMAR_SOURCES := $(patsubst grammar/%,$(BUILD)/gen/%.c,$(basename $(wildcard grammar/*.[ly])))
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(GRAMMAR_SOURCES:.c=.o) $(BUILD)/gen/stdlib.o
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/%.o)
# Has every symbol, for the tests of single modules.
INTERNAL_ARCHIVE := $(BUILD)/libsebra-internal.a

.PHONY: all objects demo FORCE
all: $(BUILD)/sebra $(BUILD)/libsebra.a $(BUILD)/libsebra.so ## build the command and the libraries
objects: $(INTERNAL_ARCHIVE)

demo: $(BUILD)/sebra ## run a short tour of the language
	@$(BUILD)/sebra --all --echo examples/tour.clp

# Each of these files is rewritten only when its text changes, which remakes what depends on it.
$(BUILD)/compile.stamp: TEXT = $(COMPILE)
$(BUILD)/objects.stamp: TEXT = $(LIBRARY_OBJECTS) $(COMMAND_OBJECTS) $(LINK) $(COMMAND_LIBS)
$(BUILD)/stdlib.stamp: TEXT = $(STDLIB)
$(BUILD)/%.stamp: FORCE
	@mkdir -p $(@D) && echo '$(subst ','\'',$(TEXT))' >$@.new && \
		if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/gen/%.c: grammar/%.y
	$(call step,BISON) $(BISON) -Wall -Werror --defines=$(@:.c=.h) -o $@ $<

$(BUILD)/gen/%.c: grammar/%.l
	$(call step,FLEX) $(FLEX) --header-file=$(@:.c=.h) -o $@ $<

$(BUILD)/gen/stdlib.c: build-aux/doc-comments.awk build-aux/embed.awk $(STDLIB) $(BUILD)/stdlib.stamp
	$(call step,EMBED) LC_ALL=C $(AWK) -f $< -f build-aux/embed.awk $(STDLIB) >$@

$(LIBRARY_OBJECTS) $(COMMAND_OBJECTS): $(BUILD)/compile.stamp | $(GRAMMAR_SOURCES)

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c
	$(call step,CC) $(COMPILE) -w -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.c
	$(call step,CC) $(COMPILE) -MMD -MP -c -o $@ $<

$(INTERNAL_ARCHIVE): $(LIBRARY_OBJECTS) $(BUILD)/objects.stamp
	$(call step,AR) rm -f $@ && $(AR) qcsT $@ $(LIBRARY_OBJECTS)

$(BUILD)/sebra: $(COMMAND_OBJECTS) $(LIBRARY_OBJECTS) $(BUILD)/objects.stamp
	$(call step,LINK) $(LINK) -o $@ $(filter %.o,$^) $(COMMAND_LIBS) $(SYSTEM_LIBS)

# One object, in which all but the public names are local and so cannot clash with a program's.
$(BUILD)/libsebra.a: $(LIBRARY_OBJECTS) $(BUILD)/objects.stamp
	$(call step,AR) $(CC) -r -nostdlib -o $(BUILD)/libsebra.o $(LIBRARY_OBJECTS) && \
		$(OBJCOPY) --wildcard --keep-global-symbol='sebra_*' $(BUILD)/libsebra.o && \
		rm -f $@ && $(AR) qcs $@ $(BUILD)/libsebra.o

$(BUILD)/libsebra.so: $(LIBRARY_OBJECTS) build-aux/libsebra.map $(BUILD)/objects.stamp
	$(call step,LINK) $(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=build-aux/libsebra.map \
		-o $@ $(LIBRARY_OBJECTS) $(LIBRARY_LIBS) && ln -sf libsebra.so $(BUILD)/$(SONAME)

-include $(LIBRARY_OBJECTS:.o=.d) $(COMMAND_OBJECTS:.o=.d)
