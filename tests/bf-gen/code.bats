# The size of the generator's code and the steps that it takes, as ratios between programs.
load ../support/helpers

size_of() {
	bf-build -q -O0 "$@" | wc -c
}

listing() {
	bf-text -s "$1" | bf-uncomment | bf-expand -s | bf-lower -S
}

# steps_of FILE INPUT: rounded up to a power of two, as its exponent.
steps_of() {
	local power=1
	bf-build -q "$1" >counted.b
	until printf '%b' "$2" | bf-run -s $((1 << power)) counted.b >/dev/null 2>&1; do
		power=$((power + 1))
		[ "$power" -lt 32 ]
	done
	echo "$power"
}

# linear ENDING HEAD FIRST SECOND TAIL: FIRST and SECOND are repeated, with @@ as a number. Six times
# the lines may give half as much code again for each.
linear() {
	local count sizes=()
	for count in 300 1800; do
		awk -v count="$count" 'BEGIN {
			print ARGV[1]
			for (part = 2; part <= 3; part++)
				for (i = 0; i < count; i++) {
					line = ARGV[part]
					gsub(/@@/, i, line)
					print line
				}
			print ARGV[4] }' "${@:2}" >"long.$1"
		sizes+=("$(size_of "long.$1")")
	done
	[ "${sizes[0]}" -gt 3000 ]
	[ "${sizes[1]}" -lt $((9 * sizes[0])) ] || fail "${sizes[*]} commands for: $*"
}

@test "temporary strings do not pile up" {
	linear bfcl 'int @ x = ,int; str<8> @ s;' 's = "v" + (x @> str); .s; ++x;' '' ''
}

@test "variables that are declared at the top take cells only where they are used" {
	linear bfcl 'int @ x = ,int;' 'int @ v@@;' 'x > 3 ? { v@@ = x }; .v@@; ++x;' ''
	linear sbf 'u8(x) read_byte(x)' 'text(t@@(9) = "a@@")' 't@@ += x print(t@@)' ''
}

@test "thousands of live variables are not in the way of the work" {
	linear bfcl '' 'int @ v@@ = ,int;' '.v@@;' ''
	linear sbf "u8(x) $(printf 'u8(v%d)' {0..1799}) while(read_byte(x);" 'v@@ += x put(v@@)' '' ')'
}

@test "a busy variable keeps its value as it moves along" {
	{
		printf 'u8(v%d)\n' {1..400}
		echo 'u8(x) while(read_byte(x);'
		printf 'v%d += x x += 1\n' {1..400}
		echo ') u16(sum)'
		printf 'sum += v%d\n' {1..400}
		echo 'print(sum)'
	} >moving.sbf
	local i sum=0
	for ((i = 0; i < 400; i++)); do sum=$((sum + (97 + 98 + 2 * i) % 256)); done
	feed 'ab' 'bf-build -r moving.sbf'
	prints "$sum"
}

@test "many functions share their mailboxes, and are found through pages of cases" {
	linear sbf 'u8(x) read_byte(x)' \
		'function(u8(f@@); u8(n); if(n < 2; return(n)) f@@(n - 1) + 3) put(f@@(x))' '' ''
	{
		echo 'u8(x) u16(sum) read_number(x) repeat(2;'
		printf 'sum += f%d(x)\n' {1..70}
		echo ') print(sum)'
		for i in {1..70}; do
			echo "function(u8(f$i); u8(n); if(not n; return($i)) f$((i % 70 + 1))(n - 1) + 1)"
		done
	} >ring.sbf
	feed '3' 'bf-build -r ring.sbf'
	prints $((2 * (70 * 71 / 2 + 70 * 3)))
}

@test "a loop over an array keeps its place, so its steps grow as the square and not the cube" {
	echo 'u8(a(250); n) read_number(n) for(i; 0; n; a(i) += 1) for(i; 0; n; put(a(i)))' >walk.sbf
	[ "$(steps_of walk.sbf 240)" -le $(($(steps_of walk.sbf 60) + 4)) ]
}

