# The intermediate language as people and front ends write it.
load ../support/helpers

# runs LINES OUTPUT [INPUT]: ';' stands for a newline.
runs() {
	printf '%s\n' "${1//;/$'\n'}" >p.bfil
	feed "${3-}" 'bf-build -r p.bfil'
	prints "$2"
}

# refuses LINES LINE:COLUMN WORDS
refuses() {
	feed "${1//;/\\n}" bf-gen
	fails_at "$2" "$3"
}

@test "hand-written programs run" {
	runs 'n ok = read_number i16;m = multiply n -300;print_number m;print_number ok' '21001' '-7'
	runs 't = text 3;read_line t;append_text t t # twice;print_text t;print_byte '"'#'" 'aba#' 'ab\n'
	runs 'n = number u8;loop;c = read_byte;while c;m = add n 1;store n m;end;print_number n' 3 abc
	runs 'c = read_byte;if c;x = add c 1;print_byte x;else;x = value 7;print_number x;end' 7
}

@test "a malformed line is an error at its place" {
	refuses 'statement;prnt_byte 1' 2:1 "did you mean 'print_byte'"
	refuses 'x = add 1' 1:5 'needs more arguments'
	refuses 'x = add 1 2 3' 1:13 'one argument too many'
	refuses 'x y = add 1 2' 1:3 'no result for this name'
	refuses 'x =' 1:4 'a statement must follow'
	refuses 'print_number 1x' 1:14 'not a decimal number'
	refuses "print_number $(repeat 99 9)" 1:14 'passes the limit'
	refuses 'print_text "a' 1:12 'not closed'
	refuses 'statement;option checked' 2:1 'options come before'
}

@test "arguments must be of the right sort and size" {
	refuses 'x = add 1 2;store x 1' 2:7 'a variable that it can change'
	refuses 'i = for 0 3;store i 1;end' 2:7 'a variable that it can change'
	refuses 'a = array u8 1 3;print_number a' 2:14 'needs a number'
	refuses 'a = array u8 256 256' 1:18 'from 1 to 255'
	refuses 'a = array u8 1 2;b = array u8 1 3;copy_items a b' 3:14 'that fits'
	refuses 'n = number u7' 1:12 'needs a type'
	refuses 'n = number u8;raw ">+<" n' 2:5 'outside the cells'
	refuses 'n = number u8;raw "+" n n' 2:11 'a different u8'
}

@test "blocks nest, and names end with them" {
	refuses 'if 1' 1:1 "has no 'end'"
	refuses 'loop;end' 2:1 "needs a 'while'"
	refuses 'if 1;scope;else' 3:1 "no 'if'"
	refuses 'if 1;x = read_byte;else;print_byte x;end' 4:12 'outside the block'
	refuses 'scope;n = number u8;end;print_byte n' 4:12 'outside the block'
	refuses 'x = read_byte;x = read_byte' 2:1 'already defined'
}

@test "functions are declared, defined once and called rightly" {
	f='f = declare "f" none u8'
	refuses "$f" 1:1 'never defined'
	refuses "$f;function f;end;function f;end" 4:10 'already defined'
	refuses "$f;call f" 2:6 'has 1 parameters, not 0'
	refuses "$f;function f;return 1" 3:1 'no result'
	refuses "$f;for 0 2;function f;break" 4:1 'in no loop'
	refuses "$f;x = read_byte;function f;print_byte x" 4:12 'outside the function'
}

@test "a mistake in the language is shown there, and one in the program at its source" {
	feed 'u8(a)\n\nput(a)' 'bf-lower -L | sed s/print_byte/print_bite/ | bf-gen'
	exits 1
	says 'print_bite t'
	feed 'u32(a) read_number(a)\nprint(a * a * a * a * a)' 'bf-lower -L | bf-gen'
	fails_at 2:7 'needs the whole of a value'
}

@test "the front ends give the same code through -L and bf-gen" {
	sbf=$ROOT/examples/structured/collatz.sbf bfcl=$ROOT/examples/bfcl/primes.bfcl
	same "$(bf-build -s expand "$sbf" | bf-lower -L | bf-gen | bf-recall | bf-opt)" "$(bf-build "$sbf")"
	same "$(bf-build -s il "$sbf" | bf-gen -g)" "$(bf-build -g -s lower "$sbf")"
	same "$(bf-build -s il "$sbf" | bf-gen -C)" "$(bf-build -C -s lower "$sbf")"
	same "$(bf-from-bfcl -L "$bfcl" | bf-gen -g)" "$(bf-from-bfcl -g "$bfcl")"
}

