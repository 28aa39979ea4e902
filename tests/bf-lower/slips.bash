# For tests that put one slip after another behind a PRELUDE of one line.
# shellcheck disable=SC2154 # Bats's run sets stderr
ROUTE='bf-text -sg | bf-expand -sg | bf-lower'

# each SEVERITY: reads lines "SLIP @ COLUMN @ WORDS", and puts each slip on a program's second line.
each() {
	local line slip column words faults=0
	while IFS= read -r line; do
		slip=${line%% @ *} words=${line##* @ } column=${line#* @ } column=${column%% *}
		printf '%s\n%s\n' "$PRELUDE" "$slip" >p.sbf
		run --separate-stderr sh -c "<p.sbf $ROUTE"
		[[ ${stderr%%$'\n'*} == "<stdin>:2:$column: $1: "*"$words"* ]] &&
			[ "$(grep -cE ': (error|warning): ' <<<"$stderr")" -eq 1 ] &&
			[ "$status" -eq "$([ "$1" = error ] && echo 1 || echo 0)" ] ||
			fail "$line" || faults=$((faults + 1))
	done
	same "$faults" 0
}
