# shellcheck disable=SC2016,SC2154 # "$" encloses an array; run sets stderr
load ../support/helpers

# gives SOURCE INPUT OUTPUT: it compiles in silence, and prints OUTPUT without going left of the start.
gives() {
	printf %s "$1" >program.bfcl
	feed "$2" "bf-from-bfcl program.bfcl >program.b && plain-run -z ${END_RULE-} program.b"
	prints "$3"
}

# refuses SOURCE LINE:COLUMN WORDS...
refuses() {
	printf %s "$1" >program.bfcl
	feed '' 'bf-from-bfcl program.bfcl'
	fails_at "${@:2}"
}

# both_ways A B EXPRESSION OUTPUT: the same for a and b as constants, as variables, and mixed.
both_ways() {
	gives "int @ x = ,int; int @ y = ,int;
		a @= $1; b @= $2; $3; .'/'; a @= x; $3; .'/'; b @= y; $3; .'/'; a @= $1; $3" \
		"$1\n$2\n" "$4/$4/$4/$4"
}

@test "every kind of token" {
	gives '.42; .'"'a'"'; .$1 20
		255$; ."é #;{ "; # .1; # ## .{}' '' '42a1 20 255 é #;{ 1'
	gives ".'\\n'; .'\\'; .'\\''; .'\"'; .\"\\x41\\t\\\"\\101\\
b\"" '' $'\n\\\'"A\t"Ab'
	gives 'int @ interval_2 = 4;; .interval_2' '' 4
	gives '' '' ''
}

@test "spaces and comments may split an operator" {
	gives 'arr < 2 > @ a; a [ 1 ] # here # = 3; .(a[1 < = 3); + + a[0; .a' '' '11 3 '
}

@test "signs that run together are told apart by their position" {
	gives 'int @ x = ,int; .(x*!0); .(x+++x); .(x---x); .(x-->{2})' '3\n' 3711
}

@test "spaces in a name or number, and a bracket after an element, are warnings" {
	feed 'int @ my var = 1 0; .myvar' 'bf-from-bfcl >a.b && plain-run a.b'
	warns_at 1:7 "this is 'myvar'" "this is '10'"
	same "$output" 10
	feed 'arr @ a = $1 0$; a[a[1]] = 7; .(a[0]==7)' 'bf-from-bfcl >a.b && plain-run a.b'
	warns_at 1:23 'no closing bracket'
	same "$output" 1
}

@test "-q silences a warning and -W makes it an error" {
	feed 'int @ x; ,x; .x' 'bf-from-bfcl'
	warns_at 1:10 'x = ,x'
	feed 'int @ x; ,x; .x' 'bf-from-bfcl -q >a.b'
	prints ''
	feed 'int @ x; ,x; .x' 'bf-from-bfcl -W'
	fails_at 1:10
}

@test "arithmetic" {
	both_ways 17 5 '.(a + b); .(a - b); .(a * b); .(a / b); .(a % b)' 22128532
	both_ways 9 0 '.(a / b); .(a % b); .!a; .!b' 0901
}

@test "comparisons and logic" {
	local all='.(a < b); .(a <= b); .(a > b); .(a >= b); .(a == b); .(a != b); .(a & b); .(a | b)'
	both_ways 3 200 "$all" 11000111
	both_ways 255 0 "$all" 00110101
	both_ways 0 0 "$all" 01011000
	both_ways 128 128 "$all" 01011011
}

@test "precedence and grouping" {
	both_ways 10 3 '.(2 + a * b - a / 2 % b); .(a - b - 1); .(b | a & 0); .(a < b + 8 == 1); .(!a + 1)' 306111
	gives 'int @ i = ,int; arr @ a = $5 6 7$; .(a[i + 1); .a[(i + 1); .a[0 + 1' '1\n' 775
	gives 'int @ x; int @ y = 1; x = y = 2; .x; .y' '' 21
}