@test "the last item of the longest array is in reach" {
	echo 'u8(a(65535)) u16(i) read_number(i) a(i) = 7 print(a(i) + a(i - 1))' >long.sbf
	[ "$(steps_of long.sbf 65534)" -le 28 ]
	feed 65534 'bf-build -r long.sbf'
	prints 7
}

@test "a small constant table is never stored" {
	echo 'i8(t(4) = list(31; -2; 31; 30); i) while(read_number(i); print(t(i); " "))' >table.sbf
	feed '0 1 2 3' 'bf-build -r table.sbf'
	prints '31 -2 31 30 '
	run listing table.sbf
	[[ $output == *'print number'* && $output != *items* ]]
}

@test "a program that reads nothing is its output, if that is shorter" {
	echo 'function(u16(f); u8(n); if(n < 2; return(n)) f(n - 1) + f(n - 2)) print(f(20))' >known.sbf
	[ "$(size_of known.sbf)" -lt 60 ]
	feed '' 'bf-build -r known.sbf'
	prints 6765
	echo 'for(i; 0; 200; print(i; " "))' >long.sbf
	[ "$(size_of long.sbf)" -lt 300 ]
	echo 'int @ a = 1; { a < 100 } ?* { a = a * 3 }; .a' >known.bfcl
	[ "$(bf-from-bfcl -p known.bfcl | wc -c)" -lt $(($(bf-from-bfcl known.bfcl | wc -c) / 2)) ]
	same "$(bf-from-bfcl -p known.bfcl | bf-run)" 243
}

@test "reads and prints in a row are one loop" {
	echo 'u16(a) read_number(a) print(a)' >one.sbf
	echo 'u16(a; b; c) read_number(a) read_number(b) read_number(c) print(c; ", "; a + 1; ", "; b; ".")' >three.sbf
	[ "$(size_of three.sbf)" -lt $((2 * $(size_of one.sbf))) ]
	feed '65535 0 300' 'bf-build -r three.sbf'
	prints '300, 65536, 0.'
}

@test "a read whose number is taken later is left out of the row" {
	echo 'import(std) u8(a; b) read_number(a) read_number(b) swap(a; a) if(b; a -= a) put(a)' >late.sbf
	feed '65 0' 'bf-build -q -r late.sbf'
	prints A
}

@test "a read whose number is never used stays in the row" {
	echo 'int @ a = ,int; int @ b = ,int; int @ c = ,int; .(a - c); .b;' >used.bfcl
	echo 'int @ a = ,int; int @ b = ,int; int @ c = ,int; .(a - c); .a;' >skipped.bfcl
	[ "$(size_of skipped.bfcl)" -lt $(($(size_of used.bfcl) * 11 / 10)) ]
	feed '9\n200\n2\n' 'bf-build -r skipped.bfcl'
	prints 79
}

# three_arrays LENGTH: reads bytes into a, and sends them through b and c.
three_arrays() {
	cat >three.sbf <<-END
		u8(a($1); b($1); c($1); n; x)
		while(read_byte(x); a(n) = x  n += 1)
		for(i; 0; n; b(n - 1 - i) = a(i)  c(i) += 1)
		for(i; 0; n; c(i) += b(i)  a(i) = c(i / 2) - b(n - 1 - i))
		debug()
		for(i; 0; n; put(a(i) + '0') put(b(i)) put(c(i)))
	END
}

# Longer arrays also carry their items as digits, which is more code but no more travel.
size_without_digits() {
	bf-build -q -s il "$1" | bf-gen -x digits | wc -c
}

@test "a third array costs no travel across the others" {
	local short
	three_arrays 50
	short=$(size_without_digits three.sbf)
	three_arrays 120
	# The code may start from either end of an array.
	[ "$(size_without_digits three.sbf)" -lt $((short + 2 * 4 * 70)) ]
	feed abc 'bf-build -r three.sbf'
	prints 3cd2bc0ab
}

