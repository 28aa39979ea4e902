#!/usr/bin/env bats
# shellcheck disable=SC2154 # Bats's run sets stderr

load ../support/helpers

# gives SOURCE COMMANDS: in silence, with and without annotations.
gives() {
	local options
	for options in "" -na; do
		feed "$1" "bf-from-bfmacro $options"
		emits "$2" && same "$stderr" "" || return
	done
}

# rejects SOURCE LINE:COLUMN [WORDS...]
rejects() {
	feed "$1" bf-from-bfmacro
	fails_at "${@:2}"
}

# leaves SOURCE CELLS: the cells that are not zero after a run.
leaves() {
	feed "$1" 'bf-from-bfmacro >code.b && plain-run -v code.b'
	exits 0 && same "${stderr##*cells}" " $2"
}

# doubling LEVELS BODY: a program that expands BODY 2^LEVELS times.
doubling() {
	awk -v levels="$1" -v body="$2" 'BEGIN {
		print "f0(X) = " body ";"
		for (i = 1; i <= levels; i++) print "f" i "(X) = f" i - 1 "(X) f" i - 1 "(X);"
		print "f" levels "(1)"
	}'
}

# chain DEPTH: a program whose calls nest that deep.
chain() {
	awk -v depth="$1" 'BEGIN {
		print "f1() = +;"
		for (i = 2; i <= depth; i++) print "f" i "() = f" i - 1 "();"
		print "f" depth "()"
	}'
}

@test "commands pass through, and none cancels" {
	gives '+- <> [.,]' '+-<>[.,]'
	gives '' ''
}

@test "the repeat builtins take decimal, hexadecimal and ASCII" {
	gives 'plus(3) minus(0xA) right(2) left(1) plus(0) left(0)' '+++---------->><'
	gives "plus('!') minus(''') right(')') left('#')" \
		"$(repeat 33 +)$(repeat 39 -)$(repeat 41 '>')$(repeat 35 '<')"
}

@test "to counts every kind of move" {
	gives 'to(3) < right(2) left(1) to(1) to(1) <<< to(0)' '>>><>><<<<<<>>'
}

@test "a constant holds in the whole program" {
	gives "to(A) plus(B) A=2; B = 0x3 ; C='a';" '>>+++'
	gives 'f() = A=2; +; to(A) f()' '>>+'
}

@test "a constant that is set again has its last value, and both stay taken" {
	feed 'A=1; to(A) A=2; to(B)' bf-from-bfmacro
	warns_at 1:12 "last value"
	emits '>>>'
}

@test "other symbols get free cells from 1, in order of appearance" {
	gives 'to(Z)+ to(Y)+ to(X)+ to(Z) Y=2; W=3;' '>+>+>>+<<<'
}

@test "macros take constants, and may be used before their definitions" {
	gives 'g(2) g(X) = f(X, 3) f(0, X); f(A, N) = to(A) plus(N);' '>>+++<<++'
	gives 'none() = ; dot() = .; none() dot()' '.'
	gives 'A=1; A(A) = to(A); A(2) A(A)' '>><'
}

@test "commas between arguments are optional, and comments may lie among them" {
	gives 'move (1 2) move(1,,2,) move(1, ! from\n 2) f(X) # why\n = +;' '>[>+<-][>+<-][>+<-]'
}

@test "names may hold letters beyond ASCII" {
	gives 'größe(ä) = to(ä); größe(Z\0344hler)' '>'
}

@test "what the original passes over is a warning" {
	feed '+ $ 12 (so, here.) move(1;2)' bf-from-bfmacro
	emits '+>[>+<-]'
	says ":1:3: warning: stray" ":1:5: warning: a number" ":1:8: warning: these" ":1:26: warning"
	feed '+ \001' 'bf-from-bfmacro -W'
	fails_at 1:3 U+0001
	feed 'f(X,X) = to(X); f(1,2)' bf-from-bfmacro
	warns_at 1:5 "already a parameter"
	emits '>>'
}

