# Tests, and checks of the sources.

# Each C file directly in these folders is a Check program. Those in support/ serve all of a folder's.
TEST_SOURCES := $(wildcard tests/unit/*.c tests/property/*.c)
TEST_PROGRAMS := $(TEST_SOURCES:%.c=$(BUILD)/%)
SUPPORT_SOURCES := $(wildcard tests/unit/support/*.c tests/property/support/*.c)
SUPPORT_OBJECTS := $(SUPPORT_SOURCES:%.c=$(BUILD)/%.o)
SUPPORT_ARCHIVE := $(BUILD)/tests/libsupport.a

$(TEST_PROGRAMS:=.o) $(SUPPORT_OBJECTS): $(BUILD)/compile.stamp | $(GRAMMAR_SOURCES)

$(SUPPORT_ARCHIVE): $(SUPPORT_OBJECTS)
	$(call step,AR) rm -f $@ && $(AR) qcsT $@ $^

$(TEST_PROGRAMS): %: %.o $(SUPPORT_ARCHIVE) $(INTERNAL_ARCHIVE)
	$(call step,LINK) $(LINK) -o $@ $^ $(CHECK_LIBS) $(LIBRARY_LIBS)

-include $(TEST_PROGRAMS:=.d) $(SUPPORT_OBJECTS:.o=.d)
