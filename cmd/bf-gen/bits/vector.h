/*
 * Arithmetic on vectors: numbers that have a cell for each bit, in the bank that sequences/bank.h
 * describes. As in wide/number.h, a routine never changes its operands.
 */
#ifndef BF_GEN_VECTOR_H
#define BF_GEN_VECTOR_H

#include "cmd/bf-gen/wide/number.h"

/* No vector has more bytes. */
enum { WIDEST_VECTOR = 12 };

/* The low `width` bits of a vector or constant. Those past them follow from the sign. */
typedef struct {
	Operand operand;
	unsigned width;
	Range range;
} Bits;

typedef struct {
	Bits quotient, remainder;
} BitsDivision;

/* vector.c. Widths and `rows` are in bits, and those of variables are multiples of 8. */
Operand new_vector(Module *module, unsigned rows);
/* A vector or constant whose first rows are those of the number. */
Operand low_rows(Emitter *emitter, Bits number, unsigned rows);
Instruction *emit_walk(Emitter *emitter, Opcode op, Operand to, Operand a, Operand b,
                       unsigned rows);
/* to = a * 2^shift, rounded down and cut to the rows of `to`. */
void emit_shift(Emitter *emitter, Operand to, Operand a, int shift);
void assign_bits(Emitter *emitter, Operand vector, Bits number);
/* A vector that the caller may change. */
Operand vector_copy(Emitter *emitter, Bits number, unsigned rows);
/* A byte that is 1 or 0. */
Operand sign_of_bits(Emitter *emitter, Bits number);
Bits bytes_to_bits(Emitter *emitter, Number number);
Number bits_to_bytes(Emitter *emitter, Bits number, unsigned count);

/* arithmetic.c. Each that takes `rows` gives that many low bits of the exact result. */
/* A sum, a product, a bit operation, or a quotient or remainder by a power of two. */
Bits bits_operation(Emitter *emitter, Opcode op, Bits a, Bits b, unsigned rows);
Bits bits_shift(Emitter *emitter, Opcode op, Bits a, Operand count, unsigned rows);
Operand bits_compare(Emitter *emitter, Opcode comparison, Bits a, Bits b);
/* The divisor is not negative. */
BitsDivision bits_division(Emitter *emitter, Bits a, Bits b);
/* The additions and subtractions that a product by this constant takes. */
unsigned count_signed_digits(Integer factor, unsigned rows);

#endif
