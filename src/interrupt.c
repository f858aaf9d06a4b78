#include "interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/time.h>

#define MICROSECONDS 1000000
/* The timer repeats, in case it fires just before the wait begins. */
#define WAKE_INTERVAL (MICROSECONDS / 100)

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

static void on_timer(int signal_number) {
    (void)signal_number;
}

void interrupt_wake_after(double seconds) {
    struct sigaction action = {0};
    action.sa_handler = on_timer;
    sigemptyset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    int64_t delay = (int64_t)(seconds * MICROSECONDS) + WAKE_INTERVAL;
    struct itimerval timer = {
        .it_interval = {.tv_usec = WAKE_INTERVAL},
        .it_value = {.tv_sec = delay / MICROSECONDS, .tv_usec = delay % MICROSECONDS}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

void interrupt_stop_waking(void) {
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
}
