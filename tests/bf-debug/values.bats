# Expressions, formats and displays, and data with parts.
# shellcheck disable=SC2016,SC2154 # the debugger's names start with $; Bats's run sets stderr
load ../support/helpers
load debug

setup() {
	cd "$BATS_TEST_TMPDIR" || return
	cat >v.sbf <<-'END'
		u16(car(500) = list(3; 0; 300; 2)) i8(minus = -2) text(word(9) = "hi")
		u8(n; n-1 = 50; bytes(2; 4) = list(97; 98; 0; 99; 100))
		while(n < 5;
		    n += 1)
		car(400) = 7
	END
	bf-build -g v.sbf >code
}

@test "expressions have the language's operators, and are exact" {
	debug 'run; print car(car(car(0)))+n; print (n + 1) * -minus; print 1 + 2 << 3 | 1; print minus / 3; print minus % 5; print ~n; print 1 << 70; print n-1 - n -1; print not n == 5 or word == "hi" and !0; print word < "hj" && length(word) == 2; print $cell($pointer) == $cell; print (0b101)' code
	answers 'car(car(car(0)))+n = 305' '(n + 1) * -minus = 12' '1 + 2 << 3 | 1 = 25' 'minus / 3 = -1' \
		'minus % 5 = 3' '~n = -6' '1 << 70 = 1180591620717411303424' 'n-1 - n -1 = 44' \
		'not n == 5 or word == "hi" and !0 = 1' 'word < "hj" && length(word) == 2 = 1' \
		'$cell($pointer) == $cell = 1' '(0b101) = 5'
}

@test "a bad expression is explained" {
	debug "run; print n +; print (n; print 1 < n < 3; print car + 1; print car(n * 100); print car(3..1); print n@2; print word == 1; print/q n; print 1 << 200; print length(n); set n + 1 = 2; print $(repeat 5000 '(')n" code
	refused 'expected a variable' "expected ')'" 'do not chain' "'car' is not a single number" \
		'500 is not in 0 to 499' 'has no items' "'@' follows an item" 'expected a text' 'the formats are' \
		'too large' 'not an array or a text' 'too long'
}

@test "formats, ranges and folded runs" {
	debug 'run; print/x car(2); print/x minus; print/x minus * 1; print/t n; print/o 4 + 4; print/c n + 60; print/d word; print/s bytes; print car(1..3); print/x car[2]@2; print car; print car(4..12)' code
	answers 'car(2) = 0x12c' 'minus = 0xfe' 'minus * 1 = -0x2' 'n = 101' '4 + 4 = 010' "n + 60 = 65 'A'" \
		'word = {104, 105}' 'bytes = {"ab", "d"}' 'car(1..3) = {0, 300, 2}' 'car[2]@2 = {0x12c, 0x2}' \
		'car = {3, 0, 300, 2, 0 <repeats 396 times>, 7, 0 <repeats 99 times>}' \
		'car(4..12) = {0, 0, 0, 0, 0, 0, 0, 0, 0}'
}

@test "set, watch and conditions take expressions" {
	debug 'break 4 if (n > 1 and car(n) == 2); run; print n; set car(n + 1) = car(2) * n; set n -= 2; set length(word) = 1; print car(4); print word; delete; watch n / 4; continue; print n' code
	answers 'n = 3' 'car(4) = 900' 'word = "h"' 'Old value = 0' 'New value = 1' 'n = 4'
	debug 'run; set length(word) = 10; set n += 251; watch 1 + 1' code
	refused 'holds 0 to 9' 'holds 0 to 255' 'can be watched'
}

@test "a watched array is shown where it changed, however long it is" {
	printf 'u8(row(250))\nfor(i; 0; 250; row(i) = i)\nrow(240) = 7\nput(row(0))\n' >w.sbf
	bf-build -g w.sbf >code
	debug 'advance 3; watch row; continue' code
	[[ $output == *'Old value = ...'*'239, 240, 241'*'New value = ...'*'239, 7, 241'* ]] || fail 'no change'
}

@test "displays are shown at every stop, until they are switched off or removed" {
	debug 'display n; break 4; run; display/x n + 16; continue; disable display 1; info display; continue; enable display; undisplay 2; continue; delete display; info display' code
	answers '1: n is shown when it is in scope' '1: n = 0' '2: n + 16 = 0x10' '1: n = 1' '2: n + 16 = 0x11' \
		'1: n, disabled' '2: /x n + 16' '2: n + 16 = 0x12' '1: n = 3' 'No displays.'
	[[ $output != *'n = 2'* && $output != *0x13* ]]
}

@test "records, tables of texts, references and 64-bit numbers are shown and set by name" {
	cat >r.sbf <<-'END'
		record(point; i16(x; y))
		record(entry; text(word(8)) point(at) u8(marks(2)))
		entry(seen(12)) text(names = list("lamp"; "key"); page(300) = "long")
		u64(big = 0xFFFFFFFFFFFFFFFF) i64(small = -5) u8(k = 1)
		function(touch; ref(e) ref(all) u8(n);
		    e.at.x = n - 3
		    if(n; touch(e; all; n - 1); debug()))
		touch(seen(k); names; 2)
		print(seen(1).word; names(1); page; big; small)
	END
	bf-build -g r.sbf >code
	debug 'run; info args; up 2; print e.at; set e.word = "ab"; set all(1) = e.word; print seen; set page = "p"; set big = 1 << 63; set small -= 1; continue' code
	answers 'e = {word = "", at = {x = -3, y = 0}, marks = {0, 0}}' 'all = {"lamp", "key"}' 'n = 0' \
		'e.at = {x = -3, y = 0}' '| ababp9223372036854775808-6'
	[[ $output == *'{word = "ab", at = {x = -3, y = 0}, marks = {0, 0}}, {word = "", '*'}} <repeats 10 times>}'* ]]
	run --separate-stderr bf-run -d -t code
	says '  e = {word = "", at = {x = -3,' '  names = {"lamp", "key"}' '  page = "long"' \
		'  big = 18446744073709551615' '  small = -5'
}

@test "paths in markers give constants, and damaged ones do no harm" {
	{
		echo '#@ line 1 1 f x'
		printf '#@ call 1 0 0 0 variable:%s:unsigned:0:0:0:0:0\n' '1:0:0:;lost' '2:1:0:north(=%2D3)' \
			'3:2:0:t{}' '4:3:0:huge(999999999)(999999999)' '5:4:0:odd(;{' '6:5:0:()' '7:6:0:{};x'
		echo '#@ call 1 0 0 0 end:0:1:0:0:7:0'
	} >code
	debug 'run; print north * 2; info locals' code
	answers 'north * 2 = -6' 't = <not held here>'
	[[ $output != *'north ='* ]]
}

@test "large arrays that lie side by side are read and set apart" {
	printf '%s\n' 'u16(a(300); b(300)) u8(c(300)) u16(k) read_number(k)' \
		'a(k) = 1000 b(k) = 2000 c(k) = 3 debug()' 'print(a(k); " "; b(k); " "; c(k); " "; b(k - 1))' >t.sbf
	echo 299 >input
	bf-build -g t.sbf >code
	debug 'run; print a; print b(k) + c(k); set b(k) = 65535; set b(298) = 258; continue' -i input code
	answers 'a = {0 <repeats 299 times>, 1000}' 'b(k) + c(k) = 2003' '| 1000 65535 3 258'
}
