# The language: every construct, known values, includes and options.
load ../support/helpers

# compiles SOURCE CODE: in silence, and to exactly this.
compiles() {
	feed "$1" bf-from-bfpp
	prints "$2"
}

# computes SOURCE BYTES [INPUT]: the program prints these bytes, given in decimal.
computes() {
	printf %b "${3-}" >input
	feed "$1" 'bf-from-bfpp -q >code && plain-run -z code <input | od -An -v -tu1 | xargs'
	prints "$2"
}

@test "plain Brainfuck passes through, and opposites cancel" {
	compiles ',[>+<-]>.' ',[>+<-]>.'
	compiles '+>+-<- , ><+ []' ',+[]'
	compiles '' ''
	compiles '#!/usr/bin/env bf-build\n+' '+'
}

@test "comments hold anything" {
	compiles '+ // [ - to\n/* ] -\n * / */ + /**/ + // no newline' '+++'
}

@test "declare takes every spelling" {
	compiles 'declare (p, q: cell, r: Byte, cell s, Byte t,) at q; to t + to p -' '>>>+<<<<-'
	compiles 'declare (a, b, c) at a declare (x, y, z) with z at b; to x + to z -' '<+>>-'
	compiles 'declare (a, b) at a > declare (a) at a to b + to a .' '>+.'
	compiles 'declare (_, _, last) at last to _ +' '<+'
	compiles 'declare (größe, 2nd) at größe to 2nd +' '>+'
}

@test "a name declared in a loop or a group lasts beyond it" {
	compiles ',[ declare (a, b) at a ] (declare (c) with c at b) to c +' ',[]>+'
}

@test "undeclare frees names, which can be declared again" {
	compiles 'declare (a, b) at a undeclare (a, b); > declare (b) at b < to b +' '>+'
}

@test "keywords are not reserved, and need no space after them" {
	compiles 'declare (at, to, run) at to to run + to at -' '>+<<-'
	compiles 'deff(x)atx{+}declare(a,b)ata tob runf(b)2to a assumestable{.}' '>++<.'
}

@test "structs nest, and paths serve as anchors" {
	local types='struct Pair { x: cell, y } struct Box { Pair low, gap: Empty, high: Pair, };'
	compiles "$types declare (n, b: Box) at b.low.y to b.high.y + to n -" '>>+<<<<-'
	compiles "$types declare (b: Box) at b.low.x declare (p: Pair) with p.y at b.high.x to p.x +" '>+'
	compiles 'struct None {} struct One { v } declare (a, e: None, o: One) at a to o +' '>+'
}

@test "a field may name a struct that comes later" {
	compiles 'struct Out { in: In, z } struct In { x, y } declare (o: Out) at o.in.x to o.z +' '>>+'
}

@test "a struct may be written again: the same in silence, another with a warning" {
	compiles 'struct P { x } declare (p: P) at p.x struct P { x: Byte } def f(a: P) at a.x {+} run f(p)' '+'
	feed 'struct P { x }\nstruct P { y, x } declare (p: P) at p.y to p.x' bf-from-bfpp
	warns_at 2:8 "type 'P' is already defined" ":1:8: note"
	emits '>'
}

@test "a dot after a path is a field or the command, as makes sense" {
	local start='struct Edge { from, to, 2 } declare (a, e: Edge) at a'
	compiles "$start to a. to e.to . to e . from.3" '.>>.<...'
	compiles "$start to e.2 . 2 to a.\nto a ." '>>>..<<<..'
}

@test "any statement can be repeated" {
	compiles '+-3 (>+)2 (. ,)0 ((.)2 >)2 +2 3' '-->+>+..>..>++++++'
	compiles '(,[-])2' ',[-],[-]'
	compiles 'def f(x) at x { +. } declare (a, b) at a run f(b)2 to a 3' '>+.+.<'
	compiles 'declare (a) at a (to a > declare (a) at a +)3 to a -' '>+>+>'
}

@test "run moves to the anchor first, and arguments may lie anywhere" {
	compiles 'def f(a, b) at b { + to a - } declare (x, _, _, y) at x run f(y, x) .' '+>>>-.'
	compiles 'struct P { x, y } def f(p: P) at p.y { + } declare (a, q: P) at a run f(q)' '>>+'
	compiles 'def f(a, b) at a { + to b + } declare (x) at x run f(x, x)' '++'
}

