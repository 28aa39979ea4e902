# Each feature through a real client, set up by the lines of the manual.
# shellcheck disable=SC2016 # the dollars are for Vim
load ../support/helpers

setup() {
	set -o pipefail
	cd "$BATS_TEST_TMPDIR" || return
	command -v nvim >/dev/null || skip "no Neovim"
	export HOME=$PWD/home
	unset XDG_CACHE_HOME XDG_CONFIG_HOME XDG_DATA_HOME XDG_STATE_HOME
	mkdir home
	sed -n '/^vim.opt.runtimepath/,/^})/p' "$ROOT/man/bf-lsp.1" |
		sed "s/\\\\(aq/'/g; s|/usr/local/share/vim/vimfiles|$ROOT/examples/vim|; s/'bf-lsp'/&, '-t', '100'/" >init.lua
}

# session LUA: runs it with the functions of editor.lua, and compares what they print with standard input.
session() {
	printf '%s\n' "$1" >session.lua
	nvim --headless -n -i NONE -u init.lua -c "luafile $ROOT/tests/bf-lsp/editor.lua" \
		-c 'luafile session.lua' -c 'qall!' </dev/null >said 2>complaints
	diff - said || fail "$(cat complaints)"
}

@test "mistakes come and go as the text changes, at their characters" {
	printf 'u8(count)\r\nprint("é😀"; count)\r\n' >'a b%é#.sbf'
	session 'edit("a b%é#.sbf") diagnostics() keys("G$hx") diagnostics() keys("u") diagnostics()' <<-'END'
		end
		2 [coun] ERROR 'coun' is not declared; did you mean 'count'?
		end
		end
	END
}

@test "a mistake in a macro has its chain of calls" {
	printf '%s\n' 'up() { + dwon() }' 'down() { - }' ' up()' >p.bfm
	session 'edit("p.bfm") diagnostics()' <<-'END'
		1 [dwon] WARN no macro is named 'dwon'
		did you mean 'down'?
		  p.bfm:3:2 in 'up', called here
		end
	END
}

@test "a message that knows its mend offers it" {
	printf '%s\n' 'u8(count)' 'print("é"; cuont)' 'count = 6 ÷ 2' 'print(count+1)' 'if(count&&1; put(1))' \
		'while(count = 1; put(1))' 'print(1, count)' 'record(r; u8(field)) r(v) v.feild = 1' >p.sbf
	session 'edit("p.sbf") fix("cuont") fix("÷") fix("+") fix("&&") fix("while") fix(",") fix("feild")' <<-'END'
		Write 'count': print("é"; count)
		Write '/': count = 6 / 2
		Write 'count + 1': print(count + 1)
		Write ' and ': if(count and 1; put(1))
		Write '==': while(count == 1; put(1))
		Write ';': print(1; count)
		Write '.field': record(r; u8(field)) r(v) v.field = 1
	END
}

write_program() {
	cat >p.sbf <<-'END'
		# A place on the screen.
		record(point; i8(x; y))
		record(box; point(from; to) text(label(9)))
		box(boxes(3))
		enum(north; south)
		# Twice the value,
		# worked out twice.
		twice(n) { n + n }
		u16(n)
		function(u8(area); u8(n);
		    u8(inner = n)
		    inner * twice(inner))
		print("😀"; twice(n); area(south); boxes(1).from.x; boxes(0).to.x)
	END
}

NAVIGATION='definition("twice(\\zsn);") definition("= \\zsn)") definition("{ \\zsn") definition("; \\zstwice")
	definition("area(s") definition("from\\.\\zsx") references("x; y") references("inner")'
PLACES='p.sbf:9:5
p.sbf:10:23
p.sbf:8:7
p.sbf:8:1
p.sbf:10:13
p.sbf:2:18
p.sbf:13:52 p.sbf:13:67 p.sbf:2:18
p.sbf:11:8 p.sbf:12:19 p.sbf:12:5'

@test "definitions and references follow scopes, macros and fields" {
	write_program
	session "edit('p.sbf') $NAVIGATION" <<<"$PLACES"
}

