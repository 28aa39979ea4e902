# The array and stack libraries.
load ../support/helpers
load library

@test "every value is stored at every index, and read back" {
	every_pair 'store(a; get(x); get(y)) set(z; item(a; get(x)))' z=y
}

@test "all 256 items keep their own values, in their own cells" {
	local cells
	cells=$(numbers 0 255 | awk '{ printf "%s%d=%d", gap, 35 + 2 * $1, $1 % 7 + 1; gap = " " }')
	compile 'countdown(x; -; store(a; get(x); remainder(x; 7(+)) +)) store(a; 0(+); +)
		countdown(x; -; ignore(item(a; get(x))))'
	plain-run -z -v code.b </dev/null 2>report
	same "$(sed 1,2d report)" "pointer 12"$'\n'"cells $cells"
}

@test "an array of n items stays within 2n + 3 cells" {
	behaves 'at(a; 7(>) +++) store(a; +; 9(+)) set(x; item(a; +)) push(a; +) push(a; ++)
		set(y; top(a)) print_text(a)' '' '\01\02' '16=9 17=2 33=2 35=1 37=2 39=3'
}

@test "an index or a value may come from the same array" {
	behaves 'store(a; 0(+); 2(+)) store(a; 1(+); 5(+))
		store(a; item(a; 0(+)); item(a; item(a; 0(+)) -))' '' '' '35=2 37=5 39=5'
}

@test "no value disturbs the index of a store" {
	behaves 'store(a; ++; less16(X; word(+; +))) store(a; +; next_number16(X)) store(a; +++; next_number(x))' \
		'0 0' '' '37=1 39=1 41=1'
}

@test "push, top and pop carry every value" {
	every_byte 'push(a; get(x)) push(a; get(y)) set(w; top(a)) set(z; pop(a)) set(y; pop(a))' w=y z=y y=x
}

@test "a stack holds 255 items and gives them back in reverse" {
	compile 'while(next_number(x); push(a; get(x)))
		while(get(length(a)); print_number(pop(a)) newline())'
	numbers 1 255 >all
	run bf-run code.b <all
	prints "$(sort -rn all)"
}

@test "an empty stack gives 0 and stays empty" {
	behaves 'push(a; +++) ignore(pop(a)) set(x; pop(a)) set(y; top(a))' '' '' 35=3
}
