#!/usr/bin/env bats
# shellcheck disable=SC2154 # Bats's run sets stderr

load ../support/helpers

# expands SOURCE CODE
expands() {
	feed "$1" bf-from-brainfunct
	prints "$2"
}

# refuses SOURCE LINE:COLUMN [WORDS...]
refuses() {
	feed "$1" bf-from-brainfunct
	fails_at "${@:2}"
}

# doubled LEVELS BODY [PARAMETERS]: defines f, which expands BODY 2^LEVELS times.
doubled() {
	printf '&f%s = %s;\n' "${3-}" "$2"
	repeat "$1" "&f${3-} = f${3-} f${3-}; "
}

@test "commands pass through, and none cancels" {
	expands '+- <> # not, these.\n[.,]' '+-<>[.,]'
	expands '' ''
}

@test "definitions with and without parameters" {
	expands '&up = ++; up up' '++++'
	expands '& wrap ( a | b ) # why\n = a b a ; wrap (+|.) wrap(|-)' '+.+-'
	expands '&none = ; &one(a) = a; none one()' ''
}

@test "a name may be all digits, and ends at a command" {
	expands '&12 = +; &_ä3 = -; 12>_ä3<12' '+>-<+'
}

@test "zero and Nx" {
	expands 'zero 3x(+>) 0x(-) 1x(.) 2x(2x(,)) 010x(<)' '[-]+>+>+>.,,,,<<<<<<<<<<'
	expands '99999999999999999999999x(99999999999x())' ''
}

@test "zero and Nx can be defined anew, in terms of themselves" {
	expands '&zero = zero .; &2x(a) = 2x(a) -; zero 2x(+) 3x(+)' '[-].++-+++'
}

@test "a definition holds from its end to the end of its block" {
	expands '&a = +; a &a = a -; a' '++-'
	expands '&a = +; &f = &a = -; a; f a 2x(&a = .; a) a' '-+..+'
	refuses '&f = &in = +; in;\nin' 2:1 "unknown name 'in'" ":1:7: note: this definition holds only"
	refuses '&f = g; &g = +; f' 1:6 ":1:10: note"
	refuses '&f = f; f' 1:6 ":1:2: note"
}

@test "a definition sees the names of where it is written" {
	expands '&a = +; &f = a; &a = -; &g(a) = f a; g(.) a' '+.-'
	expands '&f(a) = &two = a a; two two; f(+) f(-)' '++++----'
	expands '&a = +; &run(code) = &a = -; code; run(a)' '+'
}

@test "macros are passed to macros, with what they close over" {
	expands '&go(n) = n(>) + n(<); &pair(a) = a a; go(pair) go(3x)' '>>+<<>>>+<<<'
	expands '&on(f|a) = f(a); &via(g|f) = g(f|.); &k(c) = &w(a) = c a; via(on|w); k(+) k(-)' '+.-.'
	expands '&go(n) = n(>); go(&pair(a) = a a; pair)' '>>'
	expands '&self(f) = f(f); &stop(f) = +; self(stop)' '+'
}

@test "a name is found through many levels of definitions" {
	local inner='a1 a7 a20' level
	for level in {20..1}; do
		inner="&f(a$level) = $inner; f(${level}x(+) .)"
	done
	expands "$inner" "+.+++++++.$(repeat 20 +)."
}

@test "an argument that is not used is not expanded" {
	expands '&w(f) = f(f); &first(a|b) = a; first(+|w(w)) 0x(999999999999x(-))' '+'
}

@test "brackets need to pair only in the result" {
	expands '&do = [; &end = ]; 2x(do) - 2x(end)' '[[-]]'
}

@test "files are one program" {
	printf '&up = +;' >lib.bfm
	feed 'up up' 'bf-from-brainfunct lib.bfm -'
	prints ++
}

@test "code is not a macro" {
	refuses '&f = +;\nf(-)' 2:1 "'f' is code, not a macro" ":1:2: note"
	refuses 'zero()' 1:1 "'zero' is code"
	refuses '&f(a) = a(+);\n&g(b) = f(b);\ng(-)' 1:9 "'a' is code" ":3:3: note: 'a' got its value" \
		":2:9: note: in 'f'" ":3:1: note: in 'g'"
}

@test "a macro is not code" {
	refuses '&f(a) = a;\n+ f' 2:3 "'f' is a macro, not code"
	refuses '&f(a) = a;\nf(f)' 1:9 "'a' is a macro" ":2:1: note: in 'f'"
	refuses '&f(a) = +; f(3x +)' 1:14 "'3x' is a macro"
	refuses '2x(3x)' 1:4 "'3x' is a macro"
	refuses '&f(a) = 2x(a);\nf(f)' 1:12 "'a' is a macro" ":2:3: note"
}

@test "wrong argument counts" {
	refuses '&f(a|b) = a b;\nf(+)' 2:1 "takes 2 arguments, not 1" ":1:2: note"
	refuses '&f(n) = n(+|-);\nf(2x)' 1:9 "takes 1 argument, not 2" ":2:1: note: in 'f'"
}

