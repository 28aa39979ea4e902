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
