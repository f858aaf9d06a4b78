#include "solver/smt/context.h"

#include "term/error.h"

#include <pthread.h>
#include <signal.h>
#include <time.h>

#define WATCH_INTERVAL_NS 5000000L
#define SIMPLEX_SOLVER 2
#define NS_PER_SECOND 1000000000L

static void drop_solver(Z3 *z) {
    if (z->model != NULL) {
        CALL(z, model_dec_ref, z->model);
    }
    if (z->solver != NULL) {
        CALL(z, solver_dec_ref, z->solver);
    }
    z->model = NULL;
    z->solver = NULL;
}

void smt_close(Z3 *z) {
    if (z->context != NULL) {
        drop_solver(z);
        z->api->del_context(z->context);
        z->context = NULL;
    }
}

static void close_deferred(void *z) {
    smt_close(z);
}

Z3 *smt_open(Engine *e, unsigned width) {
    const Z3Library *api = smt_library(e);
    if (api == NULL) {
        return NULL;
    }
    Z3 *z = scratch_alloc(e, 1, sizeof *z);
    Z3_config config = api->mk_config();
    if (config == NULL) {
        throw_out_of_memory(e);
    }
    *z = (Z3){.e = e, .api = api, .width = width, .context = api->mk_context(config)};
    api->del_config(config);
    if (z->context == NULL) {
        throw_out_of_memory(e);
    }
    scratch_defer(e, close_deferred, z);
    CALL(z, set_error_handler, NULL); /* the default one ends the process */
    size_t used = memory_in_use(e);
    z->max_bytes =
        api->get_estimated_alloc_size() + (used < e->memory_limit ? e->memory_limit - used : 0);
    z->boolean = api->mk_bool_sort(z->context);
    z->integer = width == 0 ? api->mk_int_sort(z->context) : CALL(z, mk_bv_sort, width);
    z->real = api->mk_real_sort(z->context);
    z->yes = smt_built(z, api->mk_true(z->context));
    z->no = smt_built(z, api->mk_false(z->context));
    return z;
}

void smt_check_error(Z3 *z) {
    Z3_error_code code = z->api->get_error_code(z->context);
    if (code == Z3_MEMOUT_FAIL) {
        throw_out_of_memory(z->e);
    }
    if (code != Z3_OK) {
        throw_unknown(z->e, "Z3 reported an error");
    }
}

/* Z3 cannot poll the engine, so a thread does that for the length of each check. No thread outlives
 * the check, which keeps fork safe. */
typedef struct {
    Z3 *z;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool is_over;
} Watch;

static bool must_stop(Z3 *z) {
    Engine *e = z->e;
    z->lacks_memory = z->lacks_memory || z->api->get_estimated_alloc_size() > z->max_bytes;
    return z->lacks_memory || atomic_load(&e->interrupted) ||
           (e->deadline > 0 && seconds_now() >= e->deadline);
}

static void *keep_watch(void *data) {
    Watch *watch = data;
    pthread_mutex_lock(&watch->lock);
    while (!watch->is_over) {
        if (must_stop(watch->z)) {
            watch->z->api->interrupt(watch->z->context);
        }
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += WATCH_INTERVAL_NS;
        until.tv_sec += until.tv_nsec / NS_PER_SECOND;
        until.tv_nsec %= NS_PER_SECOND;
        pthread_cond_timedwait(&watch->wake, &watch->lock, &until);
    }
    pthread_mutex_unlock(&watch->lock);
    return NULL;
}

/* The thread takes no signals: they are the host program's. */
static bool start_watch(Watch *watch, pthread_t *thread) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(thread, NULL, keep_watch, watch) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static Z3_lbool check_watched(Z3 *z, Z3_ast formula) {
    Watch watch = {z, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, false};
    pthread_t thread;
    if (!start_watch(&watch, &thread)) {
        throw_resource_error(z->e, "threads");
    }
    CALL(z, solver_assert, z->solver, formula);
    bool is_asserted = z->api->get_error_code(z->context) == Z3_OK;
    Z3_lbool result = is_asserted ? CALL(z, solver_check, z->solver) : Z3_L_UNDEF;
    pthread_mutex_lock(&watch.lock);
    watch.is_over = true;
    pthread_cond_signal(&watch.wake);
    pthread_mutex_unlock(&watch.lock);
    pthread_join(thread, NULL);
    pthread_cond_destroy(&watch.wake);
    pthread_mutex_destroy(&watch.lock);
    return result;
}

/* Z3's default solver switches strategies on timers, so that its results would not repeat. */
static void make_solver(Z3 *z, Method method) {
    if (method == METHOD_LINEAR || method == METHOD_PRODUCTS) {
        z->solver = z->api->mk_simple_solver(z->context);
        smt_check_error(z);
        CALL(z, solver_inc_ref, z->solver);
        return;
    }
    Z3_tactic tactic = CALL(z, mk_tactic, method == METHOD_BIT_VECTORS ? "qfbv" : "qfnra-nlsat");
    smt_check_error(z);
    CALL(z, tactic_inc_ref, tactic);
    z->solver = CALL(z, mk_solver_from_tactic, tactic);
    if (z->solver != NULL) {
        CALL(z, solver_inc_ref, z->solver);
    }
    CALL(z, tactic_dec_ref, tactic);
    if (z->solver == NULL) {
        throw_out_of_memory(z->e);
    }
}

static void configure(Z3 *z, Method method, unsigned budget) {
    Z3_params params = z->api->mk_params(z->context);
    smt_check_error(z);
    CALL(z, params_inc_ref, params);
    CALL(z, params_set_uint, params, CALL(z, mk_string_symbol, "rlimit"), budget);
    CALL(z, params_set_bool, params, CALL(z, mk_string_symbol, "ctrl_c"), false);
    if (method == METHOD_PRODUCTS) { /* on these the default arithmetic overruns its limit */
        CALL(z, params_set_uint, params, CALL(z, mk_string_symbol, "arith.solver"), SIMPLEX_SOLVER);
    }
    CALL(z, solver_set_params, z->solver, params);
    bool is_accepted = z->api->get_error_code(z->context) == Z3_OK;
    CALL(z, params_dec_ref, params);
    if (!is_accepted) {
        throw_unknown(z->e, "this version of Z3 does not accept a limit on its work");
    }
}

Verdict smt_check(Z3 *z, Z3_ast formula, Method method, unsigned budget) {
    if (z->lacks_memory) {
        return VERDICT_UNKNOWN;
    }
    drop_solver(z);
    make_solver(z, method);
    configure(z, method, budget);
    z->e->statistics.z3_calls++;
    Z3_lbool result = check_watched(z, formula);
    engine_check_stop(z->e);
    if (result == Z3_L_UNDEF || z->lacks_memory) {
        return VERDICT_UNKNOWN;
    }
    if (result == Z3_L_FALSE) {
        return VERDICT_FALSE;
    }
    z->model = CALL(z, solver_get_model, z->solver);
    if (z->model == NULL) {
        return VERDICT_UNKNOWN;
    }
    CALL(z, model_inc_ref, z->model);
    return VERDICT_TRUE;
}

Z3_ast smt_evaluate(Z3 *z, Z3_ast ast) {
    Z3_ast value = NULL;
    CALL(z, model_eval, z->model, ast, true, &value);
    return smt_built(z, value);
}