@test "a function's names are its own, and so are its functions and types" {
	compiles 'def f(a) at a { declare (a, b) with b at a to a + } declare (a, b) at a run f(b) to b -' '+>-'
	compiles 'def f(a) at a { struct S { x } def h(x) at x { + } run h(a) }
		def g(a) at a { struct S { y } def h(x) at x { . } run h(a) }
		declare (a) at a run f(a) run g(a)' '+.'
}

@test "a body is checked knowing where its own calls end" {
	compiles 'def hop(a, b) at a { to b > } def f(x, y) at x { [ run hop(y, x) < ] }
		declare (p, _, q) at p , run f(p, q)' ',[]'
}

@test "unstable loops may nest and hold stable ones" {
	compiles ',unstable [ declare (a, b) at a [ to b + to a - ] to b unstable [>] , ]' ',[[>+<-]>[>],]'
}

@test "assume stable brings back the names and the position" {
	compiles 'declare (a, b) at a , assume stable { unstable [>] declare (b, a) at a to b } to b +' ',[>]+'
	compiles 'declare (a, b) at a assume stable { undeclare (b) > } to b +' '>>+'
	compiles 'declare (a, b) at a , [ assume stable { unstable [>] } to b + to a ]' ',[[>]>+<]'
	compiles 'declare (a, b) at a , assume stable { unstable [>]
		assume stable { declare (b) at b } declare (c) at c } to b +' ',[>]>+'
}

@test "a name that is new at the end of assume stable keeps its distance from the cursor" {
	compiles ', assume stable { unstable [>] assume stable { , unstable [<] declare (m, n) at m > } > } to m +' \
		',[>],[<]+'
}

@test "a loop that cannot run is dropped: with a warning outside functions, silently inside" {
	feed ', [-]\n[.] +' bf-from-bfpp
	warns_at 2:1 "never runs" ":1:5: note: the cell is zero after this"
	emits ',[-]+'
	feed '> unstable [>] +256 [.]' bf-from-bfpp
	warns_at 1:3 "nothing has changed the cell" ":1:21: warning"
	compiles 'def f(a) at a { [.] + [-] [.] } declare (a) at a run f(a)' '+[-]'
	compiles '([-]+)2' '+[-]+'
}

@test "-W makes a dead loop an error, and -q hides it" {
	feed '[-]' 'bf-from-bfpp -W'
	fails_at 1:1 "never runs"
	feed '[-]+' 'bf-from-bfpp -q'
	prints '+'
}

@test "what every iteration of a loop restores stays known" {
	local clear='def clear(x) at x { [-] } declare (a, b, c) at a'
	compiles "$clear , [ run clear(b) ,[.[-]] to a , ] run clear(b)" ',[>,[.[-]]<,]>'
	compiles "$clear , [ to c + - run clear(c) to a , ]" ',[,]'
	compiles "$clear , [ run clear(b) + to a [-] ]" ',[>+<[-]]'
}

@test "nothing is assumed of what a later iteration, input or an unstable loop may change" {
	compiles '+++[>>[.-]<[>+<-]+<-]' '+++[>>[.-]<[>+<-]+<-]'
	compiles ',[>+<[-]]>[.-]' ',[>+<[-]]>[.-]'
	compiles '>+<,[>-<[-]]>[.-]' '>+<,[>-<[-]]>[.-]'
	compiles '+ unstable [>[.-]] >[.-]' '+[>[.-]]>[.-]'
	compiles 'assume stable {} [.-]' '[.-]'
	compiles '+[>[.-]< assume stable { , unstable [>] }]' '+[>[.-]<,[>]]'
}

@test "random programs do what a naive translation does" {
	run bfpp-soundness 1 1000
	exits 0
	[ "$output" -gt 500 ]
}

@test "addN, decN and setN are right for every N" {
	awk 'BEGIN {
		print "declare (v, _, t) at v , to _ , to t ,"
		for (n = 0; n < 256; n++)
			printf "run set%d(v, t) . run add%d(v, t) . run dec%d(v, t) .\n", n, n, 255 - n
	}' >all.bfpp
	computes "$(cat all.bfpp)" "$(awk 'BEGIN { for (n = 0; n < 256; n++) print n, 2 * n % 256, (3 * n + 1) % 256 }' | xargs)" abc
}

@test "a small constant leaves its scratch cell alone, and a large one leaves it zero" {
	computes 'declare (v, t) at v to t , run add14(v, t) run dec242(v, t) . to t .' '28 65' A
	computes 'declare (v, t) at v to t , run add15(v, t) . to t .' '15 0' A
	computes 'declare (v, t) at v to t +7 run add70(v, t) . to t .' '70 0'
	computes 'declare (v) at v , run add100(v, v) .' '165' A
}