@test "constants are exact, and variables wrap" {
	gives '.(200 * 200 / 7); ." "; .(1 - 8); ." "; .((1 - 8) / 2); .((1 - 8) % 2); .++255' '' '5714 -7 -41256'
	gives 'int @ x = ,int; .(x + 100); ." "; .(0 - x); ." "; .(x * x); x = 0 - 1; ." "; .x' '200\n' '44 56 64 255'
	gives 'int @ x = ,int; .(x < 300); .(x == 263); .(x > 0 - 1); .(x / 256); .(x % 256); .(x + 257)' '7\n' 101078
}

@test "++ and -- change variables and elements" {
	gives 'int @ x = ,int; .++x; .-- --x; .++(x + 1); .x; arr<2> @ a; ++ ++a[x; --a[1; .a' '1\n' '20202 255 '
}

@test "operands keep their value when a later one changes them" {
	gives 'int @ x = ,int; .(x + ++x); .(x - (x = 1)); x = x - x; .x' '3\n' 730
	gives 'int @ i = ,int; arr<3> @ a; a[i] = ++i; (a[i) = --i + 5; a[a[0] = 9; .a' '0\n' '1 9 0 '
	gives 'str @ s = "ab"; .(s + (s = "cd"))' '' abcd
	gives 'int @ x = ,int; .(x ? { x = 0 }); .(x & ++x); .(x | --x); .x' '4\n' 4010
}

@test "a definition starts from zero each time it runs" {
	gives '{} : {~0 < 3} : {++~0} : { int @ n; arr<2> @ a; .++n; .++a[1 }' '' 111111
	gives ',int ? { int @ n = 5 }; .n; str @ n = "again"; .n' '0\n' 0again
}

