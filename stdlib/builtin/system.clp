% Syntax, flags and the system

%! op(+Priority, +Type, +Names)
%! current_op(?Priority, ?Type, ?Name)
%  Defines operators, or enumerates them. A priority of 0 removes one.

%! phrase(:Body, ?List)
%! phrase(:Body, ?List, ?Rest)
%  The grammar rule body Body describes List, or the part of it before Rest.

%! dcg_translate_rule(+Rule, -Clause)
%  Clause is what the grammar rule `Head --> Body` stands for.

%! current_prolog_flag(?Flag, ?Value)
%! set_prolog_flag(+Flag, +Value)
%! create_prolog_flag(+Flag, +Value, +Options)
%  `double_quotes` is string, codes, chars or atom; `unknown` is error or fail; `notation` is angle or
%  brace; `argv` holds the command's arguments after `--`. Options are ignored.

%! statistics(+Key, -Value)
%  `cputime` is in seconds. `runtime` and `walltime` are [Total,SinceLast] in milliseconds, and
%  `real_time` in seconds. inferences, collections, rewrites, choices, tableau_calls, z3_calls and
%  atoms are counts; memory, globalused and trailused are bytes.

%! get_time(-Seconds)
%! sleep(+Seconds)
%  The time since 1970, as a float; and a pause.

%! getenv(+Name, -Value)
%! setenv(+Name, +Value)
%! unsetenv(+Name)
%  Environment variables. getenv/2 fails if Name is not set. Safe mode refuses these and all below.

%! shell(+Command)
%! shell(+Command, -Status)
%  Runs Command with /bin/sh. shell/1 succeeds if the status is 0.

%! exists_file(+Path)
%! exists_directory(+Path)
%! size_file(+Path, -Bytes)
%! directory_files(+Directory, -Names)
%  Look at the file system.

%! delete_file(+Path)
%! rename_file(+Old, +New)
%! make_directory(+Path)
%! delete_directory(+Path)
%  Change the file system.

%! working_directory(-Old, +New)
%  Old is the current directory, and New becomes it.

%! tmp_file(+Stem, -Path)
%  Creates an empty temporary file, which the program should delete.
