# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# expands SOURCE OUTPUT: exactly, and in silence.
expands() {
	feed "$1" bf-expand
	prints "$2"
}

# chain COUNT FORMAT: a line for each n from 1, in which N stands for n and M for n - 1.
chain() {
	awk -v count="$1" -v format="$2" 'BEGIN {
		parts = split(format, part, /[NM]/)
		for (n = 1; n <= count; n++) {
			for (i = at = 1; i < parts; i++) {
				at += length(part[i])
				printf "%s%d", part[i], n - (substr(format, at++, 1) == "M")
			}
			print part[parts]
		}
	}'
}

@test "a call is replaced by the body, and each parameter by its argument" {
	expands 'put(cell; amount) { ? cell amount . } put (>>; + +)' '?>>++.'
	expands 'twice(code){code code} twice(twice(-) >)' '-->-->'
}

@test "a name is any word with more than commands in it" {
	expands 'a->b(n+1){n+1} 0(){[-]} größe(){.} a->b(0()) größe()' '[-] .'
	expands '.(,){, ,} .(+)' '++'
}

@test "a definition holds throughout its block, and the last one wins" {
	expands 'f() f(){+} f(){-}' '-'
	expands 'id(x){x} g() id(g(){>})' '>'
}

@test "scope is lexical" {
	expands 'v(){+} get(){v()} f(){ v(){-} get() v() } f()' '+-'
	expands 'f(x){ g(){x} h(x){g() x} h(-) } f(+)' '+-'
	expands 'x(){>} f(x){x} f(+) x()' '+ >'
	expands 'f(x){ x(){-} x() } f(+)' '-'
}

@test "an empty argument is an argument, and an empty parameter takes one" {
	expands 'f(a){[ a ]} g(a;b){a . b} h(;b){b} f() g(;) h(+;-)' '[] . -'
}

@test "parentheses keep a semicolon inside an argument" {
	expands 'f(a){a} f((+;-))' '(+;-)'
}

@test "an unused argument is never expanded" {
	expands 'first(a;b){a} forever(){+ forever()} first(-; forever() nothing())' '-'
}

@test "a macro's name can be passed, and is the macro seen where it was written" {
	expands 'ap(m){m(+) m(-)} loop(c){[ c ]} ap(loop)' '[+][-]'
	expands 'ap(m){ g(){-} m() } pass(m){ap(m)} f(x){ g(){x} pass(g) } f(+)' '+'
}

@test "a name and its parentheses may come from different macros" {
	expands 'swap(a;b){b a} which(){swap} which()(+;-)' '-+'
	expands 'swap(a;b){b a} with(list){list swap list} with((+;-))' '(+;-)-+'
	feed 'up(x){x +} up\nf(){}\n(>)\n.' 'bf-expand | tr -d " "'
	prints $'\n\n>+\n.'
}

@test "a local macro cannot be called after its body has ended" {
	feed 'f(x){ g(){x} g } f(+)()' bf-expand
	warns_at 1:14 "'g' is not called"
	emits ''
}

@test "lines stay put: an expansion is on the line where its call starts" {
	expands 'f(a)\n{\n\t[ a\n\t]\n}\n  > f(\n+\n) <  \n(\n.\n)' $'\n\n\n\n\n> [+]\n\n<\n(\n.\n)'
}

@test "file names pass through, also around an empty file" {
	printf 'f(){\n+}\n' >lib
	printf 'f()' >prog
	: >empty
	feed '' 'bf-expand lib empty prog'
	prints $'#@ file 1 lib\n\n\n#@ file 1 prog\n+'
}

@test "prose stays, apart from the commands beside it" {
	expands 'f(x){+ add one x} f(>) done' '+ add one > done'
}

@test "comments are skipped when bf-uncomment is left out" {
	expands 'f(){+ # not this: -}\n} f() # nor (this.' $'\n+'
}

@test "typographic spaces separate words" {
	expands 'f(a){a\0302\0240a\0342\0200\0203a} f(+)' '+++'
}

@test "debug() is # unless the program defines it" {
	expands 'f(){+ debug() -} f()' '+#-'
	expands 'ap(m){> m()} ap(debug)' '>#'
	expands 'debug(){.} debug()' '.'
	feed 'debug(+)' bf-expand
	warns_at 1:1 "no macro is named 'debug'"
	emits +
}

@test "debug() never starts a #! line or a marker" {
	expands 'f(x){x x} f(debug() !)' ' #!#!'
	expands 'debug()@ failed' ' # @ failed'
}

@test "an unmatched call stays, with a warning and the nearest name" {
	feed 'clear(){[-]} up(){+}\nf(){ claer(up();.) }\nf() f()' bf-expand
	warns_at 2:6 "no macro is named 'claer'" "did you mean 'clear'?" ":3:1: note: in 'f'"
	same "$output" $'\n\nclaer(+;.) claer(+;.)'
	same "$(grep -c warning <<<"$stderr")" 1
}

