% Loading programs

%! consult(+File)
%  Loads File, or each of a list of files, and replaces what an earlier load of it defined.
%  `[File]` as a goal does the same. A relative name starts at the file being loaded, and the
%  ending `.clp`, `.slog` or `.pl` may be left out.

%! ensure_loaded(+File)
%  As consult/1, unless File has been loaded.

%! include(+File)
%  As a directive, reads File as if its text stood here.

%! use_module(+File)
%! use_module(+File, +Imports)
%  As ensure_loaded/1. Libraries load by themselves, so `use_module(library(lists))` is never needed.

%! module(+Name, +Exports)
%  Defines the operators among Exports. There are no modules: every predicate is visible.

%! initialization(:Goal)
%! initialization(:Goal, +When)
%  Runs Goal once the file has been loaded. When is `after_load`, `now`, or `main` for the goal of a
%  script, which runs when all files are loaded.

%! expand_term(+Term, -Expanded)
%  Applies the program's term_expansion/2, and translates a grammar rule, as loading does.
