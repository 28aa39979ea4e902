# Given the transcript that a page shows and then the real one, fails at the first difference. In
# the page, a line "..." stands for any lines of one command's output. Spaces that end a line do not count.

function trim(text) {
	sub(/[ \t]+$/, "", text)
	return text
}

function add_got(text) {
	got[++gots] = trim(text)
}

FILENAME == ARGV[1] { shown[++showns] = trim($0); next }
{
	at = index($0, "\f$ ")
	if (at > 1)
		add_got(substr($0, 1, at - 1))
	add_got(substr($0, at + 1))
}

END {
	g = 1
	for (s = 1; s <= showns; s++) {
		if (shown[s] ~ /^\$ /)
			command = shown[s]
		if (shown[s] ~ /^ *\.\.\.$/) {
			while (g <= gots && got[g] !~ /^\$ / && (s == showns || got[g] != shown[s + 1]))
				g++
		} else if (g <= gots && got[g] "" == shown[s] "") {
			g++
		} else {
			break
		}
	}
	if (s <= showns || g <= gots) {
		printf "at: %s\nshown: %s\ngot:   %s\n", command, shown[s], got[g]
		exit 1
	}
}
