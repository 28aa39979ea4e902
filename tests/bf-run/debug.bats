# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# Two nested uses of one macro, and a macro in an argument.
compile_nested() {
	cat >nested.bfm <<-'END'
		loop(body){ [ body - ] }
		bump(){ >>+<< }
		++ loop(>+++ loop(bump()) <)
	END
	bf-expand -g nested.bfm | bf-recall >nested.b
}

@test "the engine agrees with a plain interpreter on random programs and limits" {
	exact-property 1 6000
}

@test "-s allows exactly that many commands, and names the next" {
	feed '++[-]+.' 'bf-run -s 9 | od -An -tu1 | tr -d " "'
	prints 1
	feed '++[-]\n+.' 'bf-run -s 8'
	exits 3
	says ':2:2: error: ' 'limit of 8 steps'
	same "$output" ''
	feed 'no commands' 'bf-run -s 0'
	prints ''
}

@test "output before the limit is kept" {
	feed "$(repeat 65 +)[.]" 'bf-run -s 72'
	exits 3
	same "$output" AAA
}

@test "long and endless loops are counted by arithmetic" {
	feed '-[->+++<]' 'bf-run -c 32 -t'
	says 'after 30064771067 steps' 4294967293
	feed '+[-->+<]' 'bf-run -s 1000000000000000003 -t'
	exits 3
	says ':1:8: error: ' 'after 1000000000000000003 steps'
}

@test "leaving the tape and the step limit show the source and its calls" {
	feed 'walk(){ +[ > + ] }\ngo(){ walk() }\ngo()' 'bf-expand -g | bf-run -s 9999 -m 5'
	exits 3
	says ':1:12: error: ' 'limit of 5 cells right' ":2:7: note: in 'walk'" ":3:1: note: in 'go'"
	feed 'spin(){ +[ ] }\nspin()' 'bf-expand -g | bf-run -s 50'
	exits 3
	says ':1:12: error: ' ":2:1: note: in 'spin'"
}

@test "-z allows cells 0 to 29999 and no others, even in passing" {
	feed "$(repeat 29999 '>')+" 'bf-run -z'
	prints ''
	feed "$(repeat 30000 '>')<" 'bf-run -z'
	exits 3
	says ':1:30000: error: ' 'limit of 30000 cells'
	feed '+[<>-]' 'bf-run -z -c 16'
	exits 3
	says ':1:3: error: ' 'classic tape'
	feed '[<]' 'bf-run -z'
	prints ''
	feed '>>>' 'bf-run -z -m 2'
	says 'limit of 2 cells'
}

@test "-d shows the place and the cells near the pointer, after the output so far" {
	feed "<-->$(repeat 65 +).>+<\n #." 'bf-run -d 2>&1'
	prints 'A<stdin>:2:2: after 73 steps, the pointer is at cell 0
  cell    -1    0    1
  value  254  [65]   1
A'
}

@test "# is a comment without -d, and never a step" {
	feed '+#+' 'bf-run -s 2'
	prints ''
	feed '#!/usr/bin/env bf-run\n+#+#' 'bf-run -d -s 2'
	exits 0
	same "$(grep -c pointer <<<"$stderr")" 2
}

@test "-d shows only the cells nearby" {
	feed "+++$(repeat 30 '>')#" 'bf-run -d'
	says 'cell    23   24'
}

@test "debug() is shown with its calls" {
	feed 'f(){ + debug() }\n> f()' 'bf-expand -g | bf-recall | bf-run -d'
	says '<stdin>:1:8: after 2 steps' "in 'f', called at <stdin>:2:3" '[1]'
}

@test "-t shows the visited cells, and folds rows that repeat" {
	feed "<+>$(repeat 31 '>')-<" 'bf-run -t -c 16'
	same "$stderr" 'final tape: after 36 steps, the pointer is at cell 30
  cell    -1
  value    1
  cell     0    1    2    3    4    5    6    7    8    9
  value    0    0    0    0    0    0    0    0    0    0
  cells 10 to 29 repeat the row above
  cell      30     31
  value     [0] 65535'
}

