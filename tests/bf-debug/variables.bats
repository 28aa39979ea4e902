# Variables, calls and checks, as the markers describe them.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers
load debug

# item TEXT...: markers with these items of debugging information.
item() {
	printf '#@ call 1 0 0 0 %s\n' "$@"
}

@test "every format is printed, wherever its bytes lie" {
	{
		echo '#@ line 1 1 f x'
		item variable:1:0:0:wide:unsigned:0:0:0:0:1:0 variable:2:1:0:minus:signed:0:0:0:0:2:2 \
			variable:3:2:0:letter:char:0:0:0:0:3 variable:4:3:0:grid:unsigned:2:_2:2:_1:3 \
			variable:5:4:0:word:text:0:3:_2:0:0:3 variable:6:5:0:ended:string:9:1:0:0:1 \
			variable:7:6:0:gone:unsigned:0:0:0:0 variable:8:7:0:a%3Ab:unsigned:0:0:0:0:_1
		echo "+>$(repeat 51 +)>->$(repeat 65 +)"
		item end:0:1:0:0:8:3
	} >code
	debug 'run; info locals; print grid(1; 0); print grid[0][1]; print word(1); set word = "\\n!"; print word; set minus = -300; print wide' code
	answers 'wide = 307' 'minus = -1' "letter = 65 'A'" 'grid = {{65, 255}, {51, 1}}' 'word = "A"' \
		'ended = "3\xffA"' 'gone = <not held here>' 'a:b = 0' 'grid(1; 0) = 51' 'grid[0][1] = 255' \
		"word(1) = 51 '3'" 'word = "\n!"'
	debug 'print wdie; print grid(2; 0); print wide(0); print wide.x; set gone = 1; set grid = 1; set minus = 32768; set word = "long"' code
	refused "did you mean 'wide'" 'not in 0 to 1' 'too many subscripts' "no field 'x'" 'not held' \
		'several parts' '-32768 to 32767' 'at most 3 bytes'
}

@test "markers travel through bf-recall, and damaged ones have no effect" {
	{
		echo '#@ line 1 1 f x'
		item variable:1:0:0:n:unsigned:0:0:0:0:0 variable:2:7:0:bad:shape:0 statement:9:1 later:1:2
		item statement:9:1:0:0:1:0
		echo '!+++>>>>?+~'
		item end:0:1:0:0:1:0
	} | bf-recall >code
	debug 'info locals; run; print n' code
	answers 'n = 3' 'n = 4'
	same "$(grep -c '^#@ call' code)" 3
}

@test "debugging markers fit the grammar of version 1.0" {
	bf-from-bfpp -g "$ROOT/examples/bfpp/factorials.bfpp" >code
	grep -q ':struct:' code
	same "$(grep '^#@ call 1 0 ' code | grep -c -v '^#@ call 1 0 0 0 [A-Za-z0-9:_%]*$')" 0
}

@test "inside a statement, a value is the one from before it" {
	printf 'set(A, 5)\ncopy(A, B, T)\n' | bf-from-bfmacro -g >code
	debug 'step; stepi 12; print A; print 1; info locals' code
	answers 'A = 5 (before this statement)' 'cell 1 = 4' 'As they were before this statement:' 'B = 0'
	debug 'step; stepi; set A = 1' code
	refused 'only between statements'
}

@test "a watchpoint does not see a copy under way" {
	printf 'set(A, 5)\ncopy(A, B, T)\ninc(A)\n' | bf-from-bfmacro -g >code
	debug 'step; watch A; continue' code
	answers 'Watchpoint 1: A changed at <stdin>:3' 'Old value = 5' 'New value = 6'
}

@test "bfmacro names only cells, and none in or after an unbalanced loop" {
	printf 'N = 9; to(A) plus(N)\n[\n> ]\n<\nat(1)\n+\n' | bf-from-bfmacro -g >code
	debug 'step 2; print A; step; print A; step 2; info locals' code
	answers 'A = <not held here>' 'A = <not held here>' 'A = 9'
	[[ $output != *'N = 9'$'\n'* ]]
}

@test "BFPP follows structs, parameters and names that are declared anew" {
	cat >a.bfpp <<-'END'
		struct P { x, _, y }
		def up(q: P) at q.x { to q.y +4 }
		declare (p: P, end) at p.x +
		run up(p)
		to p.y unstable [>]
		declare (last, here) at here
		to last + debug
	END
	bf-from-bfpp -g a.bfpp >code 2>/dev/null
	debug 'break up; run; info locals; finish; print p; continue; info locals' code
	answers 'q = {x = 1, y = 0}' 'p = {x = 1, y = 4}' 'Debug point, a.bfpp:7' 'p = <not held here>' 'last = 5'
	run --separate-stderr bf-run -d code
	says $'\n  last = 5\n  here = 0\n'
}

@test "a BFPP statement that cancels against the one before has no stop" {
	printf 'declare (a) at a +3\n-\n.\n' | bf-from-bfpp -g >code
	debug 'step; print a' code
	answers '<stdin>:3' 'a = 2'
}

@test "a condition must be one that can be worked out there" {
	printf 'struct P { x }\n+\ndeclare (p: P) at p.x\n+\n' | bf-from-bfpp -g >code
	debug 'break 2 if p.x == 1; break 4 if p == 1' code
	refused "'p' has no value at <stdin>:2" 'not a single number'
}
