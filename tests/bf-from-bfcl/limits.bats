# shellcheck disable=SC2016 # "$" encloses an array
load ../support/helpers

# doubling FIRST NEXT LAST: sixty definitions, in which NEXT uses %d as the one before, twice.
doubling() {
	awk -v first="$1" -v step="$2" -v last="$3" 'BEGIN {
		print "int @ x = ,int;", first
		for (i = 0; i < 60; i++) printf step "\n", i + 1, i, i
		print last }' >program.bfcl
}

# nest COUNT BEFORE MIDDLE AFTER
nest() {
	{ echo 'int @ x = ,int;' && repeat "$1" "$2" && echo "$3" && repeat "$1" "$4"; } >program.bfcl
}

passes_limit() {
	feed '' 'bf-from-bfcl program.bfcl'
	exits 1 && same "$output" '#@ failed' && says "limit of $1"
}

runs_to() {
	feed "$1" 'bf-from-bfcl program.bfcl >program.b && plain-run -z program.b'
	prints "$2"
}

@test "huge constants are refused" {
	cap_memory
	echo '.("ab" * 1000000000000)' >program.bfcl
	passes_limit '256 MiB'
	echo '.(4000000000 * 4000000000)' >program.bfcl
	passes_limit '64 bits'
	echo '.(0 - 9223372036854775807 - 2)' >program.bfcl
	passes_limit '64 bits'
	echo '.9223372036854775808' >program.bfcl
	passes_limit '64 bits'
}

@test "functions and aliases that double are refused, with code and without" {
	cap_memory
	for body in '' '.++x'; do
		doubling "func @ f0 = { $body };" 'func @ f%d = { ->f%d; ->f%d };' '->f60'
		passes_limit ''
	done
	doubling 'a0 @= "ab";' 'a%d @= a%d + a%d;' '.a60'
	passes_limit ''
}

@test "nests and chains past the limit are refused" {
	cap_memory
	nest 100001 '(' x ')'
	passes_limit '100000 levels'
	nest 100001 'x ? {' .x '}'
	passes_limit '100000 levels'
	nest 100001 '' x '+ x'
	passes_limit '100000 levels'
}

@test "deep nests below the limit work" {
	nest 99000 '(' .x ')'
	runs_to '7\n' 7
	nest 3000 '{ x } ?* { --x; x < 200 ? {' '.x' '} }'
	runs_to '3\n' ''
	nest 100 'x ? { $1$ [* { x = x + ~0;' '.x' '} } !? { ."no" }'
	runs_to '3\n' 103
}

@test "thousands of variables that are in use at once" {
	awk 'BEGIN {
		print "int @ v0 = ,int;"
		for (i = 1; i <= 3000; i++) printf "int @ v%d = v%d == 0;\n", i, i - 1
		for (i = 1; i <= 3000; i++) printf "v%d ? { ++v0 };\n", i
		print ".v0" }' >program.bfcl
	runs_to '0\n' $((1500 % 256))
}

@test "a long text is printed in full" {
	printf '%s\n' '.("ab~" * 30000)' >program.bfcl
	runs_to '' "$(repeat 30000 'ab~')"
}