@test "files are one program, and errors name the right one" {
	printf 'twice(X) = inc(X) inc(X);' >lib.bfm
	printf '\nthrice(A)' >bad.bfm
	feed 'twice(A)' 'bf-from-bfmacro lib.bfm - -na'
	prints '>++'
	feed '' 'bf-from-bfmacro lib.bfm bad.bfm'
	fails_at 2:1 bad.bfm:2:1
}

@test "the predefined macros for cells and blocks" {
	gives 'zero(1) one(2) inc(0) dec(1) set(2,3) input(1) output(0)' '>[-]>[-]+<<+>->[-]+++<,<.'
	gives 'for(1) > next(1) while(2) < wend(2) if(1) > endif(1)' '>[><-]>[<>]<[><[-]]'
	gives 'ifelse(0,1) . else(0,1) , endifelse(0,1)' '>[-]+<[>[-].<[-]]>[,[-]]<'
}

@test "the predefined arithmetic does what the manual says" {
	leaves 'set(1,5) set(2,1) move(1,2)' '2=6'
	leaves 'set(1,5) move2(1,2,3)' '2=5 3=5'
	leaves 'set(1,5) set(2,1) copy(1,2,3)' '1=5 2=6'
	leaves 'set(1,5) set(2,1) double(1,2)' '2=11'
	leaves 'set(1,5) set(2,3) set(3,1) times(1,2,3,4)' '3=16'
	leaves 'set(1,3) set(2,1) power(1,2,3,4,5)' '3=3'
	leaves 'set(1,3) power(1,2,3,4,5)' '3=1'
	leaves 'set(1,3) set(2,2) power(1,2,3,4,5) inc(0)' '0=1'
	leaves 'set(1,7) set(2,3) subtractMinimum(1,2,3,4,5)' '1=4'
}

@test "the predefined tests do what the manual says" {
	local a b source="" wanted=""
	for a in 0 2 5; do
		for b in 0 2 5; do
			for call in 'tobool(1,3) zero(2)' 'not(1,3) zero(2)' 'or(1,2,3)' 'and(1,2,3)' \
				{notEqual,Equal,Greater,Less,GreaterOrEqual,LessOrEqual}'(1,2,3,4,5)'; do
				source+="to(1) plus($a) to(2) plus($b) $call to(3) plus('0') . [-]\n"
			done
			wanted+=$((a > 0))$((a == 0))$((a || b))$((a && b))$((a != b))$((a == b))
			wanted+=$((a > b ? a - b : 0))$((a < b ? b - a : 0))
			wanted+=$((a >= b ? a - b + 1 : 0))$((a <= b ? b - a + 1 : 0))
		done
	done
	feed "$source" 'bf-from-bfmacro >code.b && plain-run code.b'
	prints "$wanted"
}

@test "-nf frees the predefined names" {
	feed 'zero(X) = to(X) [+]; zero(1)' 'bf-from-bfmacro -nf'
	emits '>[+]'
	feed 'inc(1)' 'bf-from-bfmacro -nofaase'
	fails_at 1:1 "unknown macro 'inc'"
}

@test "the default output has the bindings, and each call with its arguments" {
	feed "! top\nB=2; f(X,N) = ! inside\n to(X) + plus(N); f(A,0x2) . plus(' ')" bf-from-bfmacro
	prints "! ===== bindings: ====
 ! A=1;
 ! B=2;
! ===== code begins ==
! top
! f(A 0x2)
 ! to(A)
  >
 +
 ! plus(0x2)
  ++
.
! plus(' ')
 $(repeat 32 +)"
}

@test "-na starts a line at each loop, and at the end of one that holds another" {
	feed '++ for(1) zero(2) + while(3)\n! why\n- wend(3) next(1) .' 'bf-from-bfmacro -noannotate'
	prints '++>
[>
 [-]+>
 [
! why
  -]<<-
].'
}

