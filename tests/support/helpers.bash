# Loaded by every Bats file. Each test starts in an empty folder, with the tools and the tests' own
# C programs on its PATH.
# shellcheck disable=SC2154 # Bats's run sets status, output and stderr

bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
BUILD=${BUILD:-$ROOT/build}
PATH=$BUILD/bin:$BUILD/tests:$PATH
# Tools keep their memory until they exit. A sanitizer's finding must not look like status 1.
export ASAN_OPTIONS=detect_leaks=0:exitcode=99 UBSAN_OPTIONS=exitcode=99

setup() {
	set -o pipefail
	cd "$BATS_TEST_TMPDIR" || return
}

# feed TEXT PIPELINE: runs a shell line under plain sh on TEXT, in which printf's %b escapes work.
# Sets $status, $output and $stderr.
feed() {
	printf %b "$1" >"$BATS_TEST_TMPDIR/.fed"
	run --separate-stderr sh -c "$2" <"$BATS_TEST_TMPDIR/.fed"
}

fail() {
	printf '%s\nstatus: %s\noutput: %.2000s\nstderr: %.2000s\n' "$1" "${status-}" "${output-}" "${stderr-}" >&2
	return 1
}

# same GOT WANTED
same() {
	[ "$1" = "$2" ] || fail "got '${1:0:2000}', wanted '${2:0:2000}'"
}

# The last run's status is this.
exits() {
	[ "$status" -eq "$1" ] || fail "wanted status $1"
}

# The last run succeeded in silence and printed exactly this, final newlines aside.
prints() {
	exits 0 && same "$stderr" "" && same "$output" "$1"
}

# The last run succeeded, and these are the Brainfuck commands in its output.
emits() {
	exits 0 && same "$(printf %s "$output" | LC_ALL=C tr -cd '][<>+.,-')" "$1"
}

# The last run's standard error holds each of these strings.
says() {
	local words
	for words; do
		[[ $stderr == *"$words"* ]] || fail "wanted a message with: $words" || return
	done
}

# fails_at LINE:COLUMN [WORDS...]: status 1, no code, and an error at that place.
fails_at() {
	exits 1 && same "$output" "#@ failed" && says ":$1: error: " "${@:2}"
}

# warns_at LINE:COLUMN [WORDS...]
warns_at() {
	exits 0 && says ":$1: warning: " "${@:2}"
}

# repeat COUNT TEXT
repeat() {
	TEXT=$2 awk -v count="$1" 'BEGIN { while (count-- > 0) printf "%s", ENVIRON["TEXT"] }'
}

# Sanitizers and emulators reserve more address space than any useful cap allows.
needs_memory_cap() {
	[ -z "${SANITIZED-}${EMULATED-}" ] || skip "this build cannot start under a memory cap"
}

# Caps the rest of this test at about 1 GB, where it can, since limits must come before memory ends.
cap_memory() {
	[ -n "${SANITIZED-}${EMULATED-}" ] || ulimit -v 1000000 2>/dev/null || true
}
