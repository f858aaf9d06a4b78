/* Walking the frames that the machine may still return to. */
#ifndef SEBRA_ENGINE_FRAMES_H
#define SEBRA_ENGINE_FRAMES_H

#include "engine/stacks.h"

typedef void (*ContinuationVisitor)(Engine *e, Frame *frame, const Code *pc, void *data);

/* Visits each frame with each place at which it may be resumed, in the queries from the given depth
 * on. In the innermost query, every such place follows a site. Uses scratch memory. */
void continuations_visit(Engine *e, size_t depth, ContinuationVisitor visit, void *data);

#endif
