load ../support/helpers
load library

@test "if and if_else" {
	every_byte 'clear(z) if(get(x); increment(z))' 'z=x!0'
	every_byte 'if_else(get(x); set(z; +++); set(z; +))' 'z=x!0*2+1'
	every_byte 'clear(z) if_else(get(x); clear(x); increment(z))' x=0 z=x=0
}

@test "while tests before each iteration" {
	sweep 16 256 'clear(z) while(get(x); decrement(x) increment(z))' x=0 z=x
}

@test "for runs from the first value to just below the limit" {
	sample 'clear(z) for(w; get(x); get(y); increment(z))' z=y_x w=y_x+x
	behaves 'for(x; 252(+); 255(+); print_number(get(x)))' '' 252253254 16=255
}

@test "countdown runs from the first value down to 1" {
	every_byte 'clear(z) countdown(w; get(x); increment(z))' z=x w=0
	behaves 'countdown(x; +++; print_number(get(x)))' '' 321
}

@test "switch runs the first case that matches, or the default" {
	every_byte 'clear(z) switch(get(x); case(0(+); increment(z)))' z=x=0
	every_byte 'switch(get(x); case(9(+); set(z; +)) case(9(+); set(z; ++)) default(clear(z)))' z=x=9
	every_byte 'switch(get(x); )'
	every_byte 'switch(get(x); default(clear(x)))' x=0
}

@test "switch tells all 256 values apart" {
	local cases='' n
	for n in $(numbers 0 255); do cases="$cases case($n(+); at(z; $n(+)))"; done
	sweep 2 256 "switch(get(x); $cases)" z=z+x
}

@test "every body finds the work area empty and the pointer at home" {
	local look='12(<) 16(. >) . 4(<)' wanted
	wanted=$(repeat 16 '\0000')'\0001'
	behaves "look() { $look } increment(x)
		if(+++; look())
		if_else(+++; look(); ) if_else(; ; look())
		increment(y) while(take(y); look())
		for(y; 0(+); 1(+); look())
		countdown(y; +; look())
		switch(++; case(+; ) case(++; look()) default())
		switch(++; case(+; ) default(look()))" '' "$(repeat 8 "$wanted")" 16=1
}

@test "control macros nest" {
	behaves 'for(x; 0(+); 3(+); countdown(y; 2(+);
		switch(get(x);
			case(0(+); switch(get(y); case(1(+); print_number(7(+))) default(print_number(8(+)))))
			case(1(+); if_else(equal(y; +); if_else(; ; print_number(1(+))); if(+; print_number(2(+)))))
			default(set(z; get(y)) while(get(z); decrement(z) print_number(get(z)))))))' '' 8721100 16=3
}

@test "a value may start with statements" {
	behaves 'while(increment(x) print_number(get(x)) less(x; +++); newline())' '' '1\n2\n3' 16=3
}
