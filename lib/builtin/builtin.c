#include "builtin/internal.h"

#include "builtin/io/streams.h"

void builtins_init(Engine *e) {
    e->builtins = memory_alloc(e, sizeof *e->builtins);
    e->builtins->start_time = seconds_now();
    streams_init(e);
    builtin_define_terms(e);
    builtin_define_mutation(e);
    builtin_define_comparison(e);
    builtin_define_sorting(e);
    builtin_define_lists(e);
    builtin_define_numbers(e);
    builtin_define_bagof(e);
    builtin_define_conversions(e);
    builtin_define_joining(e);
    builtin_define_substrings(e);
    builtin_define_char_types(e);
    builtin_define_stream_control(e);
    builtin_define_characters(e);
    builtin_define_reading(e);
    builtin_define_writing(e);
    builtin_define_format(e);
    builtin_define_capture(e);
    builtin_define_listing(e);
    builtin_define_flags(e);
    builtin_define_syntax(e);
    builtin_define_clocks(e);
    builtin_define_system(e);
}

void builtins_free(Engine *e) {
    if (e->builtins == NULL) {
        return;
    }
    streams_free(e);
    kept_terms_free(e);
    record_free(e, e->builtins->stored_flags);
    memory_free(e, e->builtins, sizeof *e->builtins);
    e->builtins = NULL;
}

Flags *builtin_flags(const Engine *e) {
    return &e->builtins->flags;
}
