# The io and line libraries.
load ../support/helpers
load library

# bytes FIRST LAST: as %b escapes.
bytes() {
	numbers "$1" "$2" | awk '{ printf "\\0%03o", $1 }'
}

@test "print_char and newline" {
	behaves 'countdown(y; -; print_char(get(x)) increment(x)) print_char(take(x)) newline()' '' \
		"$(bytes 0 255)\\n"
}

@test "every number is read and printed" {
	behaves 'while(next_number(x); print_number(get(x)) newline())' "$(numbers 0 255)" \
		"$(numbers 0 255)\\n"
}

@test "a number is the next run of digits, whatever surrounds it" {
	behaves 'while(next_number(x); print_number(get(x)) newline())' \
		"$(bytes 1 47)1$(bytes 58 254)007/0:300\\r\\n\\r\\n" '1\n7\n0\n44\n'
}

@test "read_number takes one character after the digits, or a whole CRLF" {
	behaves 'read_number(x) read_char(y) read_number(z) read_char(w)' '12\r\nA3 B' '' '16=12 17=65 18=3 19=66'
	behaves 'increment(x) read_number(x)' '' ''
}

@test "next_char gives every byte but a carriage return" {
	behaves 'while(next_char(x); print_char(get(x)))' "$(bytes 1 254)" "$(bytes 1 12)$(bytes 14 254)"
}

@test "the end of the input, a NUL and byte 255 all read as 0" {
	for input in '' '\r' '\0000' '\0377'; do
		behaves 'increment(x) increment(y) set(z; next_char(x)) read_char(y)' "$input" ''
	done
}

@test "lines end at LF, CRLF or the end of the input" {
	behaves 'while(next_line(a; 9(+)); print_number(get(length(a))) print_line(a))' \
		'ab\r\n\n\r\nc\303\251' '2ab\n0\n0\n3c\303\251\n' '35=99 37=195 39=169'
	behaves 'set(x; next_line(a; +)) set(y; next_line(a; +))' '\n' '' 16=1
}

@test "what does not fit in a line is dropped" {
	behaves 'read_line(a; ++) print_text(a) read_line(a; 0(+)) print_text(a) read_char(x)' \
		'abcd\nef\ng' ab '16=103 35=97 37=98'
}

@test "a line can be 255 bytes long" {
	compile 'read_line(a; 255(+)) print_text(a)'
	repeat 30 0123456789 >line
	run bf-run code.b <line
	prints "$(cut -c 1-255 line)"
}
