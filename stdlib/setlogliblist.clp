% {log}'s names for sequences
%
% They are too common to load by themselves: `add_lib('setlogliblist.slog')` brings them in.

slist(S) :- seq(S).

head(S, X) :- seq_head(S, X).

tail(S, T) :- seq_tail(S, T).

front(S, T) :- seq_length(S, N) & N > 0 & dares(<N>, S, T).

add(S, X, T) :- seq_add(S, X, T).

concat(S, T, U) :- seq_concat(S, T, U).
