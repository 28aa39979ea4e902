# shellcheck shell=sh
# The part of bench.sh that times the compilers: against ten times the input, and against a peer.

# compiler_row LANGUAGE LINES COMMAND PEER [LABEL]
compiler_row() {
	language=$1 lines=$2 command=$3 peer=$4 label=${5:-$1}
	sh "tests/bench/$language-program.sh" "$lines" >"$WORK/small.$language"
	sh "tests/bench/$language-program.sh" "${lines}0" >"$WORK/large.$language"
	set -- "$(with_file "$command" "$WORK/small.$language")" "$(with_file "$command" "$WORK/large.$language")"
	if [ -n "$peer" ]; then set -- "$@" "$(with_file "$peer" "$WORK/small.$language")"; fi
	race -r "$ROUNDS" -t 300 "$@" | awk -v language="$label" -v lines="$lines" '
		{ seconds[NR] = $1; memory[NR] = $3; verdict[NR] = $4 }
		END {
			printf "%-11s %6d %8.4f %6.1f %9.1f %9.1f", language, lines, seconds[1], memory[1] / 1024,
				seconds[2] / seconds[1], memory[2] / memory[1]
			if (NR == 3 && verdict[3] == "ok")
				printf " %8.3f %6.1f %8.0f", seconds[3], memory[3] / 1024, seconds[3] / seconds[1]
			else if (NR == 3)
				printf " %8s", verdict[3]
			print ""
			exit verdict[1] != "ok" || verdict[2] != "ok"
		}'
}

bench_compiling() {
	printf '\nCompilers: growth is for ten times the lines\n'
	printf '%-11s %6s %8s %6s %9s %9s %8s %6s %8s\n' \
		language lines seconds MiB 'time x' 'memory x' peer MiB speed-up
	compiler_row macro 20000 'bf-uncomment {} | bf-expand | bf-recall | bf-opt' "${MACRO_PEER-}"
	compiler_row structured 1000 'bf-build -q -x structured {}' ''
	compiler_row structured 1000 'bf-build -c -q -x structured {}' '' checking
	compiler_row bfmacro 2000 bf-from-bfmacro "${BFMACRO_PEER-}"
	compiler_row brainfunct 2000 bf-from-brainfunct ''
	compiler_row bfpp 500 bf-from-bfpp "${BFPP_PEER-}"
	compiler_row bfcl 500 bf-from-bfcl "${BFCL_PEER-}"
}
