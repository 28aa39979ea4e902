# Tables, sweeps, sliding frames and the bank of bits: that they are right at their edges, and how
# their code, steps and cells grow.
load ../support/helpers

# build FILE [OPTION...]: code.b, with those options for bf-gen.
build() {
	bf-build -q -s il "$1" | bf-gen "${@:2}" >code.b
}

# measure FIELD INPUT: the steps, or the highest cell, of code.b on the plain interpreter.
measure() {
	printf %b "$2" | plain-run -z -v code.b 2>&1 >/dev/null | sed -n "s/^$1 //p"
}

size() {
	bf-strip code.b | wc -c
}

@test "a cursor finds each edge of a table's digits, from either side, at every width" {
	local type length goal indexes at wanted
	while read -r type length; do
		cat >edges.sbf <<-END
			$type(a($length)) u16(i)
			while(read_number(i); print(a(i); " ")  a(i) += i * 259 + 255)
		END
		indexes=$(for at in 0 1 3 4 15 16 63 64 255 256 1023 1024 4095 4096 $((length - 1)); do
			[ "$at" -ge "$length" ] || echo "$at"
		done | sort -nu)
		wanted=$(for at in $indexes; do printf '0 '; done
			# shellcheck disable=SC2013 # each line is one word
			for at in $(sort -nr <<<"$indexes"); do
				printf '%d ' $(((at * 259 + 255) % (1 << ${type#u})))
			done)
		for goal in '' -Of -Os; do
			build edges.sbf $goal
			feed "$indexes $(sort -nr <<<"$indexes")" 'bf-run code.b'
			prints "$wanted"
		done
	done <<-'END'
		u8 65
		u8 1025
		u8 65535
		u16 300
		u16 4097
		u32 1000
	END
}

@test "arrays that share a table keep their own items, and are cleared apart" {
	cat >shared.sbf <<-'END'
		u8(n) u16(a(300) = list(1; 65535); i) i32(c(290))
		while(read_number(i);
		    u8(b(300) = list(7))
		    print(a(i); " "; b(i); " "; c(i % 290); ",")
		    a(i) += 1  b(i) = 255  c(i % 290) -= 70000  n += b(n))
	END
	build shared.sbf -Of
	feed '0 1 299 0 1 299' 'bf-run code.b'
	prints '1 7 0,65535 0 0,0 0 0,2 7 -70000,0 0 -70000,1 0 -70000,'
}

@test "a count that goes up at its item carries into every byte" {
	echo 'u32(a(300) = list(254; 65535; 16777215; 4294967295)) u16(i)
		while(read_number(i); a(i) += 1  a(i + 1) += 0) for(k; 0; 5; print(a(k); " "))' >count.sbf
	build count.sbf -Of
	feed '0 0 1 2 3 4' 'bf-run code.b'
	prints '256 65536 16777216 0 1 '
}

@test "sweeps read, fill and print any number of items, under each rule for the end of the input" {
	local rule goal
	cat >sweeps.sbf <<-'END'
		u8(a(300); b(300); n) u16(c(300))
		read_number(n)
		for(i; 0; n; c(i) = 513)
		for(i; 0; n; read_byte(a(i)))
		for(i; 0; 300; b(i) = 46)
		for(i; 0; n; put(a(i)))
		for(i; 0; 300; put(b(299 - i)))
		print(c(n); c(n / 2); a(n / 2); b(n))
	END
	bf-build -s il sweeps.sbf | bf-gen -S | grep -c -e '^ *fill' -e '^ *read .* up to' -e 'up to its' >count
	same "$(cat count)" 5
	for goal in '' -Of; do
		build sweeps.sbf $goal
		for rule in keep 0 -1; do
			feed '5 abc' "bf-run -e $rule code.b | tr '\\0' _ | tr -s ."
			prints 'abc__.05139946'
			feed '0 abc' "bf-run -e $rule code.b | tr -s ."
			prints .00046
		done
	done
}

@test "reversing takes steps for each byte, and not for each pair of them" {
	echo 'u8(m(4000)) for(j; 0; 4000; read_byte(m(j))) for(j; 0; 4000; put(m(3999 - j)))' >reverse.sbf
	build reverse.sbf
	[ "$(measure steps "$(repeat 4000 x)")" -lt 1000000 ]
}

@test "a hot loop on wide numbers works on bits, and a cold one does not" {
	echo 'u32(x) u8(c) while(read_byte(c); repeat(8; x = x >> 1 ^ x << 3 ^ c)) print(x)' >hot.sbf
	echo 'u32(x) u8(idle) read_number(x) if(x > 9; x += 1) print(x)' >cold.sbf
	bf-build -M hot.sbf | grep -q '^ *32  bits   x, hot.sbf:1$'
	bf-build -M cold.sbf | grep -q '^ *4  bytes  x, cold.sbf:1$'
	bf-build -M cold.sbf | grep -q '^ *0  none   idle, cold.sbf:1$'
	build hot.sbf -x bits
	local in_bytes
	in_bytes=$(measure steps abcdefgh)
	build hot.sbf
	[ $((5 * $(measure steps abcdefgh))) -lt "$in_bytes" ]
}

@test "recursion takes steps in proportion to its depth, beside globals and a table too" {
	cat >deep.sbf <<-'END'
		u16(calls; table(400); depth)
		function(u16(f); u16(n); calls += 1 if(n == 0; return(table(399))) f(n - 1) + 2)
		read_number(depth) table(399) = 7 table(depth % 399) = 1
		print(f(depth); " "; calls)
	END
	build deep.sbf
	feed 4096 'bf-run code.b'
	prints '8199 4097'
	[ "$(measure steps 4096)" -lt $((5 * $(measure steps 1024))) ]
}

@test "code is linear in the depth of a chain of calls, for a debugger too" {
	local option depth sizes
	for option in '' -g; do
		sizes=()
		for depth in 200 800; do
			awk -v depth=$depth 'BEGIN {
				print "function(u8(f0); u8(x); x + 1) u8(a) read_number(a) print(f" depth "(a))"
				for (i = 1; i <= depth; i++)
					printf "function(u8(f%d); u8(x); if(x == 255; return(f%d(1))) f%d(x) + x)\n", i, i - 1, i - 1
			}' >chain.sbf
			build chain.sbf $option
			feed 1 'bf-run code.b'
			prints $(((depth + 2) % 256))
			sizes+=("$(size)")
		done
		[ "${sizes[1]}" -lt $((5 * sizes[0])) ] || fail "${sizes[*]} commands with '$option'"
	done
}

@test "a value that moves among thousands of live ones stays beside them" {
	awk 'BEGIN {
		for (i = 0; i < 2000; i++) printf "u8(v%d) read_byte(v%d)\n", i, i
		for (i = 0; i < 2000; i++) printf "v%d += v%d\n", i, (i + 1) % 2000
		for (i = 0; i < 2000; i++) printf "put(v%d)\n", i
	}' >many.sbf
	build many.sbf
	[ "$(size)" -lt 500000 ]
}

@test "long arrays are not in each other's way, and take little more than their bytes" {
	echo 'u8(a(5000); b(5000); c(5000)) u16(i)
		read_number(i) a(i) = i b(i) = a(i / 2) c(i) = b(i / 3) print(c(i / 4); a(i))' >three.sbf
	build three.sbf
	[ "$(size)" -lt 15000 ]
	echo 'u8(big(5000)) u16(i; s(100); t(100))
		function(u8(f); u8(n); if(n == 0; return(big(i))) f(n - 1) + 1)
		read_number(i) big(i) = 5 s(i % 100) = i t(i % 99) = s(i % 98) print(f(3); t(i % 97))' >beside.sbf
	[ "$(bf-build -M beside.sbf | awk '$2 == "total" { print $1 }')" -lt 8000 ]
}

@test "the map names fields and frames, and its total is what a run needs" {
	cat >map.sbf <<-'END'
		record(entry; u16(key) u8(count))
		entry(seen(500)) u16(i)
		read_number(i) seen(i).key = i  seen(i).count += 1
		print(seen(499).key; seen(499).count)
	END
	run bf-build -M map.sbf
	[[ $output == *'1000  table  seen.key, map.sbf:2'*'500  table  seen.count, map.sbf:2'* ]]
	[[ $output != *frame* ]]
	local total
	total=$(awk '$2 == "total" { print $1 }' <<<"$output")
	build map.sbf
	[ "$(measure highest 499)" -lt "$total" ]
	[ "$(measure highest 499)" -gt $((total - 100)) ]
	feed 'function(f; u8(n); if(n; f(n - 1)) put(n)) u8(n) read_byte(n) f(n)' 'bf-build -x structured -M'
	[[ $output == *'  frame  '* ]]
	feed 'record(thing; text(name(4)) u8(place)) thing(things() = list(list("a"; 1); list("b"; 2)))
		u8(i) read_byte(i) things(i).place += 1 print(things(i).name; things(1 - i).place)' \
		'bf-build -x structured -M'
	[[ $output == *' things.place, '* ]]
	feed '+' 'bf-build -M'
	exits 2
}

@test "-z refuses what cannot fit the classic tape, and stops a run that leaves it" {
	printf '%s\n' 'u16(i)' 'u16(small(100); large(20000))' \
		'read_number(i) small(i) = i * 999 large(i) = i * 999 print(small(i - 1) + large(i - 1))' >large.sbf
	feed '' 'bf-build -z large.sbf'
	exits 1
	says 'large.sbf:2:17: error: ' 'the classic tape has 30,000' "'large' takes 40000" "'small' takes 200"
	echo 'function(u8(f); u16(n); if(n; return(f(n - 1) + 1)) 0) u16(n) read_number(n) print(f(n))' >deep.sbf
	feed 300 'bf-build -z -r deep.sbf'
	prints 44
	feed 60000 'bf-build -z -r deep.sbf'
	exits 3
	feed '+' 'bf-build -z'
	exits 2
}

@test "-Os gives up speed for size, and shares a large operation that is used often" {
	echo 'u32(x) u8(c) while(read_byte(c); x = x * 1664525 + c) print(x)' >stir.sbf
	[ $((3 * $(bf-build -Os stir.sbf | wc -c))) -lt $((2 * $(bf-build stir.sbf | wc -c))) ]
	echo 'u32(a; b) read_number(a) read_number(b) if(a; print(a / b))' >once.sbf
	{ cat once.sbf && repeat 9 'a += 77 if(a; print(a / b)) '; } >often.sbf
	[ "$(bf-build -Os often.sbf | wc -c)" -lt $((5 * $(bf-build -Os once.sbf | wc -c))) ]
	feed '1000000 7' 'bf-build -Os -r often.sbf'
	prints "$(for i in {0..9}; do printf %d $(((1000000 + 77 * i) / 7)); done)"
}

@test "letters go between texts as digits" {
	cat >words.sbf <<-'END'
		text(line(100); word(60))
		while(read_line(line);
		    word = ""
		    for(i; 0; length(line); if(line(i) != ' '; word += line(i)))
		    print(word))
	END
	local whole
	build words.sbf -x digits
	whole=$(measure steps 'some words in a row\n')
	build words.sbf
	[ $((2 * $(measure steps 'some words in a row\n'))) -lt "$whole" ]
	feed 'a b~ z\n' 'bf-run code.b'
	prints 'ab~z'
}
