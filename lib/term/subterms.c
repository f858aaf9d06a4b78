#include "term/subterms.h"

/* A prime, so that the samples do not keep falling on one place in a repeating shape. */
#define SAMPLE_PERIOD 251

Term revisits_note(Engine *e, Revisits *revisits, Term key, Term value) {
    e->fuel -= revisits->remembers_all ? 0 : SAMPLE_PERIOD;
    engine_poll(e);
    revisits->samples++;
    Term noted = key == 0 ? 0 : map_get(&revisits->met, key);
    if (noted == 0 && key != 0) {
        map_put(e, &revisits->met, key, value);
    }
    revisits->remembers_all |= revisits->samples > 4 * revisits->met.count;
    revisits->countdown = revisits->remembers_all ? 1 : SAMPLE_PERIOD;
    return noted;
}
