# shellcheck shell=sh
# The part of bench.sh that times checks and profiles against a plain run of the same program.

# Some of the examples, with inputs that keep them busy for longer than they take to start.
gather_busy_examples() {
	cp examples/structured/lisp/*.sbf examples/structured/collatz.sbf examples/structured/queens.sbf "$1"
	echo '(define f (lambda (n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2)))))) (f 10)' >"$1/lisp.in"
	awk 'BEGIN { for (n = 0; n < 5000; n++) print n % 250 + 1 }' >"$1/collatz.in"
	echo 8 >"$1/queens.in"
	bf-build -l std -o "$1/count-primes.b" examples/macro/count-primes.bfm
}

# time_checks INPUT OPTIONS FILE [OPTIONS FILE ...]: processor seconds and a verdict for each run.
time_checks() {
	input=$1
	shift
	left=$#
	while [ "$left" -gt 0 ]; do
		set -- "$@" "exec $(with_file "bf-run $1" "$2") 2>/dev/null"
		shift 2
		left=$((left - 2))
	done
	race -r "$ROUNDS" -t 300 -i "$input" "$@" | cut -d ' ' -f 2,4 | tr '\n' ' '
}

# A structured program is profiled as built with -g, and that code is the yardstick for it.
checks_row() {
	input=${1%.*}.in label=${1##*/}
	[ -f "$input" ] || input=/dev/null
	if [ "${1##*.}" = b ]; then
		echo "$label $(time_checks "$input" '' "$1" -z "$1" -p "$1")"
		return
	fi
	bf-build -o "$WORK/plain.b" "$1"
	bf-build -C -o "$WORK/checked.b" "$1"
	bf-build -g -o "$WORK/marked.b" "$1"
	echo "$label $(time_checks "$input" '' "$WORK/plain.b" -z "$WORK/plain.b" -p "$WORK/plain.b" \
		'' "$WORK/checked.b" '' "$WORK/marked.b" -p "$WORK/marked.b")"
}

bench_checks() {
	folder=${CHECKED:-$WORK/busy}
	if [ -z "${CHECKED-}" ]; then
		mkdir "$folder"
		gather_busy_examples "$folder"
	fi
	printf '\nChecks and profiles: processor time, as a multiple of that of a plain run\n'
	printf '%-18s %9s %7s %7s %7s %9s %7s\n' program plain -z -p -C 'with -g' -p
	for file in "$folder"/*.sbf "$folder"/*.b; do
		case $file in
		*.sbf) [ -f "${file%.*}.in" ] || continue ;;
		*) [ -f "$file" ] || continue ;;
		esac
		checks_row "$file"
	done | awk '
		function ratio(at, base) { return $(at + 1) == "ok" ? sprintf("%.1f", $at / $base) : $(at + 1) }
		{ printf "%-18s %7.3f s %7s %7s", $1, $2, ratio(4, 2), ratio(6, 2) }
		NF > 7 { printf " %7s %7.3f s %7s", ratio(8, 2), $10, ratio(12, 10) }
		{ print "" }'
}