@test "a front end runs the bf-gen beside it, and says if there is none" {
	feed 'put(65)' "PATH=/absent '$BUILD/bin/bf-lower' | bf-run"
	prints A
	cp "$BUILD/bin/bf-lower" .
	feed 'put(65)' 'PATH=/absent ./bf-lower'
	exits 1
	says 'cannot run bf-gen'
}

@test "tables of texts, constant or not, serve wherever texts do" {
	uses='i = read_raw;a = text_at t i;b = text_at t 1;print_text a;l = text_less a b;print_number l'
	uses+=';e = texts_equal a "fig";print_number e;c = item a 1;print_byte c;n = length a;print_number n'
	for kind in strings texts; do
		runs "t = $kind 4 4 \"peach\" \"fog\" \"fig\";$uses" peac00e4 '\0'
		runs "t = $kind 4 4 \"peach\" \"fog\" \"fig\";$uses" fig11i3 '\02'
	done
	runs 't = texts 2 5 "ab";i = read_raw;a = text_at t i;b = text_at t 0;append_text a b;copy_text a b;print_text a;set_length a 1;print_text b;clear t;print_text b' ababaab '\0'
	refuses 't = strings 1 1;a = text_at t 0;append_byte a 1' 3:13 'a variable that it can change'
	refuses 't = texts 1 1 "a" "b"' 1:19 'one text too many'
}

@test "a constant table costs what an if chain does, and a field that nothing reads costs nothing" {
	size() { echo "u8(i) read_number(i) $1" | bf-build -x structured | wc -c; }
	[ "$(size 'text(t = list("red"; "green"; "blue")) print(t(i))')" -le \
		"$(size 'if(i == 0; print("red"); i == 1; print("green"); print("blue"))')" ]
	same "$(size 'record(r; u8(a) u32(b) text(c(9))) r(t(50)) t(i).a = i t(i).b = i t(i).c += i put(t(i).a)')" \
		"$(size 'u8(a(50)) a(i) = i put(a(i))')"
}

@test "a text may be longer than 255 bytes" {
	runs 't = text 400;u = text 300;read_line t;copy_text u t;print_text u;l = text_less u t;print_number l' \
		"$(repeat 150 ab)1" "$(repeat 160 ab)"
}

@test "loops step, continue and exit, with and without -g" {
	printf '%s\n' 'n = read_raw' 'f = declare "f" none u8' 'x = function f' 'if x' exit end end \
		'm = subtract n 1' 'i = for m -1 -1' 'print_number i' end 'i = for 9 n -3' 'print_number i' end \
		'i = for 0 7 2' 'k = equal i 2' 'if k' continue end 'print_number i' 'l = equal i 4' 'call f l' end \
		'print_text "not reached"' >p.bfil
	for option in -q -g; do
		feed '\03' "bf-build $option -r p.bfil"
		prints 2109604
	done
	refuses 'for 0 1 0' 1:9 'other than 0'
}

@test "each call has its own arrays and texts, and keeps what it preserves" {
	f='g = array u16 1 2;f = declare "f" none u8;n = function f;preserve g;t = text 3;append_byte t 65;append_byte t n'
	f+=';store_item g 1 n;more = less n 99;if more;m = add n 1;call f m;end;print_text t;v = item g 1;print_number v;end'
	runs "$f;c = read_raw;call f c" Ac99Ab98Aa97 a
	refuses 'n = number u8;preserve n' 2:1 'stands in a function'
}

@test "a choice is as wide as what is stored before its first use" {
	runs 'x = read_raw;c = choice;if x;store c -70000;else;store c 5;end;print_number c' -70000 a
	refuses 'c = choice;print_byte c;store c 300' 3:7 'a variable that it can change'
	refuses 'c = choice;store c c' 2:7 'once it is read'
}

@test "products of 64 bits are exact, and nothing wider passes for its low bytes" {
	runs 'a = read_number u64;p = multiply a a;print_number p' 340282366920938463426481119284349108225 18446744073709551615
	refuses 'x = read_raw;b = shift_left 1 150;s = add b x;print_number s' 4:1 'needs the whole'
}
