# Each kind of error, and each limit.
load ../support/helpers

# refuses SOURCE LINE:COLUMN [WORDS...]
refuses() {
	feed "$1" bf-from-bfpp
	fails_at "${@:2}"
}

# The last run reported exactly this many errors, and no warning.
errors() {
	same "$(printf '%s\n' "${stderr-}" | grep -c -e ': error: ' -e ': warning: ')" "$1"
}

# over_limit WORDS: big.bfpp is refused with a message that names a limit.
over_limit() {
	run --separate-stderr bf-from-bfpp big.bfpp
	exits 1 && says ': error: ' limit "$1"
}

# doubling BODY LEVELS
doubling() {
	awk -v body="$1" -v levels="$2" 'BEGIN {
		print "def f0(a) at a {" body "}"
		for (i = 1; i <= levels; i++) printf "def f%d(a) at a { run f%d(a) run f%d(a) }\n", i, i - 1, i - 1
		print "declare (a) at a run f" levels "(a)"
	}' >big.bfpp
}

@test "text that is no statement" {
	refuses '+ declar (a) at a' 1:3 "'declar' is not a statement" "did you mean 'declare'"
	errors 1
	refuses 'declare (total) at total total +' 1:26 "write 'to total'"
	refuses 'copy(a, b, c)' 1:1 "write 'run copy'"
	refuses '+ adds one' 1:3 "a comment starts with"
	refuses '3 +' 1:1 'nothing before it to repeat'
	refuses '+;' 1:2 'only follow a declaration'
	refuses '+ # note' 1:3 "expected 'include'"
	refuses '+ { }' 1:3 'expected a statement'
}

@test "stray and typographic characters" {
	refuses '+ $' 1:3 "stray '\$'"
	refuses '+\000' 1:2 'U+0000'
	refuses '+ \0342\0200\0223' 1:3 'U+2013'
	refuses '#include \0342\0200\0234a\0342\0200\0235' 1:10 'U+201C'
}

@test "statements that are not complete" {
	refuses 'declare (a b c) at a' 1:14 "expected ',' or ')', not 'c'"
	refuses 'declare (a) +' 1:13 "expected 'at' or 'with'"
	refuses 'def f(a) with a at b { + }' 1:10 "expected 'at'"
	refuses 'struct S { a: }' 1:15 'expected a type'
	errors 1
	refuses 'assume { }' 1:8 "expected 'stable'"
	refuses 'unstable +' 1:10 "expected '['"
	refuses '+ to' 1:5 'the file ends here'
	refuses '#include <std.bfpp' 1:1 'expected a file name'
}

@test "brackets and comments that do not match" {
	refuses '+\n[ -' 2:1 "'[' is never closed"
	refuses '+ ] )' 1:3 "has no '['" ":1:5: error"
	refuses 'def f(a) at a { [ }' 1:17 "never closed" ":1:19: note"
	errors 1
	refuses '+ /* -' 1:3 'comment is never closed'
	echo ']' >close.bfpp
	refuses '+[ #include close.bfpp\n]' 1:1 close.bfpp
}

@test "a file that cannot be included" {
	mkdir folder
	mkfifo pipe
	ln -s circle circle
	refuses '#include nowhere.bfpp' 1:10 "cannot find 'nowhere.bfpp'"
	refuses '#include <bigin.bfpp>' 1:11 "did you mean 'bigint.bfpp'"
	refuses '#include folder' 1:10 'not a regular file'
	refuses '#include "pipe"' 1:11 'not a regular file'
	refuses '#include circle' 1:10 "cannot read 'circle'"
	refuses '#include "a\000b"' 1:11 NUL
	feed '' 'bf-from-bfpp folder'
	exits 1
	says 'cannot read folder'
}

@test "an unknown variable, with the nearest name or those there are" {
	refuses 'declare (count) at count to cuont' 1:29 "unknown variable 'cuont'" "did you mean 'count'" '^~~~~'
	refuses 'declare (a, b) at a to other' 1:24 "are 'a', 'b'"
	refuses 'declare (outer) at outer def f(a) at a { to outer }' 1:45 'sees only its own'
	refuses 'undeclare (a)' 1:12 "unknown variable 'a'"
	refuses 'declare (a) with a at b' 1:23 "unknown variable 'b'"
}

