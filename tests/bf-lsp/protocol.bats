# The protocol itself, spoken through a pipe.
# shellcheck disable=SC2016 # the dollars are data
load ../support/helpers

frame() {
	printf 'Content-Length: %d\r\n\r\n%s' "$(($(printf %s "$1" | wc -c)))" "$1"
}

# request ID METHOD [PARAMETERS], or with an empty ID a notification
request() {
	frame "{\"jsonrpc\":\"2.0\",${1:+\"id\":$1,}\"method\":\"$2\",\"params\":${3:-null}}"
}

# open URI TEXT [LANGUAGE]
open() {
	request '' textDocument/didOpen "{\"textDocument\":{\"uri\":\"$1\",\"languageId\":\"${3-}\",\"version\":1,\"text\":\"$2\"}}"
}

# change URI VERSION TEXT
change() {
	request '' textDocument/didChange "{\"textDocument\":{\"uri\":\"$1\",\"version\":$2},\"contentChanges\":[{\"text\":\"$3\"}]}"
}

# The bodies that the server has written, a line each.
bodies() {
	tr -d '\r' <answers | sed 's/Content-Length: [0-9]*$//' | grep .
}

# The id of each answer, and its error code if it has one.
verdicts() {
	bodies | sed -n 's/^{"jsonrpc":"2.0","id":\([^,]*\),"\(error":{"code":\(-[0-9]*\)\)\{0,1\}.*/\1\3/p' | paste -s -d ' ' -
}

# await COUNT: holds the input open until so many different sets of diagnostics have come.
await() {
	for _ in $(seq 1200); do
		[ "$(bodies | sort -u | grep -c publishDiagnostics)" -lt "$1" ] || return 0
		sleep 0.1
	done
	return 1
}

# serve [OPTION...]: sends "initialize" and then standard input.
serve() {
	: >answers
	{
		request 0 initialize
		cat
		request 9 shutdown
	} | bf-lsp -t 100 "$@" >answers
}

@test "initialize comes first and once, and nothing but exit follows shutdown" {
	{
		request 1 shutdown
		request '"two"' initialize
		request 3 initialize
		request 4 no/such
		request '' '$/cancelRequest' '{"id":4}'
		request 5 textDocument/hover '{"textDocument":{"uri":"file:///absent"}}'
		request 6 shutdown
		request 7 shutdown
		request '' exit
		request 8 shutdown
	} >asked
	bf-lsp <asked >answers
	same "$(verdicts)" '1-32002 "two" 3-32600 4-32601 5-32602 6 7-32600'
}

@test "an end without shutdown is status 1, and an operand is bad usage" {
	feed "$(request '' exit)" bf-lsp
	exits 1
	feed 'Content-Length: 9\r\n\r\n{' bf-lsp
	exits 1
	same "$output" ''
	feed '' 'bf-lsp p.sbf'
	exits 2
}

@test "a malformed or oversized message gets an error, and the next one an answer" {
	{
		for body in '' '{' '{"a":01}' '{"a":1,}' '"\x"' '"\u12"' '{} 1' "$(repeat 1000 '[')"; do
			frame "$body"
		done
		frame '[]'
		frame '{"id":{},"method":"shutdown"}'
		printf 'Content-Length: many\r\n\r\n{"id":1}'
		printf 'content-type: a\r\nCONTENT-LENGTH:34000000\r\n\r\n'
		head -c 34000000 /dev/zero
		open file:///p.sbf ''
		request 1 textDocument/hover '{"textDocument":{"uri":"file:///p.sbf"},"position":{"line":-1,"character":0}}'
	} | serve
	same "$(verdicts)" "0 $(repeat 8 'null-32700 ')null-32600 null-32600 null-32700 null-32600 1-32602 9"
}

@test "every language is checked, by its ending or by the editor's name for it" {
	local count=0
	while IFS='|' read -r name language text range; do
		rm -f answers
		{ open "$name" "$text" "$language" && await 1; } | serve
		[[ $(bodies) == *"\"start\":{\"line\":1,\"character\":$range}"*'"severity":1'* ]] || fail "$name: $(bodies)"
		count=$((count + 1))
	done <<-'END'
		file:///A.SBF||\r\nprint(\"\ud83d\ude00\ud83d\"; x)|13
		untitled:Untitled-1|sbf|\ufeff\r print(x)|7
		file:///a.bfm|bfm|\n\"é\" ]|4
		file:///a.bfm|bfmacro|\n nope(1)|1
		file:///a.bfm|brainfunct|\n nope|1
		file:///a.bfpp||\n to nope|4
		file:///a.bfcl||\n .nope;|2
		file:///a.bfil||\n nope|1
		file:///a.b||\né]|1
	END
	same $count 9
}

@test "only the newest text is checked, and closing clears its diagnostics" {
	{
		open file:///p.sbf 'x'
		for version in 2 3 4; do change file:///p.sbf $version "x$version"; done
	} >edits
	{
		cat edits
		await 1
		request '' textDocument/didClose '{"textDocument":{"uri":"file:///p.sbf"}}'
	} | serve
	same "$(bodies | grep -c publishDiagnostics)" 2
	[[ $(bodies) == *"\"version\":4,"*"'x4' is not declared"*'"diagnostics":[]'* ]]
}

@test "a check that does not end is stopped, or dropped for a newer edit" {
	mkfifo never.bfm
	{ open file:///p.bfm + && await 1; } | serve -t 1 -l ./never.bfm
	[[ $(bodies) == *'checking was stopped after 1 s'* ]]
	{
		open file:///p.bfm +
		sleep 0.3
		request '' textDocument/didClose '{"textDocument":{"uri":"file:///p.bfm"}}'
	} | serve -l ./never.bfm
	[[ $(bodies) != *stopped* ]]
	same "$(verdicts)" '0 9'
}

@test "a program is not run, and no name reaches a shell or passes for an option" {
	{
		open 'file:///$(touch%20made);%60touch made%60.sbf' 'while(1; print(1))'
		open 'file:///a%0A-o%00.sbf' 'print(1)'
		open '-o made' '+[]' b
		await 3
	} | serve
	same "$(bodies | sort -u | grep -c '"diagnostics":\[\]')" 3
	same "$(ls)" answers
}
