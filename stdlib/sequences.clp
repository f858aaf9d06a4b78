% Sequences
%
% As in Z, a sequence of length N is a function on int(1,N). The definitions are constraints, so
% they also work on unknown sequences, under neg/1, and in state machines.

%! seq(?S)
%  S is a sequence: a function on int(1,N), such as `<[1,a],[2,b]>`.
seq(S) :- seq_length(S, _).

%! seq_length(?S, ?N)
%  S is a sequence of N elements.
seq_length(S, N) :- pfun(S) & size(S, N) & dom(S, int(1, N)).

%! seq_head(?S, ?X)
%  X is the first element of the sequence S.
seq_head(S, X) :- seq(S) & applyTo(S, 1, X).

%! seq_last(?S, ?X)
%  X is the last element of the sequence S.
seq_last(S, X) :- seq_length(S, N) & applyTo(S, N, X).

%! seq_add(?S, ?X, ?T)
%  T is the sequence S with X added at its end.
seq_add(S, X, T) :- seq_length(S, N) & M is N + 1 & less(T, [M, X], S) & size(T, M).

%! seq_tail(?S, ?T)
%  T is the sequence S, which is not empty, without its first element.
seq_tail(S, T) :- seq_length(S, N) & seq_length(T, M) & N is M + 1 & seq_within(T, 1, S).

%! seq_concat(?S, ?T, ?U)
%  U is the sequence S followed by the sequence T.
seq_concat(S, T, U) :-
    seq_length(S, N) & seq_length(T, M) & seq_length(U, K) & K is N + M & N in int(0, K) &
    subset(S, U) & seq_within(T, N, U).

% S occurs in T after its first Offset elements.
seq_within(S, Offset, T) :- foreach([I, X] in S, [J], [J, X] in T, J is I + Offset).

%! seq_list(?S, ?List)
%  The sequence S has the elements of List, in order. One of the two must be known.
seq_list(S, List) :-
    (   is_list(List)
    ->  foldl(seq_entry, List, Pairs, 1, _),
        set_list(S, Pairs)
    ;   set_list(S, Pairs),
        foldl(seq_entry, List, Pairs, 1, _)
    ).

seq_entry(X, [I, X], I, Next) :- Next is I + 1.
