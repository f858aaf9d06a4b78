% catch/3, throw/1 and cleanup goals.

:- dynamic noted/1.

note(X) :- assertz(noted(X)).
notes(Xs) :- findall(X, retract(noted(X)), Xs).

test(catches_and_undoes, true(Y == 1)) :- catch((X = 1, throw(ball(X))), ball(Y), true), var(X).
test(passes_outward, true(R == outer)) :- catch(catch(throw(b), a, R = inner), b, R = outer).
test(is_transparent_to_backtracking, all(X == [1, 2])) :- catch(member(X, [1, 2]), _, true).
test(is_opaque_to_cut, all(X == [1, 2])) :- member(X, [1, 2]), catch(!, _, true).
test(does_not_catch_after_exit, throws(late)) :- catch(member(_, [1, 2]), _, true), throw(late).
test(catches_again_on_redo, true(X == caught)) :-
    catch((member(X, [1, 2]), ( X == 2 -> throw(two) ; true )), two, X = caught),
    X \== 1.
test(catches_its_own_bad_goal) :- catch(_, error(instantiation_error, _), true).
test(recovery_may_throw, throws(second)) :- catch(throw(first), _, throw(second)).
test(unbound_ball, error(instantiation_error)) :- throw(_).
test(error_names_the_built_in, true(P == between/3)) :-
    catch(between(a, 1, _), error(_, context(P, _)), true).
test(ball_matches_modulo_set_laws, true(X == a)) :- catch(throw(<a, b>), <b, X>, true).
test(ball_that_the_solver_rejects, true(R == outer)) :-
    catch(catch(throw(<a, b>), <c, _>, R = inner), _, R = outer).
test(ball_keeps_constraints) :- catch((X neq 1, throw(v(X))), v(Y), true), \+ Y = 1, Y = 2.
test(rethrown_ball_keeps_constraints) :-
    catch(catch((X neq 1, throw(error(X, _))), other, true), error(Y, _), true),
    \+ Y = 1,
    Y = 2.

test(cleanup_on_exit, true(N == [setup, goal, cleanup])) :-
    setup_call_cleanup(note(setup), note(goal), note(cleanup)),
    notes(N).
test(cleanup_on_failure, true(N == [cleanup])) :- \+ call_cleanup(fail, note(cleanup)), notes(N).
test(cleanup_on_error, true(N == [cleanup, caught])) :-
    catch(call_cleanup(throw(x), note(cleanup)), x, note(caught)),
    notes(N).
test(cleanup_on_cut, true(N == [before, cleanup, after])) :-
    call_cleanup(member(_, [1, 2]), note(cleanup)),
    note(before),
    !,
    note(after),
    notes(N).
test(cleanup_after_last_answer, true(N == [1, cleanup, 2])) :-
    forall(call_cleanup((X = 1 ; X = 2), note(cleanup)), note(X)),
    notes(N).
test(cleanups_run_innermost_first, true(N == [inner, outer])) :-
    once(call_cleanup(call_cleanup(member(_, [1, 2]), note(inner)), note(outer))),
    notes(N).
test(no_cleanup_without_setup, true(N == [])) :-
    \+ setup_call_cleanup(fail, true, note(cleanup)),
    notes(N).
test(first_error_wins, throws(first)) :- call_cleanup(throw(first), throw(second)).
test(error_in_cleanup, throws(second)) :- call_cleanup(true, throw(second)).
