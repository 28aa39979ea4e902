/*
 * Arithmetic on any number of bytes, written as instructions on single bytes. A routine never
 * changes its operands, and builds its result in new variables; the passes that follow do away with
 * the copies that this makes, and with the work on bytes that are constant.
 */
#ifndef BF_GEN_NUMBER_H
#define BF_GEN_NUMBER_H

#include "cmd/bf-gen/ir/emit.h"

/* Room for the widest value and as many bytes again, which a shift drops. */
enum { MOST_NUMBER_BYTES = 2 * WIDEST_NUMBER + 2 };

/* Two's complement, lowest byte first. Bytes past `count` follow from the sign. */
typedef struct {
	Operand bytes[MOST_NUMBER_BYTES];
	unsigned count;
	Range range;
} Number;

static inline unsigned bytes_for(Range range)
{
	return type_for(range).bytes;
}

/* number.c */
Number constant_number(Integer value);
/* Whether all of its bytes are constants, and if so the number that they make without a sign. */
bool is_constant_number(const Number *number, Integer *value);
/* Its count, but for constant zeros at the top; at least 1. */
unsigned significant_bytes(const Number *number);
/* Cut down, or extended by its sign, to so many bytes. */
Number resized(Emitter *emitter, Number number, unsigned count);
/* The same, in variables that the caller may change. */
Number scratch_copy(Emitter *emitter, Number number, unsigned count);
/* The same bytes, taken to lie in a range, and no more of them than that needs. */
Number known_within(Number number, Range range);
void assign_bytes(Emitter *emitter, const Number *to, const Number *from);
/* Each byte moves up by one, and `lowest` comes in. */
void shift_bytes_up(Emitter *emitter, const Number *number, Operand lowest);

Operand emit_byte(Emitter *emitter, Opcode op, Operand a, Operand b);
int64_t most_of_byte(const Emitter *emitter, Operand byte);
/* 1 or 0. */
Operand is_negative(Emitter *emitter, const Number *number);
/* Not zero if any of the first `count` bytes differ. */
Operand any_difference(Emitter *emitter, const Number *a, const Number *b, unsigned count);
Operand is_nonzero(Emitter *emitter, const Number *number);

/* A loop that runs `count` times. The code inside must not name `count`. */
typedef struct {
	Operand count, keeper;
	bool has_block;
} Repeat;

Repeat start_repeat(Emitter *emitter, Operand count);
void end_repeat(Emitter *emitter, Repeat repeat);

/* sums.c: these change `sum` in place, and `term` has as many bytes. */
/* Adds 1 or -1, or a power of two that divides the byte, and counts each wrap in `carry`. */
void step_byte(Emitter *emitter, Operand byte, int amount, Operand carry);
/* Gives the carry or borrow out of the top byte if that is wanted. */
Operand add_in_place(Emitter *emitter, const Number *sum, const Number *term, int sign,
                     bool wants_carry);
void complement_in_place(Emitter *emitter, const Number *number);
void negate_in_place(Emitter *emitter, const Number *number);

/* Each of these that takes a `count` gives that many low bytes of the exact result. */
Number wide_sum(Emitter *emitter, Number a, Number b, int sign, unsigned count);
Number wide_excess(Emitter *emitter, Number a, Number b);
Operand wide_compare(Emitter *emitter, Opcode comparison, Number a, Number b);

/* products.c */
Number wide_product(Emitter *emitter, Number a, Number b, unsigned count);
Number wide_shift_left(Emitter *emitter, Number a, Operand shift, unsigned count);

/* quotients.c */
typedef struct {
	Number quotient, remainder;
} Division;

/* Of a number that is not negative, by a constant from 2 to 255. */
Division divide_by_byte(Emitter *emitter, Number a, unsigned divisor);
Division wide_division(Emitter *emitter, Number a, Number b);
/* The quotient and remainder by 2^bits. */
Number high_bits(Emitter *emitter, Number a, unsigned bits, unsigned count);
Number low_bits(Emitter *emitter, Number a, unsigned bits, unsigned count);
Number wide_shift_right(Emitter *emitter, Number a, Operand shift);
void wide_print(Emitter *emitter, Number number);

/* bitwise.c */
Number wide_bitwise(Emitter *emitter, Opcode op, Number a, Number b, unsigned count);

#endif