@test "they are found in a file that has never been free of mistakes" {
	write_program
	printf '%s\n' 'twcie(1) n = = 2 )' 'import("absent.sbf")' 'again() { again() } again()' 'if(n; print("no end' >>p.sbf
	session "edit('p.sbf') $NAVIGATION" <<<"$PLACES"
}

@test "names are found in code that nothing calls, and beside a runaway expansion" {
	printf '%s\n' 'record(p; u8(x)) u8(x)' 'function(f; ref(r); r.x = 1)' 'unused() { x }' 'm0() { }' >p.sbf
	for n in $(seq 40); do echo "m$n() { m$((n - 1))() m$((n - 1))() }"; done >>p.sbf
	echo 'm40()' >>p.sbf
	session 'edit("p.sbf") definition("r\\.\\zsx") definition("{ \\zsx")' <<<$'p.sbf:1:14\np.sbf:1:21'
}

@test "hover gives the type, the size and the comment, or a line of help" {
	write_program
	session 'edit("p.sbf") hover("boxes(1") hover("; \\zstwice") hover("area(s") hover("point(from") hover("south);")
		hover("u16(\\zsn") hover("print")' <<-'END'
		box(boxes(3)) 39 bytes
		twice(n) Twice the value, worked out twice.
		function(u8(area); u8(n); ...)
		record(point; i8(x) i8(y)) 2 bytes A place on the screen.
		south = 1
		u16(n) 2 bytes, from 0 to 65535
		print(value; "\n") Prints numbers in decimal, and texts as they are.
	END
}

@test "completion offers what is in view, and the fields that fit" {
	write_program
	session 'edit("p.sbf") complete("u8(inner", "in") complete("u16(n)", "in") complete("u16(n)", "re")
		keys("Goprint(boxes(n + 1).") complete("+ 1", "") keys("Afrom.") complete("+ 1", "")' <<-'END'
		inner

		read_byte read_line read_number read_raw record ref repeat return
		from label to
		x y
	END
}

@test "the outline has the definitions of the top level, in order" {
	printf '%s\n' 'record(p; u8(x))' 'm(a) { u8(t) }' 'u8(n) m(1)' 'function(f; u8(k); u8(j))' >p.sbf
	session 'edit("p.sbf") outline()' <<-'END'
		p.sbf:1:8 Struct p
		p.sbf:1:14 Field x
		p.sbf:2:1 Function m
		p.sbf:3:4 Variable n
		p.sbf:4:10 Function f
	END
}

@test "imports are followed, with their unsaved text" {
	mkdir sub
	printf '%s\n' '# Says hello.' 'function(greet; ; print("hi"))' '_hidden() { 1 }' >sub/lib.sbf
	printf '%s\n' 'import("sub/lib.sbf") import(std)' 'greet() print(gcd(4; 6))' >p.sbf
	session 'edit("p.sbf") definition("greet") hover("greet") complete("greet", "_")
		edit("sub/lib.sbf") references("greet") keys("Onope = 1") vim.cmd("buffer p.sbf") keys("A ")
		diagnostics() jump("gcd")' <<-END
		lib.sbf:2:10
		function(greet; ; ...) Says hello.

		lib.sbf:2:10 p.sbf:2:1
		1 [lib.sbf] ERROR $PWD/sub/lib.sbf:2: 'nope' is not declared; declare it first, as in u8(nope) or i32(nope)
		  lib.sbf:2:1 'nope' is not declared; declare it first, as in u8(nope) or i32(nope)
		end
		std.sbf gcd r--r--r--
	END
}

@test "a macro program finds its own names and the library's" {
	printf '%s\n' '# Moves right.' 'go(far) { far(>) }' '"a#(" go(3) print_number(7(+))' >p.bfm
	session 'edit("p.bfm") diagnostics() definition("go(3") references("far") hover("go(3") complete("go(3", "print_n")
		outline() jump("print_number")' <<-'END'
		end
		p.bfm:2:1
		p.bfm:2:11 p.bfm:2:4
		go(far) Moves right.
		print_number print_number16
		p.bfm:2:1 Function go
		io.bfm print_number r--r--r--
	END
}