@test "aliases stand for expressions, types, parameters and names" {
	gives 'N @= 1 + 2; arr<N * 2> @ a; .^a; bool @= int; bool @ b = 1; next @= ++b; next; .next;
		item @= ~0; $7 8$ [* { .item }; other @= c; int @ other = 4; .c; int @ N = 9; .N; .(M @= 5)' '' 6378495
}

@test "calls by variable, by block and by number" {
	gives 'int @ n; func @ f = { .++n }; ->f; ->{ ."!" }; ->1; ->->f; int @ k = 2; ->k; ->(1 @> func)' '' '1!234!5'
	gives 'func @ f = { .1 }; func @ g = f; f = { .2 }; ->f; ->g; .(g @> int); .(->{ 3 } + 1)' '' 2114
	gives 'func @ show = { .~0 }; $1 2$ [* show; $3$ [* { ->show }; func @ f; ,int ? { f = show }; $4$ [* f' '1\n' 1234
}

@test "elements, with an index inside and outside" {
	gives 'int @ before = 1; arr @ a = $5 6 7$; int @ after = 2; int @ i = ,int;
		.a[i; .(a[i - 3] = 9); a[i] = 8; .a; .before; .after; ."xyz"[(i - 1); .$1 2$[i' '3\n' '099 6 7 12z0'
	gives 'int @ i = ,int; arr<255> @ a; a[i] = 7; a[200] = i; .a[254; .a[(i - 54); .a[(i + 1); .a[0' '254\n' 725400
}

@test "an element that is fetched twice follows changes in between" {
	gives 'int @ i = ,int; arr @ a = $1 2 3$; .a[i; .a[i; ++i; .a[i; a[1] = 7; .a[i;
		{ a[i < 9 } ?* { ++a[1 }; .a[i; --i & a[i; .a[i' '0\n' 112791
}

@test "joins and repeats" {
	gives '.("ab" + "cd"); .("-=" * 2); .(2 * '"'x'"'); .("a" * 0); .($1$ + $2 3$); .^("ab" * 200)' '' 'abcd-=-=xx1 2 3 400'
	gives 'str<6> @ s = ,s; arr<2> @ a = ,a; .(s + "!" + s); .(s * 2); .(a + a); .^(s + s)' 'hi\n0\n4\n' 'hi!hihihi0 4 0 4 12'
}

@test "mults are copied, and a shorter string is filled up" {
	gives 'arr<9> @ a; a[,int] = 3; arr @ b = a; a[8] = 1; .b; str<5> @ s = "abcde"; s = "x"; .s; .(s[2 @> int)' \
		'8\n' '0 0 0 0 0 0 0 0 3 x0'
}

@test "casts" {
	both_ways 65 7 '.(a @> char); .(a @> str); .(b @> arr); .((a @> str @> int) + b); .(a @> char @> str)' 'A657 72A'
	gives 'str<5> @ s = ,s; .(s @> int); .(s @> arr); .(s @> char); .("12x" @> int); .($72 105$ @> str)' '42x\n' '4252 50 120 0 0 412Hi'
}

@test "if and if-else" {
	both_ways 2 0 'a ? { .1 }; b ? { .2 }; a ? { .3 } !? { .4 }; b ? { .5 } !? { .6 }; .(a ? {})' 1362
	gives '0 ? { .undefined } !? { .1 }' '' 1
}

@test "while, for and foreach" {
	both_ways 3 0 'int @ n = a; { n > b } ?* { .--n }; { ~0 = b } : { ~0 < a } : { ++~0 } : { .~0 }' 210012
	gives '$1 2$ [* { "ab" [* { .~1; .~0; ~0 = 0 } }; .({0} ?* {}); .($5$ [* {})' '' '1a1b2a2b15 '
	gives 'arr @ a = $1 2 3$; int @ i; a [* { .~0; a[++i] = 9 }; .a' '' '1991 9 9 '
	gives 'int @ n; {} : { !n | ~0 } : { ++~0 } : { n = 1; ~0 > 253 ? { .~0 } }' '' 254255
}

@test "both spellings of forever" {
	for sign in '*!' '!*'; do
		feed "int @ n; $sign { .++n }; .0" 'bf-from-bfcl >a.b; plain-run -s 20000 a.b'
		exits 3
		same "${output:0:13}" 1234567891011
	done
	feed '{ 1 } ?* {}; .0' 'bf-from-bfcl >a.b; plain-run -s 1000 a.b'
	exits 3
	same "$output" ''
}

@test "input is read by lines under each end-of-input rule" {
	local program='.,int; ."|"; .,char; ."|"; str<4> @ s; .,s; ."|"; arr<2> @ a; .,a; .,int; .(,char @> int); .,s'
	for rule in keep 0 -1; do
		END_RULE="-e $rule"
		gives "$program" '300\nxyz\nabcdef\n1\n2' '44|x|abc|1 2 00'
		gives "$program" '7\r\nq\r\nab\r\n\r\n255\r\n9\r\n\r\nend' '7|q|ab|0 255 90end'
	done
}

@test "every number is read, printed and cast" {
	local numbers
	numbers=$(awk 'BEGIN { for (i = 1; i < 256; i++) print i; print 0 }')
	gives '{ int @ n = ,int; .n; n } ?* { ."\n" }' "$numbers" "$numbers"
	gives '{ str @ s = (,int @> str); .s; s @> int } ?* { ."\n" }' "$numbers" "$numbers"
	gives "arr<255> @ a = ,a; .a; .a" "$numbers" "$(repeat 2 "$(echo "$numbers" | sed '$d' | tr '\n' ' ')")"
}

@test "every byte of a line is read" {
	local input codes
	input=$(awk 'BEGIN { for (i = 1; i < 255; i++) if (i != 10 && i != 13) printf "\\0%o\\n", i }')
	codes=$(awk 'BEGIN { for (i = 1; i < 255; i++) if (i != 10 && i != 13) printf "%d ", i }')
	gives '{ int @ c = ,char } ?* { .c; ." " }' "$input" "$codes"
	gives 'str<2> @ s; { int @ c = (,s)[0 } ?* { .c; ." " }' "$input" "$codes"
}

@test "mistakes in tokens" {
	refuses $'.1;\n."abc;' 2:2 'string is never closed'
	refuses '# abc' 1:1 'comment is never closed'
	refuses '.$1 2;' 1:2 'array is never closed'
	refuses ".'ab'" 1:2 'one character'
	refuses ".'€'" 1:2 'U+20AC does not fit'
	refuses '.$1, 2$' 1:4 'only numbers'
	refuses '.$1 256$' 1:5 'above 255'
	refuses '.$$' 1:2 'at least one'
	refuses '."\q"' 1:3 'not an escape'
	refuses '.12ab' 1:2 'decimal digits'
	refuses '.1 ` 2' 1:4 stray
	refuses '.“a”' 1:2 U+201C
	refuses '."a”;' 1:2 U+201D
}

@test "mistakes in syntax" {
	refuses $'int @ a\nint @ b' 1:7 "expected ';'"
	refuses $'int @ a\n++a' 1:7 "expected ';'"
	refuses '.(1 + 2;' 1:2 "'(' is never closed"
	refuses '1 ? { .1;' 1:5 "'{' is never closed"
	refuses '.1 }' 1:4 'closes nothing'
	refuses '.1)' 1:3 'closes nothing'
	refuses '.(1 +' 1:5 'program ends'
	refuses '.-1' 1:2 'unary minus'
	refuses '.(a[i + 1])' 1:10 'one operand'
	refuses '{} : {} : {};' 1:13 'start : test : step : body'
	refuses '{} !? {}' 1:4 "follows the function of a '?'"
}

@test "mistakes in names" {
	refuses 'int @ total; .totl' 1:15 "'totl' is not defined" "did you mean 'total'"
	refuses 'int @ 3' 1:7 'needs a name'
	refuses 'int @ str' 1:7 'is a type'
	refuses '3 @= 4' 1:3 'needs a name'
	refuses 'a @= a + 1; .a' 1:6 'stands for itself'
	refuses '$1$ [* { .~1 }' 1:11 'no parameter ~1' 'give 1'
}

@test "mistakes in types name the types" {
	refuses 'int @ a = "text"' 1:9 "cannot assign str to the int 'a'"
	refuses ".(1 + 'a')" 1:5 'not int and char' '@> int'
	refuses '.("a" + $1$)' 1:7 'not str and arr'
	refuses '.("a" == "a")' 1:7 'ints or chars, not str and str'
	refuses '.(1 & {})' 1:5 'not int and func'
	refuses '!"a"' 1:1 'an int, not str'
	refuses '++$1$' 1:1 'not arr'
	refuses '.^1' 1:2 'arr or str, not int'
	refuses '.int' 1:1 'not the type int'
	refuses ',str' 1:1 'variable with a size'
	refuses ',3' 1:1 'not a constant int'
	refuses '1[0' 1:2 'not int'
	refuses '"a"["b"' 1:4 'as its index, not str'
	refuses 'arr<1> @ a; a[0] = a' 1:14 'to store, not arr'
	refuses '"a"[0] = 1' 1:4 'needs a variable'
	refuses '1 = 2' 1:3 'needs a variable'
	refuses '1 @ a' 1:3 'a type on its left, not int'
	refuses 'int<2> @ a' 1:4 'arr or str on its left, not int'
	refuses '1 @> 2' 1:3 'a type on its right'
	refuses '"a" @> func' 1:5 'cannot cast str to func'
	refuses '"a" ? {}' 1:5 'not str'
	refuses '1 ? 2' 1:3 'a func' 'not int'
	refuses '{ "a" } ?* {}' 1:9 'ends in an int, not str'
	refuses '1 [* {}' 1:3 'not int'
}

@test "mistakes in sizes name the sizes" {
	refuses 'int @ a = 256' 1:9 '256 does not fit'
	refuses '.(300 @> char)' 1:7 '300 does not fit'
	refuses '.(300 / ,int)' 1:7 'constant 300'
	refuses 'arr<2> @ a; arr<3> @ b; b = a' 1:27 'arr<2> to arr<3>'
	refuses 'str<2> @ s = "abc"' 1:12 'str<3> to str<2>'
	refuses 'arr<2> @ a; a[2] = 1' 1:14 'index 2' 'size of 2'
	refuses '."ab"[2' 1:6 'index 2'
	refuses 'arr @ a; .a' 1:10 "'a' has no size"
	refuses 'arr<256> @ a' 1:5 'limit of 1 to 255'
	refuses 'arr<,int> @ a' 1:4 'constant number'
	refuses 'str @ s = "ab" * 128' 1:9 '256 elements' limit
	refuses 'arr<200> @ a; a + a' 1:17 '400 elements' limit
	refuses '"ab" * ,int' 1:6 'compile time'
}

@test "mistakes in calls" {
	refuses 'func @ f = { ->f }; ->f' 1:16 recursion "in 'f', called here"
	refuses '->0' 1:3 recursion
	refuses '{}; ->2' 1:7 'no function 2'
	refuses 'func @ f; ->f' 1:11 'no function yet'
	refuses '->(,int)' 1:1 'compile time'
	refuses 'func @ f = {}; ,int ? { f = { .1 } }; ->f' 1:39 'compile time'
	refuses 'func @ f = {}; *! { ->f; f = { .1 } }' 1:28 "'f' cannot change here"
}

@test "each mistake is reported once, and checking goes on" {
	refuses $'func @ f = { .(a + 1) }; ->f; ->f;\narr @ b = 1; .b; .c' 1:16 :2:9: :2:19:
	same "$(grep -c error: <<<"$stderr")" 3
}

@test "-g names calls and changes no command" {
	printf 'func @ ask = {\n.,int };\nfunc @ again = ask;\n->again;' >a.bfcl
	bf-from-bfcl -g a.bfcl >marked.b
	grep -q '^#@ call 1 .* again$' marked.b
	grep -q '^#@ line [0-9]* 2 a%2Ebfcl ' marked.b
	same "$(bf-strip marked.b)" "$(bf-from-bfcl a.bfcl)"
}

@test "known values and dead code leave nothing behind" {
	feed '."7"' bf-from-bfcl
	local plain=$output
	feed 'int @ a = 3; arr @ t = $1 4$; int @ n; n = n * n + 1; a < 5 ? { .(a + t[1) }' bf-from-bfcl
	prints "$plain"
}

@test "the examples print what they should" {
	for example in "$ROOT"/examples/bfcl/*.bfcl; do
		bf-from-bfcl -W "$example" >example.b
		plain-run -z example.b <"${example%.bfcl}.in" | cmp - "${example%.bfcl}.out"
	done
}

@test "a typographic dash in an array is named" {
	refuses '.$1 –2$' 1:5 U+2013
}

@test "a later operand never changes an earlier one" {
	gives 'arr @ u = $0 5$; .(u[(u[1] = 1))' '' 5
	gives 'int @ n = 2; .(n * ->{ n = 3; "ab" })' '' abab
	gives 'str @ s = "ab"; .(s * ->{ s = "cd"; 2 })' '' abab
	gives 'int @ n = ,int; .(n @> ->{ n = 1; str })' '42\n' 42
	gives 'str<4> @ s = ,s; .(s + "-" + ->{ s = "x"; "!" })' 'ab\n' 'ab-!'
	refuses 'int @ n = 2; *! { .(n * ->{ n = 3; "ab" }) }' 1:23 "'n' cannot change here"
}

@test "a constant string with a zero joins and repeats as a variable does" {
	for text in '"a\0b"' s; do
		gives "str @ s = \"a\\0b\"; .($text + \"c\"); .($text * 2); .^($text + \"c\"); .^($text * 2)" '' acaa46
		gives "str @ s = \"a\\0b\"; str<3> @ t = ,t; .($text + t); t = \"z\"; str @ u = t + $text + t; .u" 'xy\n' axyzaz
	done
}