@test "constants use what is known, and the nearest free cell" {
	compiles 'declare (v, t) at v +3 . run set5(v, t) . run set5(v, t)' '+++.++.'
	feed 'declare (v, t) at v run add100(v, t)' bf-from-bfpp
	local near=$output
	compiles 'declare (v, _, _, _, _, _, t) at v run add100(v, t)' "$near"
	computes 'declare (v, kept, t) at v to kept , run add100(v, t) . to kept .' '100 65' A
}

@test "debug emits # and shows the names, the position and the values" {
	feed 'struct P { x, y } declare (a, p: P) at a +3 to p.y , debug' bf-from-bfpp
	same "$output" '+++>>,#'
	says ':1:54: note: debug: the cursor is at cell 2, which holds ?' \
		'a at cell 0 holds 3' 'p: P at cell 1 holds 0 ?'
	feed '+ unstable [>] < debug' bf-from-bfpp
	says 'at cell -1' ':1:3: note: cells are counted from'
	feed 'debug 25' bf-from-bfpp
	says '5 more messages'
	compiles 'def unused(a) at a { debug } +' '+'
}

@test "an include is looked for beside its file, then in -I folders, then in the library" {
	mkdir sub extra
	echo '#include two.bfpp #include "three.bfpp" #include <four.bfpp> #include std.bfpp' >sub/one.bfpp
	echo '+' >sub/two.bfpp
	echo '-' >extra/two.bfpp
	echo '.' >extra/three.bfpp
	echo ',' >extra/four.bfpp
	echo 'wrong' >four.bfpp
	mkdir sub/three.bfpp
	feed '# include "sub/one.bfpp" declare (a, b) at a run move(a, b)' 'bf-from-bfpp -I none -I extra'
	prints '+.,[->+<]'
}

@test "a file is included once, under any spelling and in a cycle" {
	mkdir sub
	echo '#include sub/b.bfpp +' >a.bfpp
	echo '#include ../a.bfpp #include b.bfpp .' >sub/b.bfpp
	ln -s sub/b.bfpp link.bfpp
	ln sub/b.bfpp hard.bfpp
	compiles "#include a.bfpp #include ./a.bfpp #include link.bfpp #include hard.bfpp #include \"$PWD/a.bfpp\"" '.+'
	feed '' 'bf-from-bfpp a.bfpp && bf-from-bfpp <a.bfpp && bf-from-bfpp a.bfpp link.bfpp'
	prints $'.+\n.+\n.+'
	compiles '#include <std.bfpp> #include std.bfpp #include < ./std.bfpp > +' '+'
}

@test "operands make one program, and an included file may be called -" {
	echo 'declare (a, b) at a' >first.bfpp
	echo '+' >./-
	feed 'to b #include -\n' 'bf-from-bfpp first.bfpp -'
	prints '>+'
}

@test "what a file defines outlasts a function that includes it" {
	echo 'def up(x) at x { + }' >up.bfpp
	compiles 'def f(a) at a { #include up.bfpp\n} #include up.bfpp\ndeclare (a) at a run up(a)' '+'
}

@test "files as people save them give the same code" {
	compiles '\0357\0273\0277declare\0302\0240(a,\tb) at a // caf\0351\r\nto b +\rto a' '>+<'
	compiles '\0377\0376+\00003\0000' '+++'
}

@test "-g marks each piece of code with its chain of calls" {
	local source='def in(a) at a { + }\ndef out(a) at a { run in(a) }\ndeclare (x, y) at x\nrun out(y) >-<\n'
	feed "$source" 'bf-from-bfpp -g'
	exits 0
	[[ $output == *'#@ call 1 1 0 0 out'* && $output == *'#@ call 2 2 18 1 in'* ]] || fail "no chain"
	[[ $output == *'#@ from 0 1 0 0'* && $output == *'#@ from 1 3 17 2'* ]] || fail "no marks"
	emits '>+>-<'
}

@test "the examples print what they should, with and without -g" {
	for source in "$ROOT"/examples/bfpp/*.bfpp; do
		local name=${source%.bfpp} input=/dev/null
		[ ! -f "$name.in" ] || input=$name.in
		bf-from-bfpp -W "$source" >code
		plain-run -z code <"$input" | cmp - "$name.out"
		bf-from-bfpp -g "$source" | bf-strip | cmp - code
	done
}

@test "the benchmark's program compiles" {
	sh "$ROOT/tests/bench/bfpp-program.sh" 100 | bf-from-bfpp -W >code
	plain-run -z code </dev/null >printed
	[ -s printed ]
}
