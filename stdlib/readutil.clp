% Reading whole files, and their names

%! read_file_to_string(+File, -String, +Options)
%! read_file_to_codes(+File, -Codes, +Options)
%! read_file_to_terms(+File, -Terms, +Options)
%  All that File holds. Options are those of open/4.
read_file_to_string(File, String, Options) :-
    setup_call_cleanup(open(File, read, In, Options), read_string(In, _, String), close(In)).

read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, String, Options),
    string_codes(String, Codes).

read_file_to_terms(File, Terms, Options) :-
    setup_call_cleanup(open(File, read, In, Options), read_remaining_terms(In, Terms), close(In)).

read_remaining_terms(In, Terms) :-
    read(In, Term),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|Rest], read_remaining_terms(In, Rest) ).

%! read_stream_to_codes(+Stream, -Codes)
%  Codes are the rest of Stream.
read_stream_to_codes(Stream, Codes) :- read_string(Stream, _, String), string_codes(String, Codes).

%! file_base_name(+Path, -Name)
%! file_directory_name(+Path, -Directory)
%  What follows the last slash of Path, and what precedes it.
file_base_name(Path, Name) :- path_parts(Path, _, Name).

file_directory_name(Path, Directory) :-
    path_parts(Path, Folders, _),
    (   Folders == [] -> Directory = '.'
    ;   Folders == [''] -> Directory = (/)
    ;   atomic_list_concat(Folders, /, Directory)
    ).

path_parts(Path, Folders, Name) :-
    atomic_list_concat(Parts, /, Path),
    once(append(Folders, [Last], Parts)),
    Name = Last.

%! file_name_extension(?Base, ?Extension, ?Path)
%  Path is Base, a dot and Extension; or Base alone, if Extension is ''.
file_name_extension(Base, Extension, Path) :-
    (   var(Path)
    ->  (   ( Extension == '' ; file_name_extension(_, Extension, Base) )
        ->  Path = Base
        ;   atomic_list_concat([Base, '.', Extension], Path)
        )
    ;   file_base_name(Path, Name), atomic_list_concat([_, Second|Others], '.', Name)
    ->  last([Second|Others], Extension),
        atom_concat('.', Extension, Ending),
        atom_concat(Base, Ending, Path)
    ;   Base = Path, Extension = ''
    ).

%! directory_file_path(+Directory, +File, -Path)
%  Path is File if that is absolute, and otherwise File within Directory.
directory_file_path(Directory, File, Path) :-
    (   sub_atom(File, 0, _, _, /) -> Path = File
    ;   sub_atom(Directory, _, _, 0, /) -> atom_concat(Directory, File, Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).