@test "nor do many arrays beside a stack" {
	local length sizes=()
	for length in 50 120; do
		cat >many.sbf <<-END
			u8(a($length); b($length); c($length); d($length); n)
			function(mix; u8(i); if(i; mix(i - 1)) b(i) = a(i) + 1  c(i) = b(i) + 1  d(n - i) = c(i) + 1)
			while(read_byte(a(n)); n += 1)
			mix(n - 1)
			for(i; 0; n; put(a(i)) put(b(i)) put(c(i)) put(d(i + 1)))
		END
		feed aA 'bf-build -r many.sbf'
		prints abcDABCd
		sizes+=("$(size_without_digits many.sbf)")
	done
	[ "${sizes[1]}" -lt $((sizes[0] + 4 * 4 * 70)) ]
}

@test "a debugger shows interleaved arrays apart" {
	three_arrays 50
	printf abc >input
	feed 'run\nprint a(0)\nprint b(1)\nprint c(2)\n' 'bf-build -d -i input three.sbf | grep -o "= .*" | xargs'
	prints '= 3 = 98 = 98'
}

@test "a range check is one comparison, and right for every byte" {
	local low high
	echo 'u8(c) read_byte(c) put(c >= 97 and c < 123) put(c)' >same.sbf
	echo 'u8(c; d) read_byte(c) read_byte(d) put(c >= 97 and d < 123) put(c) put(d)' >two.sbf
	[ "$(size_of same.sbf)" -lt $(($(size_of two.sbf) * 2 / 3)) ]
	while read -r low high; do
		cat >range.sbf <<-END
			u8(c)
			while(read_number(c);
				if(c <= $high and c >= $low; print("y"))
				if(c >= $low and c <= $high; print("y"); print("n"))
				u8(last = c + 0 * read_byte(c))
				print(last > $low - 1 and last < $high + 1))
		END
		feed "$(seq -f '%g  ' 0 255)" 'bf-build -r range.sbf'
		prints "$(seq 0 255 | awk -v low="$low" -v high="$high" '
			{ printf "%s", ($1 >= low && $1 <= high) ? "yy1" : "n0" }')"
	done <<-'END'
		1 1
		1 254
		48 57
		100 228
		100 227
		254 254
		60 50
	END
}

# advances PROGRAM: how often its code moves a cursor by a variable.
advances() {
	echo "u8(a(30); n; x) $1" >walk.sbf
	listing walk.sbf | grep -c 'advance .* by [a-z]' || true
}

@test "a cursor follows a loop's steps, also past a use of the next item, and downwards" {
	same "$(advances 'read_byte(n) for(i; 0; n % 29; a(i + 1) = a(i) + n) put(a(9))')" 1
	same "$(advances 'while(read_byte(x); if(x == 45; n -= 1 put(a(n)); a(n) = x n += 1))')" 1
	feed 'ab-c--d-' 'bf-build -r walk.sbf'
	prints bcad
}

@test "a cursor does not follow a step that may leave the array unused" {
	same "$(advances 'while(read_byte(x); if(x == 45; n -= 1; x == 43; n += 1; a(n) += x put(a(n))))')" 1
	feed 'a---+++\001+b' 'bf-build -r walk.sbf'
	prints abb
	advances 'while(read_byte(x); n -= 1 put(a(n)) a(n) = x)'
	feed a 'bf-build -C -r walk.sbf'
	exits 3
	says 'out of range'
}

@test "a cell that is kept through calls is not reused inside the branch that tests it" {
	echo 'u8(a; b; c) read_number(a) read_number(b) c = b or a  read_number(b) print(c)' >reuse.sbf
	local input
	for input in '0 2 9:1' '3 0 9:1' '0 0 9:0'; do
		feed "${input%:*}" 'bf-build reuse.sbf >code && bf-run -s 1000000 code'
		prints "${input#*:}"
	done
}

@test "a variable that only a debugger sees is not placed beyond the stack" {
	cat >idle.sbf <<-'END'
		u8(kept)
		u8(d = kept)
		read_number(d)
		u8(b = kept)
		u16(a = d)
		text(h(3))
		function(u8(f); u8(depth) u16(e); if(depth; return(b)) (f(depth; e)) e)
		if(a; (u16(e)) print(f(4; d); ""); 5; h += d; )
		print(" "; a)
	END
	feed 5 'bf-build -q -g -r idle.sbf'
	prints '0 5'
}
