# The manual against the tools and the tree.
load ../support/helpers

# The spellings in the option column of --help.
options_in_help() {
	"$1" --help | awk '/^  -/ { print $1; if ($1 ~ /,$/) print $2 }' | tr -d , | sort -u
}

# The flags that head an item of a page.
options_in_page() {
	awk '$1 == ".It" && $2 == "Fl" {
		for (i = 3; i <= NF; i++)
			if ($(i - 1) == "Fl" || ($(i - 1) == "," && $i !~ /^[A-Z][a-z]$/)) print "-" $i
	}' "$1" | sed 's/^-O[0-9]$/-O/' | sort -u
}

@test "each tool's page describes exactly the options of its --help" {
	for folder in "$ROOT"/cmd/*; do
		tool=${folder##*/}
		[ "$(options_in_help "$tool" | wc -l)" -ge 3 ]
		same "$tool $(options_in_page "$ROOT/man/$tool.1" | xargs)" "$tool $(options_in_help "$tool" | xargs)"
	done
}

@test "every page that a page or the README refers to exists" {
	{
		awk '{ for (i = 1; i < NF - 1; i++) if ($i ~ /^\.?Xr$/ && $(i + 1) ~ /^bf-/) print $(i + 1) "." $(i + 2) }' "$ROOT"/man/*
		tr '`' '\n' <"$ROOT/README.md" | sed -n 's/^\(bf-[a-z-]*\)(\([0-9]\))$/\1.\2/p'
	} | sort -u >wanted
	same "$(xargs <wanted)" "$(cd "$ROOT/man" && printf '%s\n' * | sort | xargs)"
}

@test "every source file that the internals page names exists" {
	tr ' ' '\n' <"$ROOT/man/bf-internals.7" | grep -E '^[a-z0-9_/.-]+\.(c|h|sh|bash)$' | sort -u >named
	[ "$(wc -l <named)" -gt 20 ]
	(cd "$ROOT" && find cmd common tests -type f | sed 's|^|/|') >files
	while read -r name; do
		grep -q "/$name\$" files || fail "no $name"
	done <named
}
