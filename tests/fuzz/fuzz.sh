#!/bin/sh
# usage: fuzz.sh LIMIT [TARGET...]
# Builds every tool as a libFuzzer program, and runs the targets below until LIMIT, a libFuzzer
# option such as -max_total_time=300 or -runs=2000. What a target has found stays in $BUILD/TARGET.
# The target "programs" needs no libFuzzer: it is the property test of structured programs.
set -eu
: "${BUILD:?}" "${MAKE:?}" "${LANGUAGE:?}"
limit=$1
shift

# Name, tool, judge (see target.c), the examples to start from, and the tool's options.
targets='
uncomment   bf-uncomment        status     macro/*.bfm
text        bf-text             status     macro/*.bfm
text-raw    bf-text             printer    hello.out  -r
expand      bf-expand           status     macro/*.bfm  -g
import      bf-import           status     structured/*.sbf  -g
text-s      bf-text             status     structured/*.sbf  -sg
expand-s    bf-expand           status     structured/*.sbf  -sg
lower       bf-lower            status     expanded   -L
lower-g     bf-lower            status     expanded   -LgC
gen         bf-gen              compiler   lowered
gen-g       bf-gen              compiler   lowered    -gC
recall      bf-recall           status     marked
markers     bf-strip            status     marked
fmt         bf-fmt              status     code
opt2        bf-opt              shortener  code       -O2
opt3        bf-opt              shortener  code       -O3
jit         bf-run              runner     code       -x jit
interp      bf-run              runner     code       -x interp
exact       bf-run              runner     code       -s 100000
profile     bf-run              status     marked     -s 10000 -m 100 -dtp -F /dev/null
debug-code  bf-debug            session    debugged.b      -s 2000 -m 100 -x tests/fuzz/debug-commands
debug-input bf-debug            session    debug-commands  -s 2000 -m 100 tests/fuzz/debugged.b
lsp-frames  bf-lsp              frames     lsp-session
lsp-json    bf-lsp              server     lsp-session
expand-n    bf-expand           status     structured/*.sbf  -sN
lower-n     bf-lower            status     expanded   -N
to-c        bf-to-c             status     code
bfmacro     bf-from-bfmacro     compiler   bfmacro/*.bfm     -g
brainfunct  bf-from-brainfunct  compiler   brainfunct/*.bfm  -g
bfpp        bf-from-bfpp        compiler   bfpp/*.bfpp       -g
bfcl        bf-from-bfcl        status     bfcl/*.bfcl       -Lg
'

build() {
	flags="-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"
	flags="$flags -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION"
	mkdir -p "$BUILD"
	objects=
	for source in tests/fuzz/*.c tests/support/plain.c; do
		object=$BUILD/$(basename "$source" .c).o
		# shellcheck disable=SC2086 # lists of flags
		clang $LANGUAGE $flags -c -o "$object" "$source"
		objects="$objects $object"
	done
	rm -rf "${BUILD:?}/bin"
	"$MAKE" BUILD="$BUILD" CC=clang CFLAGS="$flags" CPPFLAGS=-Dmain=tool_main WARNINGS= \
		LDFLAGS="-fsanitize=fuzzer $objects" all >/dev/null
}

# seed FOLDER KIND. The ordinary build lies one folder up.
seed() {
	mkdir -p "$1"
	case $2 in
	code)
		for number in 1 2 3 4 5 6 7 8 9 10 11 12; do
			"$BUILD/../tests/random-case" "$number" 1 8 "$1/$number" /dev/null
		done
		;;
	debug* | lsp*)
		cp "tests/fuzz/$2" "$1"
		;;
	expanded)
		for example in examples/structured/*.sbf; do
			"$BUILD/../bin/bf-expand" -s <"$example" >"$1/${example##*/}"
		done
		;;
	lowered)
		for example in examples/structured/*.sbf examples/bfcl/*.bfcl; do
			"$BUILD/../bin/bf-build" -s il "$example" | sed '/^#/d' >"$1/${example##*/}"
		done
		;;
	marked)
		"$BUILD/../bin/bf-uncomment" examples/hello-lib.bfm examples/hello.bfm |
			"$BUILD/../bin/bf-expand" -g >"$1/hello"
		cp tests/fuzz/debugged.b "$1"
		;;
	*)
		# shellcheck disable=SC2086 # a pattern
		cp examples/$2 "$1"
		;;
	esac
}

# Random structured programs against their direct evaluation: as many as -runs says, or else batches
# for as long as -max_total_time does. SEED is the first.
random_programs() (
	mkdir -p "$BUILD/programs"
	cd "$BUILD/programs"
	PATH=$PWD/../../bin:$PWD/../../tests:$PATH
	first=${SEED:-1} next=${SEED:-1}
	case $limit in
	-runs=*) exec structured-property "$first" "${limit#*=}" ;;
	esac
	end=$(($(date +%s) + ${limit#*=}))
	while [ "$(date +%s)" -lt "$end" ]; do
		structured-property "$next" 100 || return
		next=$((next + 100))
	done
	echo "$((next - first)) programs are right"
)

status=0 ran=0
case " ${*:-programs} " in *" programs "*)
	ran=1
	mkdir -p "$BUILD"
	if random_programs >"$BUILD/programs.log"; then
		echo "ok     programs: $(tail -n 1 "$BUILD/programs.log")"
	else
		cat "$BUILD/programs.log"
		echo "FAILED programs"
		status=1
	fi
	;;
esac
[ "$*" = programs ] || build
while read -r name tool judge seeds arguments; do
	[ -n "$name" ] || continue
	case " ${*:-$name} " in *" $name "*) ;; *) continue ;; esac
	ran=$((ran + 1))
	seed "$BUILD/$name/corpus" "$seeds"
	if FUZZ_JUDGE=$judge FUZZ_ARGUMENTS=$arguments ASAN_OPTIONS=detect_leaks=0 "$BUILD/bin/$tool" \
		"$limit" -seed=1 -max_len=4096 -timeout=25 -close_fd_mask=2 \
		-artifact_prefix="$BUILD/$name/" "$BUILD/$name/corpus" </dev/null >"$BUILD/$name/log" 2>&1; then
		echo "ok     $name: $(tail -n 1 "$BUILD/$name/log")"
	else
		tail -n 40 "$BUILD/$name/log"
		echo "FAILED $name: the input and the log are in $BUILD/$name"
		status=1
	fi
done <<END
$targets
END
[ "$ran" -gt 0 ] || {
	echo "fuzz.sh: no such target: $*" >&2
	exit 2
}
exit $status
