# What the tests of the macro libraries share.

# compile TEXT: makes code.b. The text may use the variables of library-sweep, and the array a,
# which starts at cell 32. Any warning is a failure.
compile() {
	{
		bf-lib std
		echo "main(x; y; z; w; X; Y; Z; a) { $1 }"
		echo 'main(var(0(>)); var(1(>)); var(2(>)); var(3(>)); var(5(>)); var(7(>)); var(9(>)); var(16(>)))'
	} | bf-uncomment | bf-expand -W | bf-recall -W | bf-opt >code.b
}

# sweep PLAIN FAST TEXT [ASSIGNMENT...]: so many cases on the plain interpreter and on bf-run.
sweep() {
	echo "$3"
	compile "$3" &&
		library-sweep -n "$1" code.b "${@:4}" &&
		{ [ "$2" = 0 ] || library-sweep -n "$2" -x bf-run code.b "${@:4}"; }
}

every_byte() { sweep 256 0 "$@"; }
every_pair() { sweep 32 65536 "$@"; }
sample() { sweep 12 1000 "$@"; }

# behaves TEXT INPUT OUTPUT CELLS: under every end-of-input rule, the code prints this and ends at
# home, with these cells and no others not zero. INPUT and OUTPUT take printf's %b escapes.
behaves() {
	local rule
	compile "$1"
	for rule in keep 0 -1; do
		printf %b "$2" | plain-run -z -v -e "$rule" code.b >printed 2>report
		printf %b "$3" | cmp - printed || fail "$1 printed: $(cat printed)"
		same "$(sed 1,2d report)" "pointer 12"$'\n'"cells${4:+ $4}"
	done
}

# numbers FIRST LAST
numbers() {
	awk -v n="$1" -v last="$2" 'BEGIN { while (n <= last) print n++ }'
}
