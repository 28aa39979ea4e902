# Files as people save them give the same code as clean ones.
load ../support/helpers
load filters

FORMS="bom crlf cr-only unended tabs nbsp latin1-nbsp bom-utf16 bom-utf16be-crlf bom-utf32 bom-crlf-unended"
MACRO_PIPELINE='bf-text | bf-uncomment | bf-expand | bf-recall'

# same_in_every_form PIPELINE FILE...
same_in_every_form() {
	local pipeline="$1 | bf-strip"
	for file in "${@:2}"; do
		sh -c "$pipeline" <"$file" >clean
		[ "$(wc -c <clean)" -gt 5 ]
		for form in $FORMS; do
			resave "$form" <"$file" | sh -c "$pipeline" | cmp - clean || fail "$file as $form" || return
		done
	done
}

@test "the macro examples give the same code in every form" {
	cat "$ROOT"/examples/hello-lib.bfm "$ROOT"/examples/hello.bfm >hello.bfm
	bf-lib std | cat - "$ROOT/examples/macro/fizzbuzz.bfm" >fizzbuzz.bfm
	same_in_every_form "$MACRO_PIPELINE" hello.bfm fizzbuzz.bfm
}

@test "the bfmacro and Brainfunct examples give the same code in every form" {
	same_in_every_form bf-from-bfmacro "$ROOT"/examples/bfmacro/*.bfm
	same_in_every_form bf-from-brainfunct "$ROOT"/examples/brainfunct/*.bfm
}

@test "the BFPP examples give the same code in every form" {
	same_in_every_form bf-from-bfpp "$ROOT"/examples/bfpp/*.bfpp
}

@test "the bfcolang examples give the same code in every form" {
	same_in_every_form bf-from-bfcl "$ROOT"/examples/bfcl/*.bfcl
}

@test "a structured example gives the same code in every form" {
	same_in_every_form 'bf-text -sg | bf-uncomment | bf-expand -sg | bf-lower' "$ROOT"/examples/structured/collatz.sbf
}

@test "plain Brainfuck gives the same code in every form" {
	# In UTF-16, both bytes of this character are commands.
	printf '+++[ \342\254\253\n  >+<-]\n>.\n' >program.b
	FORMS=${FORMS/latin1-nbsp/}
	for tool in bf-strip bf-opt bf-fmt; do
		same_in_every_form "$tool" program.b
	done
}

@test "a no-break space separates tokens in every language" {
	for tool in bf-expand bf-lower bf-from-bfmacro bf-from-brainfunct bf-from-bfpp bf-from-bfcl; do
		same "$(sample $tool | sed $'s/ /\302\240/g' | "$tool" -W | bf-strip)" "$(sample $tool | "$tool" | bf-strip)"
	done
}

@test "files of different encodings can be joined with cat, and agree on names" {
	for library_form in plain bom latin1 bom-utf16 bom-utf16be-crlf; do
		for program_form in plain bom latin1 bom-utf16-crlf bom-utf16be; do
			echo 'größe(){+} # é-' | resave $library_form >library
			echo 'größe() .' | resave $program_form >program
			feed '' 'cat library program | bf-uncomment | bf-expand | bf-opt'
			prints '+.'
		done
	done
}

@test "Latin-1 letters that look like a byte-order mark stay letters" {
	feed '+ # \0377\0376 and \0376\0377-\n.' 'bf-uncomment | bf-opt'
	prints '+.'
}

@test "line numbers are the same under every line end" {
	for form in crlf cr-only bom-utf16-crlf; do
		printf '+\n\n ]\n' | resave $form >source
		feed '' 'bf-opt source'
		fails_at 3:2
	done
}

@test "a typographic dash is named in every language" {
	for tool in bf-expand bf-lower bf-from-bfmacro bf-from-brainfunct bf-from-bfpp bf-from-bfcl; do
		feed "$(sample $tool)\n\0342\0200\0223\n" "$tool -W"
		exits 1
		says ':3:1:' 'en dash'
	done
}

@test "a typographic operator is named" {
	feed 'int @ n; .(n \0342\0211\0244 1)' bf-from-bfcl
	fails_at 1:14 'less-than or equal to' 'type <= instead'
}

@test "UTF-16 and UTF-32 without a mark are read, whatever they start with" {
	for start in '' '# é' '# 中文' 'é(){}' 'Сумма(){}' '上面的说明(){}' $'\n\n#'; do
		for form in utf16 utf16be-crlf utf32 utf32be; do
			printf '%s\nup(){+} up() .\n' "$start" | resave $form >source
			feed '' 'bf-uncomment source | bf-expand -W | bf-strip'
			prints '+.'
		done
	done
	same "$(echo + | resave utf16be | bf-uncomment)" +
}

@test "they are also read after another file" {
	for library_form in plain latin1 utf16 utf16be; do
		for program_form in utf16 utf16be-crlf; do
			echo 'größe(){+}' | resave $library_form >library
			printf 'one(){größe()} one() .\n' | resave $program_form >program
			feed '' 'cat library program | bf-uncomment | bf-expand -W | bf-strip'
			prints '+.'
		done
	done
}

@test "NULs in 8-bit Brainfuck are comments" {
	for text in '++.\0' '++.\0\0\0\0' '\0++.' '++.x\0y\0z\0' 'note\n++.x\0y\0z\0'; do
		feed "$text" bf-strip
		prints '++.'
	done
}

@test "a Ctrl-Z that cat leaves in mid-stream joins no name" {
	feed 'up(){+}\r\n\032up() .\r\n\032' 'bf-uncomment | bf-expand -W | bf-strip'
	prints '+.'
	for tool in bf-expand bf-lower bf-from-bfmacro bf-from-brainfunct bf-from-bfpp bf-from-bfcl; do
		same "$(sample $tool | sed $'s/^  /\032 \032/' | "$tool" -W | bf-strip)" "$(sample $tool | "$tool" | bf-strip)"
	done
}
