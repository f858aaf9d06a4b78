% Unit tests

%! begin_tests(+Unit)
%! begin_tests(+Unit, +Options)
%! end_tests(+Unit)
%  Between these directives, each clause of test/1 and test/2 is a test. Options apply to every test
%  of the unit.

%! run_tests
%! run_tests(+Unit)
%  Runs the loaded tests, or those of one unit, and fails unless all pass. `sebra test` does the
%  same from the command line, with more ways to report.
