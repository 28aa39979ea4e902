load ../support/helpers
load library

@test "get16, set16, word, high, clear16 and swap16" {
	sample 'set16(Z; get16(X))' Z=X
	sample 'set16(X; get16(X))'
	sample 'set16(Z; get(x))' Z=x
	sample 'set16(Z; word(2(+); 7(+)))' 'Z=8*8*8+7'
	sample 'set(z; get(high(X))) set(w; get(X))' z=X/8/8/4 w=X
	sample 'clear16(X)' X=0
	sample 'swap16(X; Y)' X=Y Y=X
}

@test "add16, subtract16, increment16 and decrement16" {
	sample 'add16(X; get16(Y))' X=X+Y
	sample 'subtract16(X; get16(Y))' X=X-Y
	sample 'add16(X; product(x; get(y))) subtract16(X; product(y; get(x)))'
	sample 'increment16(X)' X=X+1
	sample 'decrement16(X)' X=X-1
}

@test "multiply16" {
	sample 'multiply16(X; get16(Y))' 'X=X*Y'
	sample 'multiply16(X; get16(X))' 'X=X*X'
}

@test "divide16 and divmod16, also by zero" {
	sample 'divide16(X; get16(Y))' X=X/Y
	sample 'divmod16(X; get16(Y); Z)' X=X/Y Z=X%Y
	sample 'divmod16(X; get(y); Z)' X=X/y Z=X%y
}

@test "the six wide comparisons" {
	sample 'set(z; equal16(X; get16(Y)))' z=X=Y
	sample 'set(z; not_equal16(X; get16(Y)))' 'z=X!Y'
	sample 'set(z; less16(X; get16(Y)))' 'z=X<Y'
	sample 'set(z; greater16(X; get16(Y)))' 'z=X>Y'
	sample 'set(z; at_most16(X; get16(Y)))' 'z=X{Y'
	sample 'set(z; at_least16(X; get16(Y)))' 'z=X}Y'
}

@test "every wide number is read and printed" {
	compile 'while(next_number16(X); print_number16(get16(X)) newline())'
	numbers 0 65535 >all
	bf-run code.b <all >printed
	cmp printed all
}

@test "wide numbers at the ends of input, lines and range" {
	behaves 'read_number16(X) print_number16(get16(X))' 'is 65535\r\n' 65535 '21=255 22=255'
	behaves 'read_number16(X) print_number16(get16(X))' 65794 258 '21=2 22=1'
	behaves 'set16(X; word(+; +)) set(z; next_number16(X)) print_number16(get16(X))' 'none' 0
	behaves 'set(z; next_number16(X)) print_number16(200(+))' 0 200 18=1
}