@test "a call of another body's macro says where that is" {
	feed 'f(){ g(){+} }\ng()' bf-expand
	warns_at 2:1 ":1:6: note: this 'g' holds only inside 'f'"
}

@test "an unknown name that is passed and then called is unmatched" {
	feed 'ap(m){m()} ap(nope)' bf-expand
	warns_at 1:15 "no macro is named 'nope'"
}

@test "commands glued to a known name draw a warning" {
	feed 'f(){>}\n+f()' bf-expand
	warns_at 2:1 "'+f' is one unknown name, so 'f' is not expanded"
	feed 'f(n+1){ ?n+1[-] } f(>)' bf-expand
	warns_at 1:9 "so 'n+1' is not"
	feed "f(x){ $(repeat 50 '>')x. } f(>)" bf-expand
	warns_at 1:7 "so 'x' is not"
	expands 'f(x){} x+' 'x+'
}

@test "a macro's name without parentheses draws a warning, with its calls" {
	feed 'up(){+}\ninner(){up}\nouter(){inner()}\nouter() .' bf-expand
	warns_at 2:9 "'up' is not called" ":3:9: note: in 'inner'" ":4:1: note: in 'outer'"
	emits .
}

@test "a word spelt nearly like a parameter draws a warning" {
	feed 'move(from;to){ ? form } move(>;>>)' bf-expand
	warns_at 1:18 "no parameter is named 'form'" "did you mean 'from'?"
}

@test "typographic dashes and quotes are named, unless they are part of a known name" {
	feed '+[\0342\0200\0223]' bf-expand
	warns_at 1:3 'U+2013 en dash' 'type - instead'
	feed '\0342\0200\0234Hi' bf-expand
	warns_at 1:1 'left double quotation mark'
	expands 'it\0342\0200\0231s(){+} it\0342\0200\0231s()' +
}

@test "a literal that bf-text has not replaced draws a warning" {
	feed '"Hello, World!"' bf-expand
	warns_at 1:1 bf-text
	feed "+ 'A'" bf-expand
	warns_at 1:3 bf-text
}

@test "extra arguments are dropped with a warning" {
	feed 'f(a){a}\nf(+; -)' bf-expand
	warns_at 2:6 "'f' takes 1" ":1:1: note: 'f' is defined here"
	emits +
	feed 'f(){.}\nf(+)' bf-expand
	warns_at 2:3 "'f' takes 0"
}

@test "of repeated parameters the last counts, with a warning" {
	feed 'f(a;a){a} f(+;-)' bf-expand
	warns_at 1:5 "'a' is repeated"
	emits -
}

@test "-q silences warnings and -W makes them errors" {
	feed 'nope(+)' 'bf-expand -q'
	prints 'nope(+)'
	feed 'nope(+)' 'bf-expand -W'
	fails_at 1:1
}

@test "too few arguments are an error, shown with the definition and the calls" {
	feed 'two(a;b){a b}\nf(){ two(+) }\nf()' bf-expand
	fails_at 2:6 "'two' takes 2 and is given 1" ":1:1: note: 'two' is" ":3:1: note: in 'f'"
	feed 'two(a;b){a b} ap(m){ m() } ap(two)' bf-expand
	fails_at 1:22 'too few'
}

@test "parentheses and braces must pair up" {
	feed 'f(){ +\n' bf-expand
	fails_at 1:4 "'{' is never closed"
	feed '+ }' bf-expand
	fails_at 1:3 "has no '{'"
	feed 'f(){ g(+ } f()' bf-expand
	fails_at 1:7 "'(' is never closed"
	feed 'f(x){x} f(+))' bf-expand
	fails_at 1:13 "has no '('"
	feed '( f(){ ) } )' bf-expand
	fails_at 1:8 "has no '('"
}

@test "a definition needs a name and a list of names" {
	feed 'f{+}' bf-expand
	fails_at 1:2 'needs a name and parentheses'
	feed '(){+}' bf-expand
	fails_at 1:3 'needs a name'
	feed 'f(){ g() }{+}' bf-expand
	fails_at 1:11 'needs a name'
	feed '++(){+}' bf-expand
	fails_at 1:1 "'++' cannot be the name of a macro"
	feed 'f(a;>){+}' bf-expand
	fails_at 1:5 "'>' cannot be the name of a parameter"
	feed 'f(a, b){+}' bf-expand
	fails_at 1:6 "expected ';' or ')'"
}

@test "a file in another .bfm language is sent to its tool" {
	feed '&twice(x) = x x;\ntwice(+)' bf-expand
	says bf-from-brainfunct
	feed 'a = 0;\nclear(x) = to(x) [-];\nclear(a)' 'bf-expand -W'
	exits 1
	says bf-from-bfmacro
}

