# Turns the shell sessions of a Markdown or mdoc page into a script, on standard output, and the
# transcript that it should print, in the file named by `wanted`.
#
# A session is a fenced or literal block from a line that starts with "$ ". A command goes on while
# a line ends with \ or |, and through a here-document. "$ cat FILE" of a file that the page has not
# made shows the reader what to put there, so the script makes it. Two kinds of shell
# example cannot run, and their places go to the file named by `unrun`: a session that builds or
# installs something, and a block of commands without prompts, which shows no files or output.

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

function cannot_run(    page) {
	page = FILENAME
	sub(/.*\//, "", page)
	print page ":" first >>unrun
}

function end_block(    i, file, script, transcript, runs) {
	runs = 1
	for (i = 1; i <= commands; i++) {
		if (command[i] ~ /^cat [A-Za-z0-9_.-]+$/) {
			file = substr(command[i], 5)
			script = script "[ -e " file " ] || printf %s " quote(shown[i]) " >" file "\n"
		}
		if (command[i] ~ /^(sudo|make|git|man|apt|apt-get|brew)( |$)/)
			runs = 0
		script = script "prompt " quote(command[i]) "\n" command[i] "\n"
		transcript = transcript "$ " command[i] "\n" shown[i]
	}
	if (runs) {
		printf "%s", script
		printf "%s", transcript >wanted
	} else {
		cannot_run()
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
inside && (commands || /^\$ /) { take_line(is_roff ? unescape($0) : $0); next }
inside && NR == first && /^(bf-[a-z-]+|cat|make|sudo|git) / { cannot_run() }
