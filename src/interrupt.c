#include "interrupt.h"

#include <signal.h>
#include <stdatomic.h>

/* A signal handler has no other way to its data. */
static volatile sig_atomic_t pending;
static sebra_engine *_Atomic target;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    pending = 1;
    sebra_engine *engine = atomic_load(&target);
    if (engine != NULL) {
        sebra_interrupt(engine);
    }
}

void interrupt_catch(bool repeatedly) {
    struct sigaction action = {0};
    /* A shell ignores the signal on behalf of its background jobs, and that is respected. */
    if (!repeatedly && sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_IGN) {
        return;
    }
    action.sa_handler = on_interrupt;
    action.sa_flags = repeatedly ? 0 : (int)SA_RESETHAND;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}

void interrupt_direct_to(sebra_engine *engine) {
    atomic_store(&target, engine);
}

bool interrupt_is_pending(void) {
    return pending != 0;
}

void interrupt_clear(void) {
    pending = 0;
    sebra_engine *engine = atomic_load(&target);
    if (engine != NULL) {
        sebra_clear_interrupt(engine);
    }
}
