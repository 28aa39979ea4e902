# Seeded properties of the debugger.
load ../support/helpers

# stops MOTION: "LINE VALUE..." for each of 150 stops. Going backwards starts from the end.
stops() {
	awk -v motion="$1" '{ prints = prints "print " $0 "\n" }
		END { if (motion != "step") print "run"; for (i = 0; i < 150; i++) printf "%s\n%s", motion, prints }' names |
		bf-debug code 2>/dev/null |
		awk '/^sample:/ { printf "\n%s", substr($0, 8) } /^The program/ { printf "\n0" } /^This is/ { exit }
			/^[^ ].* = / { printf " %s", $NF } END { print "" }' || true
}

# follows TRACE STOPS: the stops on assignments are the trace's own, in order, and most of them.
# BFPP cancels some additions against their neighbours, which then have no stop. A value that is
# not held matches any; only bfcolang without -k has those: it keeps no value that will not be read.
follows() {
	awk -v may_lack="${MAY_LACK:-0}" 'NR == FNR { trace[++count] = $0; assigns[$1]; next }
		$1 in assigns && $0 != last {
			pattern = $0
			lacking += gsub(/here>/, "[0-9]+", pattern)
			while (++at <= count && trace[at] !~ "^" pattern "$") continue
			if (at > count) { print "not in the trace: " $0; exit 1 }
			seen++
		}
		{ last = $0 }
		END {
			if (seen < 10 || seen < at * 0.7 || lacking > seen * 4 * may_lack) {
				print seen " of " at " stops, with " lacking " values not held"
				exit 1
			}
		}' "$1" "$2"
}

prints_what_evaluation_gives() {
	local seed
	for seed in 1 2 3 4 5 6; do
		traced-sample "$seed" "$1"
		if [ $# -gt 1 ]; then "${@:2}" sample; else bf-build -g -q -x "$1" sample; fi >code
		stops step >forwards
		follows trace forwards || fail "seed $seed, forwards"
		awk '{ line[NR] = $0 } END { while (NR) print line[NR--] }' trace >reversed
		stops reverse-step >backwards
		follows reversed backwards || fail "seed $seed, backwards"
	done
}

@test "going back gives the state of a fresh run, and retraces the stops" {
	history-property 1 300
}

@test "BFPP variables equal a direct evaluation" {
	prints_what_evaluation_gives bfpp
}

@test "bfmacro variables equal a direct evaluation" {
	prints_what_evaluation_gives bfmacro
}

@test "bfcolang variables equal a direct evaluation" {
	prints_what_evaluation_gives bfcl bf-from-bfcl -kq
}

@test "in optimized bfcolang they are right wherever they are held" {
	MAY_LACK=0.6 prints_what_evaluation_gives bfcl
}

@test "structured variables of every type equal a direct evaluation" {
	prints_what_evaluation_gives structured
}

@test "the globals of programs with macros and functions end as a direct evaluation says" {
	local seed
	for seed in 1 2 3 4 5 6 7 8; do
		model-globals "$seed" >wanted
		{ printf 'delete #\nrun\n' && sed 's/ = .*//; s/^/print /' wanted; } >commands
		bf-build -q -d -i input sample.sbf <commands | sed '1,/^The program finished/d' >got
		[ -s wanted ] && diff wanted got || fail "seed $seed"
	done
}
