# Functions that are compiled once, and checked builds, in structured programs.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers
load debug

setup() {
	cd "$BATS_TEST_TMPDIR" || return
	cat >f.sbf <<-'END'
		function(u16(fib); u8(n);
		    if(n < 2; return(n))
		    fib(n - 1) + fib(n - 2))
		text(name(9) = "hi") u8(row(3) = list(1; 2))
		u16(total = fib(4))
		name += "!"
		total += row(total)
	END
	bf-build -g -C f.sbf >code
}

@test "backtrace, finish and next follow recursive calls" {
	debug 'break fib if n == 1; run; backtrace; delete; finish; print n; finish; print n; next; print n; reverse-finish; backtrace' code
	answers 'Breakpoint 1, fib at f.sbf:2' '#0 fib at f.sbf:2' '#1 fib at f.sbf:3' '#3 fib at f.sbf:3' \
		'#4 f.sbf:5' 'n = 2' 'n = 3' 'n = 4'
	debug 'break 5; run; next; info locals; reverse-next; backtrace' code
	answers f.sbf:6 'name = "hi"' 'row = {1, 2, 0}' 'total = 3' '#0 f.sbf:5'
}

@test "a failed check stops at the fault, with the variables, and can be left backwards" {
	debug 'run; print total; continue; watch name; reverse-continue' code
	answers "Stopped: the index is out of range: 'row' has 3 items." f.sbf:7 'total = 3 (before this statement)' \
		"Stopped: the index is out of range: 'row' has 3 items." 'Old value = "hi"' 'New value = "hi!"' f.sbf:6
}

@test "bf-run shows the calls that are under way, and charges steps to them" {
	run --separate-stderr bf-run -p -F stacks code
	exits 3
	same "$(sed 's/ .*//' stacks | xargs)" "top-level $(printf 'top-level%s ' ';fib' ';fib;fib' ';fib;fib;fib' ';fib;fib;fib;fib' | xargs)"
	says "profile: $(awk '{ sum += $2 } END { print sum }' stacks) steps"
	printf 'function(down; u8(n);\n  assert(n)\n  down(n - 1))\ndown(2)\n' >d.sbf
	run --separate-stderr bf-build -C -r d.sbf
	exits 3
	same "$(grep -o '^d.sbf:[0-9]*' <<<"$stderr" | xargs)" 'd.sbf:2 d.sbf:3 d.sbf:3 d.sbf:4'
}
