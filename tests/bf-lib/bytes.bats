# The core, math and logic libraries.
load ../support/helpers
load library

@test "the sweep notices a wrong result, a dirty scratch cell and a lost pointer" {
	run every_byte 'increment(x)' x=x+2
	exits 1
	run every_byte 'increment(x) <+>' x=x+1
	exits 1
	run every_byte 'increment(x) >' x=x+1
	exits 1
}

@test "get, take, set, clear, increment, decrement, at and ignore" {
	every_byte 'set(z; get(x))' z=x
	every_byte 'set(z; take(x))' z=x x=0
	every_byte 'set(x; get(x))'
	every_byte 'set(x; 7(+))' x=7
	every_byte 'clear(x)' x=0
	every_byte 'increment(x)' x=x+1
	every_byte 'decrement(x)' x=x-1
	every_byte 'at(x; +++)' x=x+3
	every_byte 'ignore(take(x))' x=0
}

@test "a constant, get or take after a value adds to it" {
	every_byte 'set(z; product(x; ++) get(y) take(w) ---)' 'z=x*2+y+w-3' w=0
}

@test "copy, move and swap" {
	every_pair 'copy(x; y)' x=y
	every_pair 'move(x; y)' x=y y=0
	every_pair 'swap(x; y)' x=y y=x
}

@test "add, subtract, sum and difference" {
	every_pair 'add(x; get(y))' x=x+y
	every_pair 'subtract(x; get(y))' x=x-y
	every_pair 'set(z; sum(x; get(y)))' z=x+y
	every_pair 'set(z; difference(x; get(y)))' z=x-y
}

@test "multiply and product" {
	every_pair 'multiply(x; get(y))' 'x=x*y'
	every_pair 'set(z; product(x; get(y)))' 'z=x*y'
}

@test "divide, divmod, quotient and remainder, also by zero" {
	every_pair 'divide(x; get(y))' x=x/y
	every_pair 'divmod(x; get(y); z)' x=x/y z=x%y
	every_pair 'set(z; quotient(x; get(y)))' z=x/y
	every_pair 'set(z; remainder(x; get(y)))' z=x%y
}

@test "the six comparisons" {
	every_pair 'set(z; equal(x; get(y)))' z=x=y
	every_pair 'set(z; not_equal(x; get(y)))' 'z=x!y'
	every_pair 'set(z; less(x; get(y)))' 'z=x<y'
	every_pair 'set(z; greater(x; get(y)))' 'z=x>y'
	every_pair 'set(z; at_most(x; get(y)))' 'z=x{y'
	every_pair 'set(z; at_least(x; get(y)))' 'z=x}y'
}

@test "not, and, or; the second operand runs only if it matters" {
	every_byte 'set(z; not(get(x)))' z=x=0
	every_pair 'set(z; and(get(x); take(y)))' 'z=x&y' 'y=x=0*y'
	every_pair 'set(z; or(get(x); take(y)))' 'z=x|y' 'y=x!0*y'
}

@test "a value may use the variable that it is combined with" {
	every_byte 'add(x; get(x))' x=x+x
	every_byte 'multiply(x; remainder(x; 7(+)))' 'x=x%7*x'
	every_byte 'divmod(x; get(z); z)' x=x/z z=x%z
	every_byte 'set(x; and(less(x; quotient(y; get(x))); get(z)))' 'x=y/x>x&z'
}
