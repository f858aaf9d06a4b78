% The meaning of each constraint on sorted lists, in plain Prolog that calls no constraint.
%
% A value is s(List) for a set, b(List) for a bag, or any other term. holds/1 is asked only of
% arguments that have the sorts of signature/2.

signature(=, [x,x]).
signature(in, [x,c]).
signature(Test, [x]) :- member(Test, [set,bag,pair,int]).
signature(Op, [s,s,s]) :- member(Op, [un,inters,diff,sdiff]).
signature(Test, [s,s]) :- member(Test, [subset,ssubset,disj]).
signature(less, [s,e,s]).
signature(size, [c,n]).
signature(Measure, [i,n]) :- member(Measure, [sum,smin,smax]).
signature(Test, [r]) :- member(Test, [rel,pfun]).
signature(Op, [r,s]) :- member(Op, [dom,ran,dompf]).
signature(Op, [r,r]) :- member(Op, [inv,closure]).
signature(id, [s,r]).
signature(Op, [r,r,r]) :- member(Op, [comp,comppf,oplus]).
signature(Op, [s,r,r]) :- member(Op, [dres,dares,drespf]).
signature(Op, [r,s,r]) :- member(Op, [rres,rares]).
signature(rimg, [r,s,s]).
signature(Op, [r,e,e]) :- member(Op, [apply,applyTo]).
signature(count, [e,m,n]).
signature(support, [m,s]).
signature(Op, [m,m,m]) :- member(Op, [bag_sum,bag_un,bag_inters,bag_diff]).
signature(subbag, [m,m]).

value(e, X) :- member(X, [a,b,c]).
value(n, N) :- between(-1, 4, N).
value(s, s(L)) :- sublist([a,b,c], L).
value(r, s(L)) :- sublist([[a,a],[a,b],[b,a],[b,b]], L).
value(r, s(L)) :- member(L, [[a],[c,[a,b]]]).
value(m, b(L)) :- sublist([a,a,b,b], L).
value(c, X) :- value(s, X) ; value(m, X).
value(i, X) :- sublist([-1,1,2], L), X = s(L) ; member(X, [b([]),b([1,1]),b([-1,2,2]),s([1,a])]).
value(x, X) :- member(X, [a,b,1,[a,b],[a],s([]),s([a]),s([a,b]),b([]),b([a]),b([a,a])]).

sublist([], []).
sublist([X|Xs], Ys) :- sublist(Xs, Zs), ( Ys = Zs ; Ys = [X|Zs] ).

% Set is the sorted list of the Xs for which Goal succeeds.
those(X, Goal, Set) :- findall(X, Goal, All), sort(All, Set).

elements(s(L), L).
elements(b(L), L).

relation(R) :- forall(member(P, R), P = [_,_]).
function(R) :- relation(R), forall((member([X,Y], R), member([X,Z], R)), Y == Z).
integers(C, L) :- elements(C, L), forall(member(X, L), integer(X)).
times(X, L, N) :- findall(x, member(X, L), Xs), length(Xs, N).

counts_are(M, K, L, I-J, Count) :-
    forall(member(X, [a,b]), (times(X, M, I), times(X, K, J), times(X, L, N), N =:= Count)).

transitive(R, T) :-
    those([X,Z], (member([X,Z], R) ; member([X,Y], R), member([Y,Z], R)), Next),
    ( Next == R -> T = R ; transitive(Next, T) ).

holds(X = Y) :- X == Y.
holds(in(X, C)) :- elements(C, L), memberchk(X, L).
holds(set(s(_))).
holds(bag(b(_))).
holds(pair([_,_])).
holds(int(X)) :- integer(X).
holds(un(s(A), s(B), s(C))) :- those(X, (member(X, A) ; member(X, B)), C).
holds(inters(s(A), s(B), s(C))) :- those(X, (member(X, A), member(X, B)), C).
holds(diff(s(A), s(B), s(C))) :- those(X, (member(X, A), \+ member(X, B)), C).
holds(sdiff(s(A), s(B), s(C))) :-
    those(X, (member(X, A), \+ member(X, B) ; member(X, B), \+ member(X, A)), C).
holds(subset(s(A), s(B))) :- forall(member(X, A), member(X, B)).
holds(ssubset(A, B)) :- A \== B, holds(subset(A, B)).
holds(disj(s(A), s(B))) :- \+ (member(X, A), member(X, B)).
holds(less(s(A), X, s(C))) :- select(X, A, C).
holds(size(C, N)) :- elements(C, L), length(L, Length), N == Length.
holds(sum(C, N)) :- integers(C, L), sum_list(L, N).
holds(smin(C, N)) :- integers(C, [N|_]).
holds(smax(C, N)) :- integers(C, L), last(L, N).
holds(rel(s(R))) :- relation(R).
holds(pfun(s(R))) :- function(R).
holds(dom(s(R), s(A))) :- relation(R), those(X, member([X,_], R), A).
holds(ran(s(R), s(A))) :- relation(R), those(Y, member([_,Y], R), A).
holds(inv(s(R), s(S))) :- relation(R), those([Y,X], member([X,Y], R), S).
holds(id(s(A), s(R))) :- those([X,X], member(X, A), R).
holds(comp(s(R), s(S), s(T))) :-
    relation(R), relation(S), those([X,Z], (member([X,Y], R), member([Y,Z], S)), T).
holds(dres(s(A), s(R), s(S))) :- relation(R), those([X,Y], (member([X,Y], R), member(X, A)), S).
holds(dares(s(A), s(R), s(S))) :- relation(R), those([X,Y], (member([X,Y], R), \+ member(X, A)), S).
holds(rres(s(R), s(A), s(S))) :- relation(R), those([X,Y], (member([X,Y], R), member(Y, A)), S).
holds(rares(s(R), s(A), s(S))) :- relation(R), those([X,Y], (member([X,Y], R), \+ member(Y, A)), S).
holds(rimg(s(R), s(A), s(B))) :- relation(R), those(Y, (member([X,Y], R), member(X, A)), B).
holds(oplus(s(R), s(S), s(T))) :-
    relation(R), relation(S),
    those([X,Y], (member([X,Y], S) ; member([X,Y], R), \+ member([X,_], S)), T).
holds(apply(s(R), X, Y)) :- function(R), memberchk([X,Y], R).
holds(applyTo(s(R), X, Y)) :- relation(R), those(Z, member([X,Z], R), [Y]).
holds(dompf(R, A)) :- holds(pfun(R)), holds(dom(R, A)).
holds(comppf(R, S, T)) :- holds(pfun(R)), holds(pfun(S)), holds(comp(R, S, T)).
holds(drespf(A, R, S)) :- holds(pfun(R)), holds(dres(A, R, S)).
holds(closure(s(R), s(T))) :- relation(R), transitive(R, Closure), T == Closure.
holds(count(X, b(M), N)) :- times(X, M, Count), N == Count.
holds(support(b(M), s(A))) :- sort(M, A).
holds(bag_sum(b(M), b(K), b(L))) :- counts_are(M, K, L, I-J, I + J).
holds(bag_un(b(M), b(K), b(L))) :- counts_are(M, K, L, I-J, max(I, J)).
holds(bag_inters(b(M), b(K), b(L))) :- counts_are(M, K, L, I-J, min(I, J)).
holds(bag_diff(b(M), b(K), b(L))) :- counts_are(M, K, L, I-J, max(0, I - J)).
holds(subbag(b(M), b(K))) :- counts_are(M, K, M, I-J, min(I, J)).
