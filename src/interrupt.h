/* Ctrl-C, and waking from a read that would outlast the time limit. */
#ifndef SEBRA_INTERRUPT_H
#define SEBRA_INTERRUPT_H

#include "sebra.h"

/* Has SIGINT interrupt the engine. Unless `repeatedly`, a second one ends the process. */
void interrupt_catch(bool repeatedly);
/* `engine` may be NULL. */
void interrupt_direct_to(sebra_engine *engine);

bool interrupt_is_pending(void);
void interrupt_clear(void);

/* Until interrupt_stop_waking, system calls that still wait after `seconds` fail with EINTR. */
void interrupt_wake_after(double seconds);
void interrupt_stop_waking(void);

#endif
