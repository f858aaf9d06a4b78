BUILD ?= build
CFLAGS ?= -O2 -g
ALL_CFLAGS = -std=c11 -D_DEFAULT_SOURCE -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Ilib -I$(BUILD)/gen $(CFLAGS)
LIBS = -lgmp -lz3 -lm -lpthread
SOURCES := $(shell find lib -name '*.c')
GENERATED := $(patsubst grammar/%.y,$(BUILD)/gen/%.c,$(wildcard grammar/*.y)) \
	$(patsubst grammar/%.l,$(BUILD)/gen/%.c,$(wildcard grammar/*.l))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(GENERATED:.c=.o)

objects: $(BUILD)/libsebra-internal.a

$(BUILD)/libsebra-internal.a: $(OBJECTS)
	rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/gen/%.c: grammar/%.y
	@mkdir -p $(@D)
	bison -Wall -Werror --header=$(@:.c=.h) -o $@ $<

$(BUILD)/gen/%.c: grammar/%.l
	@mkdir -p $(@D)
	flex --header-file=$(@:.c=.h) -o $@ $<

$(OBJECTS): | $(GENERATED)

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c
	$(CC) $(ALL_CFLAGS) -w -MMD -c -o $@ $<

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -c -o $@ $<

$(BUILD)/tests/unit/%: tests/unit/%.c $(BUILD)/libsebra-internal.a
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -o $@ $^ $(shell pkg-config --libs check) $(LIBS)

-include $(OBJECTS:.o=.d)