@test "-t stays short when a program has filled a long tape" {
	feed '+[>+>++>+++]' 'bf-run -t -m 1000000'
	exits 3
	says 'cells 40000 to 999999 are left out' '1000000'
}

@test "-p lists lines hottest first, with their size" {
	feed '+++ three\nno code\n\t[->+<]\n[.]' 'bf-run -p'
	same "$stderr" 'profile: 20 steps, 12 commands of code

 steps  share   size  line
    16  80.0%      6  <stdin>:3: [->+<]
     3  15.0%      3  <stdin>:1: +++ three
     1   5.0%      3  <stdin>:4: [.]'
}

@test "-p with origins lists source lines and macros, and counts a nested use once" {
	compile_nested
	feed '' 'bf-run -p nested.b'
	same "$stderr" 'profile: 61 steps, 18 commands of code

 steps  share   size  line
    30  49.2%      5  nested.bfm:2: bump(){ >>+<< }
    19  31.1%      6  nested.bfm:1: loop(body){ [ body - ] }
    12  19.7%      7  nested.bfm:3: ++ loop(>+++ loop(bump()) <)

 steps  share    own   size    own   uses  macro
    59  96.7%     29     16     11      2  loop
    30  49.2%     30      5      5      1  bump'
}

@test "-p covers a run that stops at a limit, up to the last command" {
	feed '+\n[\n+\n>\n<\n]' 'bf-run -p -s 8'
	exits 3
	says 'profile: 8 steps' '2  25.0%      1  <stdin>:4' '1  12.5%      1  <stdin>:5'
}

@test "-p of an empty program is one line" {
	feed '' 'bf-run -p'
	same "$stderr" 'profile: 0 steps, 0 commands of code'
}

@test "reports escape what would steer a terminal, and cut long lines" {
	feed "e\033c(){+ debug()} e\033c() $(repeat 99 x)" 'bf-expand -g | bf-run -dp'
	says "in 'e\x1bc'" '  e\x1bc' 'xxx (cut)'
	[[ $stderr != *$'\033'* ]]
}

@test "-F writes folded stacks in place of what the file held" {
	compile_nested
	repeat 500 x >stacks
	feed '' 'bf-run -F stacks nested.b && cat stacks'
	prints 'top-level 2
top-level;loop 15
top-level;loop;loop 14
top-level;loop;loop;bump 30'
}

@test "-F folds code without origins by line, and keeps names from ending a frame" {
	printf '++\n[-]' >'a;b c'
	feed '' 'bf-run -F - "a;b c"'
	prints $'top-level;a_b_c:1 2\ntop-level;a_b_c:2 5'
}

@test "-F to a file that cannot be written runs nothing" {
	feed "$(repeat 65 +)." 'bf-run -F missing/stacks'
	exits 1
	says 'cannot write missing/stacks'
	same "$output" ''
}

@test "a chain of calls as deep as the limit is profiled, and refused as folded stacks" {
	awk 'BEGIN { for (n = 1; n < 100000; n++) printf "m%d(){+ m%d()}\n", n, n + 1
		print "m100000(){+} m1()" }' | bf-expand -g >deep.b
	feed '' 'bf-run -p -F stacks deep.b 2>report; echo $?; grep -e " m1$" -e error report'
	prints '1
 100000 100.0%       1  100000       1       1  m1
bf-run: error: the folded stacks pass the limit of 256 MiB'
}

@test "-p charges a library to the caller's line, at the size that bf-opt leaves" {
	printf 'x() { var() }\nprint_number(get(x()))\n' >a.bfm
	bf-lib io | bf-uncomment - a.bfm | bf-expand -g | bf-recall >a.b
	run --separate-stderr bf-run -p a.b
	says "$(($(bf-opt a.b | wc -c) - 1)) commands of code" 'a.bfm:2: print_number' '1  get'
	[[ $stderr != *'<core>'* && $stderr != *_home* ]]
}

@test "-t shows a short last row rather than calling it a repeat" {
	feed "$(repeat 10 '+>')+<" 'bf-run -t'
	exits 0
	[[ $stderr == *'cell    10'* && $stderr != *repeat* ]]
}