@test "-d lists definitions and statements" {
	feed "g() = f(','); f(X) = to(X) [-]; . f(A)" 'bf-from-bfmacro -nf -na -dump'
	prints '! ===== macros:  =====
 ! f(X) = to(X) {open}{minus}{close};
 ! g() = f(44);
! ===== tokens:  =====
 ! {dot}
 ! f(A)
.>
[-]'
}

@test "no comment holds a command, a marker or a control character" {
	feed '#@ odd\n! One, non-zero. <a+b> [-1.5] #\033c end.' 'bf-from-bfmacro -na'
	prints '!@ odd
! One; non_zero; {lt}a{plus}b{gt} {open}{minus}1{dot}5{close} {hash} c end'
	feed "f(A,B) = ; f('+','[') f('.',']')" 'bf-from-bfmacro -d -g'
	emits ''
}

@test "-help is -h" {
	run bf-from-bfmacro -help
	exits 0
	same "$output" "$(bf-from-bfmacro --help)"
}

@test "-g marks origins with their calls and changes nothing else" {
	feed 'f(X) = inc(X);\nf(1)' 'bf-from-bfmacro -g | tee marked'
	same "$(grep -v '^#@ ' marked)" "$(printf 'f(X) = inc(X);\nf(1)' | bf-from-bfmacro)"
	feed 'open() = [;\nf() = + open();\nf() ]' "bf-from-bfmacro -g | tr -d ']' | bf-opt"
	fails_at 1:10 ":2:9: note: in 'open'" ":3:1: note: in 'f'"
}

@test "to after an unbalanced loop is an error that shows the loop" {
	rejects '+[>]\nto(3)' 2:1 "after an unbalanced loop" ":1:2: note: this loop" "at(CELL)"
	rejects '[[>]<] [-] to(0)' 1:12 ":1:2: note: this loop"
	rejects '[>] [<] to(0)' 1:9 ":1:5: note: this loop"
}

@test "a lost pointer is reported in the user's source, with both chains of calls" {
	rejects 'scan(X) = while(X) > ];\nf(X) = zero(X);\nscan(1)\nf(2)' 2:8 "'zero' cannot" \
		":4:1: note: in 'f'" ":1:11: note: this loop" ":3:1: note: in 'scan'"
}

@test "to inside an unbalanced loop is an error" {
	rejects '[ to(0) > ]' 1:3 "inside an unbalanced loop" ":1:1: note: this loop"
	rejects '[ [ to(1) to(0) ] > ]' 1:5 ":1:1: note: this loop"
	rejects '[ to(1) [>] < ]' 1:3 ":1:9: note: this loop"
	rejects '[ to(1) [>] at(5) ]' 1:3
}

@test "at finds the pointer again" {
	gives '[>] at(4) to(2)' '[>]<<'
	gives '[ at(0) to(2) ] at(1) to(0)' '[>>]<'
	gives '[ to(1) [>] at(3) to(0) ] to(1)' '[>[>]<<<]>'
	gives '[>] [ at(5) to(6) to(5) ] to(4)' '[>][><]<'
	gives '[>] +[<]' '[>]+[<]'
}

@test "a bracket without a partner is an error" {
	rejects '+\nfor(A) [-]' 2:1 "'for' opens a loop"
	rejects 'f() = +];\nf()' 1:8 "none is open" ":2:1: note: in 'f'"
}

@test "unknown macros and wrong counts are errors, also in unused definitions" {
	rejects 'cpoy(A,B,C)' 1:1 "did you mean 'copy'"
	rejects 'f(X) = gone(X);' 1:8 "unknown macro"
	rejects 'move(A)\nto()' 1:1 "takes 2 arguments, not 1" ":2:1: error: 'to' takes 1 argument,"
}

