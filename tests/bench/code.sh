# shellcheck shell=sh
# The part of bench.sh that counts the commands and steps of the examples that are compiled by the
# code generator. These are counts, so they are the same on every machine.

# code_row FILE: built as its first line says, if that names a command.
code_row() {
	example=${1%.*}
	[ -f "$example.out" ] || return 0
	sources=$(sed -n '1s/^# bf-build //p' "$1")
	input=$example.in
	[ -f "$input" ] || input=/dev/null
	for level in -O3 ''; do
		# shellcheck disable=SC2086 # a list of files, and an option or none
		(cd "${1%/*}" && bf-build $level ${sources:-${1##*/}}) >"$WORK/code$level.b"
	done
	plain-run -v "$WORK/code.b" <"$input" 2>"$WORK/report" | cmp - "$example.out"
	printf '%-18s %6d %9d %9d %12d\n' "${1##*/}" "$(wc -l <"$1")" $(($(wc -c <"$WORK/code.b") - 1)) \
		$(($(wc -c <"$WORK/code-O3.b") - 1)) "$(sed -n 's/^steps //p' "$WORK/report")"
}

bench_code() {
	printf '\nGenerated code: commands, and steps on the example input\n'
	printf '%-18s %6s %9s %9s %12s\n' example lines commands -O3 steps
	for file in examples/structured/*.sbf examples/bfcl/*.bfcl; do
		code_row "$file"
	done
}