@test "a variable that was undeclared or lost, with the place" {
	refuses 'declare (a) at a\nundeclare (a)\nto a' 3:4 'no longer declared' ':2:12: note'
	refuses 'declare (a) at a ,\nunstable [>] ,\nunstable [<] to a' 3:17 'no longer known' ':2:1: note: it was lost'
	refuses 'declare (a) at a , unstable [ to a ]' 1:34 'no longer known'
	refuses ', unstable [ declare (a) at a ] to a' 1:36 'no longer known'
	refuses 'def f(x) at x { unstable [>] }\ndeclare (a) at a\nrun f(a) to a' 3:13 ':1:17: note' ':3:1: note: which this call'
	refuses 'def f(x) at x { unstable [>] }\ndef g(y) at y { run f(y) to y }' 2:29 ':1:17: note'
	refuses 'declare (a) at a , unstable [>] assume stable { } to a' 1:54 'no longer known'
}

@test "a loop that is not stable, with where it ends up" {
	refuses 'struct P { x, y } declare (a, p: P) at a , [ to p.y ]' 1:44 "2 cells to the right, at 'p.y' instead of 'a'"
	refuses ',[<]' 1:2 '1 cell to the left' "write 'unstable'"
	refuses ',[\n unstable [>] ]' 1:2 'may not end' ':2:2: note: it holds this unstable loop'
	refuses '[>]' 1:1 'not stable'
}

@test "a loop that is stable only for adjacent arguments is refused in the call" {
	refuses 'def f(a, b) at a { [ to b < ] }\ndeclare (x, y, z) at x , run f(x, y)\nrun f(x, z)' 1:20 \
		":3:1: note: in 'f', called here"
}

@test "unknown types and fields" {
	refuses 'struct Point { x } declare (p: Piont) at p.x to p.x' 1:32 "unknown type 'Piont'" "'Point'"
	errors 1
	refuses 'struct Used { x: Missing } declare (a, u: Used) at a' 1:18 "unknown type 'Missing'"
	refuses 'declare (n: u16) at n.n0' 1:13 '#include <bigint.bfpp>'
	refuses 'struct P { left } declare (p: P) at p.left to p.lfet' 1:49 "no field 'lfet'" "did you mean 'left'"
	refuses 'declare (a) at a to a.b' 1:23 "type 'cell' has no field 'b'"
}

@test "a struct that contains itself" {
	refuses 'struct A { b: B }\nstruct B { a: A } declare (x, a: A) at x' 2:15 'contain itself'
}

@test "a faulty struct that nothing uses is only a warning" {
	feed 'struct Unused { x: Missing } +' bf-from-bfpp
	warns_at 1:20 "unknown type 'Missing'"
	emits +
	feed 'struct List { next: List } +' bf-from-bfpp
	warns_at 1:21 'contain itself'
	emits +
}

@test "a curled quote at the end of a file name is named" {
	refuses '#include "lib.bfpp”' 1:19 U+201D
}

@test "a struct where one cell is needed" {
	local types='struct P { x, y } struct Q { e: Empty, p: P }\n'
	refuses "$types declare (q: Q) at q.p.x to q" 2:29 'is not a cell' "'q.p.x'"
	refuses "$types declare (p: P) at p" 2:20 'takes 2 cells'
	refuses "$types declare (a, e: Empty) at a declare (b) with b at e" 2:51 'takes 0 cells'
}

@test "an anchor that is not in its list" {
	refuses 'declare (first, second) at secnd' 1:28 'not one of the names' "'second'"
	refuses 'def f(a) at b { }' 1:13 'not one of the names'
}

@test "a name twice in one list" {
	feed 'def f(a, a) at a { + to a + } declare (x, y) at x run f(y, x)' bf-from-bfpp
	warns_at 1:10 'in this list twice' ':1:7: note: it clashes'
	emits '>++'
	feed 'declare (a, b, a) at b to a' bf-from-bfpp
	warns_at 1:16 'in this list twice'
	emits '>'
}

@test "unknown functions" {
	refuses 'def clear(a) at a { } declare (a) at a run claer(a)' 1:44 "unknown function 'claer'" "'clear'"
	refuses 'def f(a) at a { run g(a) }\ndef g(a) at a { }' 1:21 ':2:5: note'
	refuses 'declare (a, b) at a run move(a, b)' 1:25 '#include <std.bfpp>'
	refuses 'declare (a, b) at a run add256(a, b)' 1:25 'add0 to add255'
	refuses '#include <std.bfpp>\ndeclare (a, b) at a run _pour(a, b)' 2:25 'unknown function'
}

@test "a function that is defined twice" {
	refuses 'def f(a) at a { }\ndef f(b) at b { }' 2:5 'already defined' ':1:5: note'
	refuses 'def add5(a) at a { }' 1:5 'built in'
	refuses '#include <std.bfpp>\ndef move(a) at a { }' 2:5 '<std.bfpp>:'
	refuses 'def move(a) at a { }\n#include <std.bfpp>' 1:5 'defined again by the library'
}