@test "a definition uses only its parameters" {
	rejects 'Cel=1; f(Cell) = to(Cel);' 1:21 "not a parameter of 'f'" "did you mean 'Cell'"
	rejects 'f(X) = to(X); g() = to(X);' 1:24
	rejects 'f(1) = +;' 1:3 "must be a name"
}

@test "a macro is defined once" {
	rejects 'f() = +;\nf() = -;' 2:1 "already defined" ":1:1: note"
	rejects 'zero(X) = +;' 1:1 predefined -nf
	rejects 'to(X) = +;' 1:1 builtin
}

@test "recursion is an error once it is called" {
	rejects 'f() = g();\ng() = f();\nf()' 2:7 "calls itself" ":1:7: note: in 'g'"
	gives 'f() = f(); +' '+'
}

@test "syntax errors" {
	rejects 'f() = +\ng() = -;' 1:1 "no ';'"
	rejects 'f() = +' 1:1 "no ';'"
	rejects '+;' 1:2 "ends no definition"
	rejects '+ = 1;' 1:3 "follows no name"
	rejects 'hello' 1:1 "needs '(' or '='"
	rejects 'to(A\nto(B)' 1:3 "needs a ')'"
	rejects 'to(A' 1:3 "needs a ')'"
	rejects '(' 1:1 "never closed"
	rejects 'A=B;' 1:1 "needs a number"
	rejects 'A=1 B=2;' 1:4 "expected ';'"
}

@test "a value that the original would misread is an error" {
	rejects 'plus(-3)' 1:6 "no signs or expressions"
	rejects 'set(A+1)' 1:6 "no signs or expressions"
	rejects "plus('\\\\n')" 1:6 "character constant"
	rejects 'plus(\0342\0200\0230a\0342\0200\0231)' 1:6 "left single quotation mark"
	rejects '+ – +' 1:3 "en dash"
}

@test "huge numbers and doublings are refused" {
	cap_memory
	rejects 'set(A, 300000000)' 1:1 "limit of 256 MiB"
	rejects 'at(999999999999999999) to(0)' 1:24 "limit of 256 MiB"
	rejects 'A=0xffffffffffffffffff;' 1:3 limit
	rejects "$(doubling 80 +)" 82:1 "limit of 256 MiB"
	rejects "$(doubling 80 '')" 82:1 limit steps
}

@test "calls nest to the limit and no further" {
	cap_memory
	chain 100000 >deep.bfm
	feed '' 'bf-from-bfmacro deep.bfm | bf-strip'
	prints +
	chain 100001 >deep.bfm
	feed '' 'bf-from-bfmacro deep.bfm'
	fails_at 2:8 "limit of 100000 levels"
}

@test "indentation stops growing in deep loops" {
	{ repeat 5000 '[' && repeat 5000 ']'; } >deep.bfm
	feed '' "bf-from-bfmacro -na deep.bfm | awk 'length > most { most = length } END { print most }'"
	prints 102
}

@test "random programs give the commands of a model" {
	local seed wanted options=("" -na "-d -g")
	for seed in {1..40}; do
		wanted=$(bfmacro-sample "$seed" sample.bfm)
		# shellcheck disable=SC2086 # a list of options
		same "$(bf-from-bfmacro -W ${options[seed % 3]} sample.bfm | bf-strip)" "$wanted" ||
			fail "seed $seed"
	done
}

@test "the example and the benchmark compile" {
	bf-from-bfmacro -W "$ROOT/examples/bfmacro/primes.bfm" >primes.b
	plain-run -z primes.b </dev/null | cmp - "$ROOT/examples/bfmacro/primes.out"
	sh "$ROOT/tests/bench/bfmacro-program.sh" 50 | bf-from-bfmacro -W | grep -c '^! m41(' >count
	same "$(cat count)" 1
}

@test "a typographic character after or inside a value is named" {
	rejects "plus('a’)" 1:8 U+2019
	rejects 'A=5–1;' 1:4 U+2013
}
