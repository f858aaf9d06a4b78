% Working at the prompt

%! help
%! help(+Name)
%  Describes a predicate, given as Name or Name/Arity, or lists the predicates of a topic. Without
%  an argument, gives an overview and the topics.

%! trace
%! notrace
%  Turns tracing on, or off. A trace goes to standard error, and has a line for each call, exit,
%  retry and failure of a goal, and for each rewrite rule that the solver applies.

%! groundsol
%! nogroundsol
%  Makes later answers ground, as `--witness` does, or general again.

%! print_message(+Kind, +Term)
%  Reports a term: in words if it is an error, and as format/2 would if it is `format(Text, List)`.
%  Kind is `error`, `warning`, `silent`, or any other atom for a plain note.