@test "recursion" {
	refuses 'def f(a) at a { [ run f(a) ] }' 1:23 'cannot call itself'
	refuses 'def f(a) at a { def g(b) at b { run f(b) } }' 1:37 'cannot call itself'
}

@test "the wrong number or type of arguments" {
	refuses 'def f(a, b) at a { }\ndeclare (x) at x run f(x)' 2:18 'takes 2 arguments, not 1' ':1:5: note'
	refuses 'declare (x) at x run set9(x)' 1:18 'a scratch cell'
	refuses 'struct P { x } def f(p: P) at p.x { }\ndeclare (c) at c run f(c)' 2:24 \
		"has type 'cell', but 'f' wants 'P'" ':1:22: note'
}

@test "one run reports every mistake once, and none that only follows from another" {
	refuses 'def f(a) at a { to b }\ndeclare (x, y) at x\nrun f(x)3 [-]\nto z [ to y ]\nrun g(x) [-]' 1:20 ':4:4: error' ':5:5: error'
	errors 3
	refuses 'declare (a b c) at a\ndef f(x y z) at x { + }\nto +' 1:14 ':2:11: error' ':3:4: error'
	errors 3
}

@test "huge repetitions are refused" {
	cap_memory
	echo '+99999999999999999999999' >big.bfpp
	over_limit '256 MiB'
	echo '((((+>)999)999)999)999' >big.bfpp
	over_limit '256 MiB'
	echo '(()999999999)999999999' >big.bfpp
	over_limit 'yield no code'
}

@test "doubling functions are refused, with code or without" {
	cap_memory
	doubling . 70
	over_limit '256 MiB'
	doubling '' 70
	over_limit 'yield no code'
}

@test "huge structs and distances are refused" {
	cap_memory
	awk 'BEGIN {
		print "struct S0 { a, b }"
		for (i = 1; i < 80; i++) printf "struct S%d { a: S%d, b: S%d }\n", i, i - 1, i - 1
	}' >big.bfpp
	over_limit cells
	echo 'def f(a) at a { (>2000000000 to a >2000000000 declare (a) at a)3 }' >big.bfpp
	over_limit cells
}

@test "long moves reach the limit on code, or on commands that cancel" {
	cap_memory
	far='declare (a) at a >1000000 declare (b) at b'
	echo "$far (to a . to b .)150" >big.bfpp
	over_limit '256 MiB'
	[ -z "${SANITIZED-}${EMULATED-}" ] || return 0 # the rest is too slow in these builds
	echo "$far (to a +- to b +-)600" >big.bfpp
	over_limit 'cancel out'
}

@test "blocks nest to the limit and no further" {
	cap_memory
	{ repeat 100000 ',['; repeat 100000 ']'; } >big.bfpp
	bf-from-bfpp big.bfpp | tr -d '\n' | cmp - big.bfpp
	repeat 100001 '(' >big.bfpp
	over_limit '100000 levels'
}

@test "calls and structs nest to the limit and no further" {
	cap_memory
	awk 'BEGIN {
		print "def f1(a) at a { + }"
		for (i = 2; i <= 100001; i++) printf "def f%d(a) at a { run f%d(a) }\n", i, i - 1
		print "declare (a) at a run f100000(a)\nrun f100001(a)"
	}' >big.bfpp
	over_limit ':100003:1: note'
	awk 'BEGIN { for (i = 0; i <= 100000; i++) printf "struct S%d { a: S%d }\n", i, i + 1 }' >big.bfpp
	over_limit '100000 levels'
}

@test "-g has a limit on the calls that it records" {
	cap_memory
	awk 'BEGIN {
		print "def f1(a) at a { +- }"
		for (i = 2; i <= 1000; i++) printf "def f%d(a) at a { run f%d(a) }\n", i, i - 1
		print "declare (a) at a\n(run f1000(a))4001"
	}' >big.bfpp
	run --separate-stderr bf-from-bfpp big.bfpp
	prints ''
	run --separate-stderr bf-from-bfpp -g big.bfpp
	fails_at 1002:2 '-g passes its limit of 4000000 calls'
}

@test "a nest too costly to study, or too long to hold, is still right" {
	awk 'BEGIN {
		printf "+[ >1501"
		for (i = 0; i < 1500; i++) printf " <[->+<]"
		print " + >1500 [. [-] <1501 - >1501] <1501 ]"
	}' | bf-from-bfpp -W >code
	same "$(plain-run code </dev/null | od -An -tu1 | xargs)" 1
	echo '++[> [.-] (+>)300000 <300001 -]' | bf-from-bfpp -W >code
	same "$(plain-run -m 400000 code </dev/null | od -An -tu1 | xargs)" 1
}
