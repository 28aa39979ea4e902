#!/bin/sh
# Settles the compiler and its flags, and has rules.awk write $BUILD/rules.mk for the tree.
set -eu
: "${BUILD:?}" "${PROJECT_FLAGS:?}"

case $BUILD in '~'* | *[[:space:]]*)
	echo "make: BUILD must not hold a space or start with '~': $BUILD" >&2
	exit 2
	;;
esac

# Rewrites a file only when its text changes, so that make can depend on its date.
update() {
	cat >"$1.$$"
	if cmp -s "$1.$$" "$1"; then rm "$1.$$"; else mv -f "$1.$$" "$1"; fi
}

# Plain "make" starts afresh. Other targets keep each setting of the last build that is not given
# again, and "install" takes a new one only from the command line, so that it installs what was built.
keeps_setting() {
	case " ${GOALS:-all} " in
	*" all "*) false ;;
	" install ") case " ${MAKEFLAGS-}" in *" $1="*) false ;; esac ;;
	*) eval "[ -z \"\${$1+given}\" ]" ;;
	esac
}

# setting NAME DEFAULT: prints its value as shell text. Whether "$$" has already become "$" depends
# on the make and on where the value came from.
setting() {
	if [ ! -f "$BUILD/settings/$1" ] || ! keeps_setting "$1"; then
		eval "printf '%s\\n' \"\${$1-$2}\"" | sed 's/\$\$/$/g' | update "$BUILD/settings/$1"
	fi
	cat "$BUILD/settings/$1"
}

mkdir -p "$BUILD/settings" "$BUILD/obj" "$BUILD/bin" "$BUILD/tests"
cc=$(setting CC cc) cflags=$(setting CFLAGS -O2) cppflags=$(setting CPPFLAGS '')
ldflags=$(setting LDFLAGS '') ldlibs=$(setting LDLIBS '') ar=$(setting AR ar)

# Each command is a script, so that only the shell reads its flags, and a change in them rebuilds.
printf '%s "$@"\n' "${cc:-cc} $PROJECT_FLAGS $cppflags $cflags" | update "$BUILD/compile"
printf '%s "$@" %s\n' "${cc:-cc} $cflags $ldflags" "-lpthread $ldlibs" | update "$BUILD/link"
printf '%s qcs "$@"\n' "${ar:-ar}" | update "$BUILD/archive"

# Whether make was given -s. GNU make gathers such letters in a first word; BSD make gives each a dash.
SILENT=
first_flags=${MAKEFLAGS-}
case ${first_flags%% *} in -* | *=*) ;; *s*) SILENT=1 ;; esac
case " ${MAKEFLAGS-} " in *" -s "*) SILENT=1 ;; esac
export SILENT

find cmd common tests -type f \( -name '*.c' -o -path 'cmd/*/lib/*' \) \
	! -name '.*' ! -name '*~' | LC_ALL=C sort | update "$BUILD/sources"
awk -f .make/includes.awk -f .make/rules.awk "$BUILD/sources" >"$BUILD/rules.$$"
mv -f "$BUILD/rules.$$" "$BUILD/rules.mk"
