AC_PREREQ([2.69])
AC_INIT([Sebra],
  m4_esyscmd_s([sed -n 's/^#define SEBRA_VERSION "\(.*\)"/\1/p' lib/sebra.h]), [], [sebra])
AC_CONFIG_SRCDIR([lib/sebra.h])

dnl SEBRA_MISSING(WHAT, DEBIAN-PACKAGE) notes a need, so that one run reports them all.
missing_packages=
AC_DEFUN([SEBRA_MISSING], [
  AC_MSG_WARN([$1 is missing: it is in the Debian package $2])
  missing_packages="$missing_packages $2"])

dnl SEBRA_PROGRAM(VARIABLE, NAME, DEBIAN-PACKAGE)
AC_DEFUN([SEBRA_PROGRAM], [
  AC_ARG_VAR([$1], [the $2 command])
  AC_CHECK_PROGS([$1], [$2])
  AS_IF([test -z "$$1"], [SEBRA_MISSING([$2], [$3])])])

dnl SEBRA_LIBRARY(NAME, HEADER, CALL, LIBRARY, DEBIAN-PACKAGE)
AC_DEFUN([SEBRA_LIBRARY], [
  AC_MSG_CHECKING([for $1])
  saved_libs=$LIBS
  LIBS="-l$4 $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <stdio.h>
#include <$2>]], [[$3;]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no]); SEBRA_MISSING([$1], [$5])])
  LIBS=$saved_libs])

dnl SEBRA_FLAG(FLAG) adds a flag to CODE_FLAGS if the compiler takes it.
AC_DEFUN([SEBRA_FLAG], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  saved_cflags=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM()],
    [AC_MSG_RESULT([yes]); CODE_FLAGS="$CODE_FLAGS $1"], [AC_MSG_RESULT([no])])
  CFLAGS=$saved_cflags])

: "${CFLAGS=-O2 -g}"
AC_CHECK_PROGS([CC], [gcc cc clang])
AS_IF([test -z "$CC"], [AC_MSG_ERROR([a C compiler is missing: it is in the Debian package gcc])])
AC_PROG_CC
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[_Static_assert(sizeof(void *) == 8, "");]])], [],
  [AC_MSG_ERROR([Sebra needs a C11 compiler for a 64-bit target])])
SEBRA_FLAG([-fno-semantic-interposition])
AC_SUBST([CODE_FLAGS])

SEBRA_PROGRAM([BISON], [bison], [bison])
SEBRA_PROGRAM([FLEX], [flex], [flex])
SEBRA_PROGRAM([AWK], [awk], [mawk])
SEBRA_PROGRAM([OBJCOPY], [objcopy], [binutils])

SEBRA_LIBRARY([GMP], [gmp.h], [mpz_t n; mpz_init(n)], [gmp], [libgmp-dev])
SEBRA_LIBRARY([libunistring], [unictype.h], [uc_is_alpha(0)], [unistring], [libunistring-dev])
SEBRA_LIBRARY([Z3], [z3.h], [Z3_mk_config()], [z3], [libz3-dev])
SEBRA_LIBRARY([Readline], [readline/readline.h], [rl_initialize()], [readline], [libreadline-dev])
SEBRA_LIBRARY([Jansson], [jansson.h], [json_object()], [jansson], [libjansson-dev])

dnl Mapping five shared libraries takes a third of the command's start-up time.
AC_ARG_ENABLE([static-deps], [AS_HELP_STRING([--disable-static-deps],
  [link the command with shared copies of Readline, Jansson, GMP and libunistring])])
COMMAND_LIBS='-lreadline -ljansson -lgmp -lunistring'
AS_IF([test "$enable_static_deps" != no], [
  AC_MSG_CHECKING([whether the command can link them statically])
  saved_libs=$LIBS
  LIBS='-Wl,-Bstatic -lreadline -ltinfo -ljansson -lgmp -lunistring -Wl,-Bdynamic'
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <stdio.h>
#include <gmp.h>
#include <jansson.h>
#include <readline/readline.h>
#include <unictype.h>]], [[mpz_t n; mpz_init(n); mpz_pow_ui(n, n, 2);
    return rl_initialize() + uc_is_alpha(0) + !json_object();]])],
    [AC_MSG_RESULT([yes]); COMMAND_LIBS=$LIBS], [AC_MSG_RESULT([no])])
  LIBS=$saved_libs])
AC_SUBST([COMMAND_LIBS])

dnl Only the tests need Check, so its absence stops `make check` and not the build.
AC_MSG_CHECKING([for Check])
AS_IF([CHECK_LIBS=$(pkg-config --libs check 2>/dev/null)],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_WARN([the tests need Check: it is in the Debian packages check and pkg-config])])
AC_SUBST([CHECK_LIBS])

AS_IF([test -n "$missing_packages"],
  [AC_MSG_ERROR([missing Debian packages:$missing_packages (`make deps' installs them)])])

dnl The Makefile runs this script in build/, and a user may run it beside the Makefile.
AS_IF([test "$srcdir" = .],
  [AC_CONFIG_FILES([build/config.mk:build-aux/config.mk.in])],
  [AC_CONFIG_FILES([./config.mk:build-aux/config.mk.in])])
AC_OUTPUT

dnl When the Makefile has to configure again, it does so with the same options.
AS_ECHO(["$ac_configure_args"]) >"$srcdir/build/config.options"
