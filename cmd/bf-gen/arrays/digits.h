/* How many bits of a number go to or from a cursor at a time. */
#ifndef BF_GEN_DIGITS_H
#define BF_GEN_DIGITS_H

#include "cmd/bf-gen/analysis/frequency.h"

typedef struct {
	unsigned digit_bits; /* 0 if each byte goes whole */
	Cost cost;
} Transfer;

/* For an OP_ADVANCE, OP_RETREAT, OP_FETCH or OP_PUT of a number in this range. */
Transfer best_transfer(const Module *module, Opcode op, Operand array, Range range,
                       Frequency frequency);

#endif
