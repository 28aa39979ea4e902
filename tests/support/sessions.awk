# Turns the shell sessions of a Markdown or mdoc page into a script, on standard output, and the
# transcript that it should print, in the file named by `wanted`.
#
# A session is a fenced or literal block whose first line starts with "$ ". A command goes on while
# a line ends with \ or |, and through a here-document. "$ cat FILE" of a file that the page has not
# made shows the reader what to put there, so the script makes it. A block is left out if it
# installs something, and, unless `strict` is set, if it needs a file that the page does not give.

function replace(text, from, to,    at, done) {
	for (done = ""; (at = index(text, from)) > 0; text = substr(text, at + length(from)))
		done = done substr(text, 1, at - 1) to
	return done text
}

function unescape(text) {
	text = replace(replace(text, "\\(aq", "'"), "\\(dq", "\"")
	text = replace(replace(text, "\\(ha", "^"), "\\(ti", "~")
	text = replace(replace(text, "\\(ga", "`"), "\\-", "-")
	return replace(replace(replace(text, "\\&", ""), "\\(rs", "\\e"), "\\e", "\\")
}

function quote(text) {
	return "'" replace(text, "'", "'\\''") "'"
}

function start_command(text) {
	command[++commands] = text
	shown[commands] = ""
	note_continuation(text)
}

function note_continuation(text) {
	continued = text ~ /[\\|]$/
	if (match(text, /<<'[A-Z]+'/))
		terminator = substr(text, RSTART + 3, RLENGTH - 4)
}

function take_line(text) {
	if (terminator != "") {
		command[commands] = command[commands] "\n" text
		if (text == terminator)
			terminator = ""
	} else if (continued) {
		command[commands] = command[commands] "\n" text
		note_continuation(text)
	} else if (text ~ /^\$ /) {
		start_command(substr(text, 3))
	} else {
		shown[commands] = shown[commands] text "\n"
	}
}

function shows_new_file(text) {
	return text ~ /^cat [A-Za-z0-9_.-]+$/ && !(substr(text, 5) in made)
}

# Notes the files that a command makes. False if it reads one that does not exist.
function has_its_files(text,    words, count, i) {
	sub(/<<'[A-Z]+'.*/, "", text)
	gsub(/'[^']*'/, "", text)
	gsub(/[<|;&]/, " ", text)
	gsub(/>/, " > ", text)
	count = split(text, words, " ")
	for (i = 2; i <= count; i++) {
		if (words[i - 1] ~ /^(>|-o|tee)$/)
			made[words[i]]
		else if (words[i] ~ /[a-z]\.[a-z]+$/ && words[i] !~ /^examples\// && !(words[i] in made))
			return text ~ /^bf-build -n/
	}
	return 1
}

function end_block(    i, script, transcript, runs) {
	runs = 1
	for (i = 1; i <= commands; i++) {
		if (shows_new_file(command[i])) {
			made[substr(command[i], 5)]
			script = script "printf %s " quote(shown[i]) " >" substr(command[i], 5) "\n"
		}
		if (command[i] ~ /^(sudo|make|git|man|apt|apt-get|brew)( |$)/ || !(has_its_files(command[i]) || strict))
			runs = 0
		script = script "prompt " quote(command[i]) "\n" command[i] "\n"
		transcript = transcript "$ " command[i] "\n" shown[i]
	}
	if (runs) {
		printf "%s", script
		printf "%s", transcript >wanted
	}
	commands = inside = 0
}

BEGIN {
	printf "" >wanted
	# The form feed marks where a prompt starts, since output may lack its last newline.
	print "prompt() { set -- \"$1\" $?; printf '\\f$ %s\\n' \"$1\"; return \"$2\"; }"
}

inside && /^(```|\.Ed)/ { end_block(); next }
/^(```|\.Bd -literal)/ { inside = 1; first = NR + 1; is_roff = /^\./; next }
inside && (commands || (NR == first && /^\$ /)) { take_line(is_roff ? unescape($0) : $0) }