@test "-l lists each definition with its parameters and place" {
	printf 'move(from; to){\n t(){}\n}\nold(){}\n' >lib.bfm
	printf 'old(x){} e\033c(){} nope()' >prog.bfm
	feed '' 'bf-uncomment lib.bfm prog.bfm | bf-expand -l'
	prints 'lib.bfm:1: move(from;to)
lib.bfm:2: t() in move
lib.bfm:4: old() (replaced)
prog.bfm:1: old(x)
prog.bfm:1: e\x1bc()'
}

@test "-g gives each piece its place and the calls under way" {
	feed 'f(x){[ x ]}\nf(+)' 'bf-expand -g'
	prints '#@ line 1 2 %3Cstdin%3E f(%2B)
#@ line 2 1 %3Cstdin%3E f(x){%5B x %5D}
#@ call 1 1 0 0 f

#@ from 0 2 5 1
#@ from 1 1 2 1
#@ from 2 2 9 1
[+]'
}

@test "endless recursion is refused" {
	cap_memory
	feed 'f(){+ g()}\ng(){f()} f()' bf-expand
	fails_at 2:5 "'f' calls itself" 'limit of 100000 levels' '<stdin>:1:7' '<stdin>:2:10'
	same "$(wc -l <<<"$stderr" | tr -d ' ')" 10
	feed 'self(m){m(m)} self(self)' bf-expand
	fails_at 1:9 limit 'more calls lie between'
	list=$(chain 200 'pN;')
	feed "f(m;${list}){ m(m;${list}) }\nf(f;$(repeat 200 ';'))" bf-expand
	exits 1
	says 'limit of 10000000 arguments'
}

@test "calls nest up to the limit, and handing arguments down stays linear" {
	cap_memory
	{
		echo 'm0(x){x}'
		chain 99999 'mN(x){mM(x) x}'
	} >lib
	feed 'm99999(+)' 'bf-expand -g lib - | bf-strip | wc -c | tr -d " "'
	prints 100001
	feed 'over(){m99999(+)} over()' 'bf-expand lib -'
	fails_at 2:7 limit
}

@test "definitions and parentheses nest up to the limit" {
	cap_memory
	feed "top(x){$(repeat 99998 'f() x f(){')$(repeat 99999 '}') top(+)" \
		'bf-expand | wc -c | tr -d " "'
	prints 99999
	feed "$(repeat 100001 '(')" bf-expand
	fails_at 1:100001 limit
}

@test "an expansion that doubles its code is refused" {
	cap_memory
	feed "d(x){x x} $(repeat 60 'd(')+$(repeat 60 ')')" bf-expand
	fails_at 1:8 'limit of 256 MiB'
}

@test "doubling by calls reaches the limit on code, not the one on work" {
	cap_memory
	feed "m0(x){x} $(chain 60 'mN(x){mM(x) mM(x)}') m60(+)" bf-expand
	exits 1
	says 'limit of 256 MiB'
}

@test "a repeated call is copied only when nothing about it differs" {
	expands 'f(a;b){a b} g(x;y){f(x;y) f(x;y) f(y;x) f(x;x)} g(+;-) g(<;>)' '+-+--+++ <><>><<<'
	expands 'f(x){ g(){x} g() g() } f(+) f(-)' '++ --'
	expands 'list(){(+)} up(x){x x} list() up list()' '(+) ++'
}

@test "-g on a huge expansion keeps the calls and thins out the places" {
	feed "f(){$(repeat 1000 '+ ')} g(){$(repeat 2100 'f()')} h(){- -}\ng() h()" \
		"bf-expand -g | grep -c '^#@ from'"
	prints 2000101
}

@test "an expansion that doubles its work and yields nothing is refused" {
	cap_memory
	[ -z "${SANITIZED-}${EMULATED-}" ] || skip "too slow in this build"
	feed "m0(){} $(chain 60 'mN(){mM() mM()}') m60()" bf-expand
	exits 1
	says 'limit of 100000000 steps that yield no code'
}

@test "doubling an empty argument is no work" {
	expands "d(x){x x} $(repeat 60 'd(')$(repeat 60 ')')." .
}

@test "endless recursion with -g reaches the limit, not the end of memory" {
	cap_memory
	feed 'f(m;x){m(m;x +) x} f(f;)' 'bf-expand -g'
	fails_at 1:8 'limit of 100000 levels'
}

@test "a macro may call itself if a macro passed to it ends the recursion" {
	feed 'go(x){x} stop(x){} f(a;b;c){+ a(f(b;c;stop))} f(go;go;go)' 'bf-expand -W'
	emits ++++
}

@test "short words of prose are not taken for a parameter of one letter" {
	feed 'f(n){ n in and out } f(+)' 'bf-expand | bf-strip'
	prints +
}
