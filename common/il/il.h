/* The terms of the intermediate language, bf-il(5), for the front ends and for bf-gen. */
#ifndef IL_IL_H
#define IL_IL_H

#include "common/base/integer.h"

/* A constant, value, variable, array or text. The operands 0 to 255 are those constants. */
typedef uint32_t Operand;
#define NO_OPERAND UINT32_MAX

typedef uint32_t FunctionId;

typedef struct {
	uint8_t bytes;
	bool is_signed;
} NumberType;

typedef enum {
	ADD_TO,
	SUBTRACT_FROM,
	MULTIPLY_BY,
	DIVIDE_BY,    /* rounds down; x / 0 is 0 */
	REMAINDER_BY, /* has the divisor's sign; x % 0 is x */
	BITS_AND,
	BITS_OR,
	BITS_XOR,
	SHIFT_LEFT, /* a negative count is 0 */
	SHIFT_RIGHT,
	IS_EQUAL,
	IS_UNEQUAL,
	IS_LESS,
	IS_AT_LEAST,
	IS_GREATER,
	IS_AT_MOST,
} Operation;

typedef enum { SHOW_NUMBERS, SHOW_CHARACTERS, SHOW_GRID } Display;

typedef struct {
	bool checked;    /* build_check and indexes out of range stop the run */
	bool observable; /* named variables can be read and set between any two statements */
	bool traceable;  /* a debugger can follow statements, and the code is the same without -g */
	bool keeps_work; /* as under -g, a program that reads nothing never becomes just its output
	                  */
	bool ends_with_0, ends_with_255; /* the input; if neither is promised, both end it */
	bool marks_origins;
	bool lists; /* the output is the optimized instructions, not Brainfuck */
} CodegenOptions;

enum { MOST_ITEMS = 65535 }; /* of an array; and the most bytes of a text or a table */

/* A value that is needed whole has at most WHOLE_BITS and a sign. None is known past MOST_BITS. */
enum { WHOLE_BITS = 128, MOST_BITS = INTEGER_BITS - 8 };

/* An operation on constants. False if that is too wide for the operation or for the result. */
bool integer_operate(Operation operation, Integer a, Integer b, Integer *result);

#endif