@test "an unknown name comes with its calls and the nearest name in scope" {
	refuses '&f(count) = conut;\nf(+)' 1:13 "did you mean 'count'" ":2:1: note: in 'f'"
	refuses 'zer' 1:1 "did you mean 'zero'"
	refuses '7(+)' 1:1 "did you mean '7x'"
	refuses '&f(n) = n(+);\nf(seven)' 2:3 "unknown name 'seven'"
	same "$(grep -c error: <<<"$stderr")" 1
}

@test "mistakes are found in code that is never expanded" {
	refuses '&f = gone;' 1:6 "unknown name"
	refuses '0x(2x(+|-))' 1:4 "takes 1 argument"
}

@test "a bracket without a partner is shown where it was written" {
	refuses '&do = +[;\n&f = do;\nf ] f [-]' 1:8 "never closed" ":2:6: note: in 'do'" ":3:5: note: in 'f'"
	refuses '5x([) 9x(-])' 1:11 "has no '['"
}

@test "stray characters" {
	refuses '+ $\n+ !' 1:3 "stray '\$'" ":2:3: error: stray '!'"
	refuses '+; ) |' 1:2 ":1:4: error" ":1:6: error"
	refuses '+ – +' 1:3 "en dash"
	refuses '&f(a│b) = a;' 1:5 "box drawings"
	refuses '+\0' 1:2 U+0000
}

@test "syntax errors" {
	refuses '\n&f = +' 2:2 "no ';'"
	refuses '2x(&f = +)' 1:5 "no ';'"
	refuses '&f = 2x(+;' 1:8 "never closed"
	refuses '& = +;' 1:3 "a name after '&'"
	refuses '&f +;' 1:4 "expected '='"
	refuses '&f' 1:3 "expected '='"
	refuses '&f() = +;' 1:4 "a parameter's name"
	refuses '&f(a,b) = +;' 1:5 "expected '|' or ')'"
	refuses '&f(a|a) = +;' 1:6 "already a parameter"
	refuses 'f = +;' 1:3 "starts with '&'"
	refuses '+(-)' 1:2 "follows no macro"
}

@test "-g marks origins with their calls and changes nothing else" {
	feed '&do = [;\n&f = + do;\nf ]\nf 3x(+) ]' "bf-from-brainfunct -g | tee marked | tr -d ']' | bf-opt"
	fails_at 1:7 ":2:8: note: in 'do'" "note: in 'f'"
	same "$(grep -v '^#@ ' marked)" '+[]+[+++]'
	same "$(grep -c '^#@ call .* f$' marked)" 2
}

@test "endless self-application is an error" {
	cap_memory
	refuses '&w(f) = + f(f);\nw(w)' 1:11 "limit of 100000 levels" ":2:1: note: in 'w'"
	refuses "&w(f) = $(repeat 100 '&a=;') f(f); w(w)" 1:410 limit "arguments and definitions"
}

@test "a call that is written twice means what its names mean each time" {
	expands '&f(x) = x; &a = +; f(a) > f(a) &a = -; f(a) f(.) f(a)' '+>+-.-'
	expands '&f(x) = x; &g(y) = f(y) f(y); g(+) g(-) g(-)' '++----'
	refuses '&f(x) = x; [ f(]) f(])' 1:21 "no '['"
}

@test "huge repeats are refused" {
	cap_memory
	refuses '+ 268435456x(+)' 1:3 "limit of 256 MiB"
	refuses '99999999999999999999999x(zero)' 1:1 "limit of 256 MiB"
	refuses '70000x(70000x(+))' 1:1 "limit of 256 MiB"
}

@test "doubling is refused, unless it comes to nothing at no cost" {
	cap_memory
	expands "$(doubled 80 '') f" ''
	feed "$(doubled 80 +) f" bf-from-brainfunct
	exits 1
	says "limit of 256 MiB"
	feed "$(doubled 80 x '(x)') f(+)" bf-from-brainfunct
	exits 1
	says "limit of 256 MiB"
	feed "&f(x) = $(repeat 50 '&a=;'); $(repeat 80 '&f(x) = f(x) f(x ); ') f()" bf-from-brainfunct
	exits 1
	says "limit of 100000000 steps"
}

@test "arguments nest to the limit and no further" {
	cap_memory
	expands "&f(a) = a; $(repeat 100000 'f(')+$(repeat 100000 ')')" +
	refuses "$(repeat 100001 '&f=')" 1:300002 "limit of 100000 levels"
}

@test "random programs give the commands of a model" {
	local seed wanted
	for seed in {1..40}; do
		wanted=$(brainfunct-sample "$seed" sample.bfm)
		same "$(bf-from-brainfunct sample.bfm)" "$wanted" || fail "seed $seed"
		same "$(bf-from-brainfunct -g sample.bfm | bf-strip)" "$wanted" || fail "seed $seed, -g"
	done
}

@test "the example and the benchmark compile" {
	local example=$ROOT/examples/brainfunct/triangle
	bf-from-brainfunct "$example.bfm" >triangle.b
	plain-run -z triangle.b <"$example.in" | cmp - "$example.out"
	sh "$ROOT/tests/bench/brainfunct-program.sh" 3 >small.bfm
	feed '' 'bf-from-brainfunct small.bfm'
	prints '++>>>[-]<<<[->>>+<<<]'
}
