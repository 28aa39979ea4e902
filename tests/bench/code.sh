# shellcheck shell=sh
# The part of bench.sh that counts the commands, steps and cells of the examples that go through the
# code generator. These are counts, so they are the same on every machine.

commands_in() {
	echo $(($(wc -c <"$1") - 1))
}

# code_row FILE
code_row() {
	example=${1%.*}
	[ -f "$example.out" ] || return 0
	input=$example.in
	[ -f "$input" ] || input=/dev/null
	bf-build "$1" >"$WORK/code.b"
	bf-build -Os "$1" >"$WORK/short.b"
	plain-run -v "$WORK/code.b" <"$input" 2>"$WORK/report" | cmp - "$example.out"
	printf '%-18s %9d %9d %12d %7d\n' "${1##*/}" "$(commands_in "$WORK/code.b")" \
		"$(commands_in "$WORK/short.b")" "$(sed -n 's/^steps //p' "$WORK/report")" \
		$(($(sed -n 's/^highest //p' "$WORK/report") + 1))
}

bench_code() {
	printf '\nGenerated code: commands, and steps and cells on the example input\n'
	printf '%-18s %9s %9s %12s %7s\n' example commands -Os steps cells
	for file in examples/structured/*.sbf examples/structured/*/*.sbf examples/bfcl/*.bfcl; do
		code_row "$file"
	done
}
