% Sorting and collecting

%! length(?List, ?Length)
%  List has Length elements.

%! numlist(+Low, +High, -List)
%  List holds the integers from Low to High. Fails if there are none.

%! set_list(?Set, ?List)
%! bag_list(?Bag, ?List)
%  The collection has just the elements of List. A list that is computed comes in standard order.

%! sort(+List, -Sorted)
%! msort(+List, -Sorted)
%  Sorted is List in standard order: without repeats, or with them.

%! sort(+Key, +Order, +List, -Sorted)
%  Sorts by argument Key, or by the whole element if Key is 0. Order is `@<` or `@>`, which keep the
%  first of equal keys, or `@=<` or `@>=`, which keep all in their order.

%! keysort(+Pairs, -Sorted)
%  Sorts Key-Value terms by key, and keeps the order of equal keys.

%! bagof(?Template, :Goal, -List)
%! setof(?Template, :Goal, -List)
%! ?Variables ^ :Goal
%  List holds Template for each solution of Goal, for one binding after another of the variables that
%  are neither in Template nor before a `^`. Fails if there is no solution. setof/3 sorts the list.
