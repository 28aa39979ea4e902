# The syntax, indent and file-type files in examples/vim/.
load ../support/helpers

# ask FILE EXPRESSION: what Vim makes of the expression, with the file open.
ask() {
	vim -es -N -u NONE -i NONE -n --cmd "set runtimepath^=$ROOT/examples/vim" \
		--cmd 'filetype plugin indent on' --cmd 'syntax on' \
		-c "call writefile([$2 . v:errmsg], 'answer')" -c quit "$1" </dev/null
	cat answer
}

# groups FILE TEXT COLUMN...: the highlighting of those columns of a one-line file.
groups() {
	printf '%s\n' "$2" >"$1"
	local columns
	columns=$(printf '%s,' "${@:3}")
	ask "$1" "join(map([$columns], 'synIDattr(synID(1, v:val, 1), \"name\")'))"
}

setup() {
	cd "$BATS_TEST_TMPDIR" || return
	[[ $(vim --version 2>/dev/null) == *+syntax* ]] || skip "no Vim with syntax highlighting"
}

@test "each example gets the file type of its language" {
	local file
	for file in hello.bfm:bfm macro/sieve.bfm:bfm macro/calculator.bfm:bfm bfmacro/primes.bfm:bfmacro \
		brainfunct/triangle.bfm:brainfunct bfpp/factorials.bfpp:bfpp bfcl/primes.bfcl:bfcl; do
		same "$(ask "$ROOT/examples/${file%:*}" '&filetype')" "${file#*:}"
	done
	same "$(ask UP.SBF '&filetype') $(ask Up.BfPP '&filetype')" 'sbf bfpp'
	same "$(ask new.sbf '&filetype . &commentstring')" 'sbf# %s'
}

@test "keywords, literals and comments are told apart" {
	same "$(groups a.sbf 'u8(n = 12) if(n; print("#")) # if' 1 8 12 18 25 32)" \
		'sbfType sbfNumber sbfKeyword sbfBuiltin sbfString sbfComment'
	same "$(groups a.bfm 'f(x){ ?+ a-b } f("s") # c' 1 7 8 11 16 19 25)" \
		'bfmDefinition bfmRecall bfmCode  bfmCall bfmString bfmComment'
	same "$(groups b.bfm 'f(X) = to(X) + ; ! c' 1 8 14 20)" \
		'bfmacroDefinition bfmacroKeyword bfmacroCode bfmacroComment'
	same "$(groups c.bfm '&up = 3x(+);' 2 7 10)" 'brainfunctDefinition brainfunctNumber brainfunctCode'
	same "$(groups a.bfpp 'to a +5 /* to */ run f(a)' 1 6 7 12 22)" \
		'bfppKeyword bfppCode bfppNumber bfppComment bfppFunction'
	same "$(groups a.bfcl '# int # int @ n = 5; n ? ."x";' 3 9 13 19 24 28)" \
		'bfclComment bfclType bfclOperator bfclNumber bfclFlow bfclString'
}

@test "a structured word is coloured only as a whole" {
	same "$(groups a.sbf "a' + b' if-done my.text x-1 'c' -5 0b11" 2 4 9 20 27 30 33 38)" \
		'     sbfCharacter sbfNumber sbfNumber'
	same "$(groups a.bfm "don't + won't" 7)" bfmCode
}

@test "every built-in of the structured language is coloured" {
	bf-build -N -x structured </dev/null | cut -f 3 >all.sbf
	[ "$(wc -l <all.sbf)" -gt 20 ]
	same "$(ask all.sbf "join(filter(getline(1, '$'), '!synID(v:key + 1, 1, 1)'))")" ''
}

@test "brackets indent, except in literals and comments" {
	cat >wanted <<-'END'
		twice(x) {
		  x x
		}
		while(a' < b'; # (
		  print(")"; '(')
		  if(a;
		    b = 1)

		  if(a; while(b;
		    c = 1))
		  d = 2
		)
		print(1)
	END
	sed 's/^ */ /; s/^ $//' wanted >a.sbf
	ask a.sbf "execute(['setlocal shiftwidth=2 expandtab', 'normal gg=G', 'write'])"
	diff wanted a.sbf
}

@test ":make lands on the mistake after tabs and text beyond ASCII" {
	printf 'u8(count)\n\tprint("éé日本"; cuont)\n' >'a b.sbf'
	ask 'a b.sbf' "execute('make'), len(getqflist()) . getline('.')[col('.') - 1:]"
	same "$(tail -n 1 answer)" '1cuont)'
}
