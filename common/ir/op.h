/* One operation of the IR, which ir.h describes. The shortcuts that bf-to-c copies out use it too.
 */
#ifndef IR_OP_H
#define IR_OP_H

#include <stdbool.h>
#include <stdint.h>

#include "common/base/attributes.h"

enum {
	IR_TEMPORARIES = 32,
	IR_LONGEST_STRIDE = 64, /* of a scan */
	IR_LOOK_AHEAD = 1024,   /* cells beyond `near` that a scan or a pass may read */
	IR_FOOTPRINT = 1 << 27, /* no program is long enough to reach a cell further away */
};

typedef int32_t Slot;

#define FIRST_TEMPORARY (INT32_MAX - IR_TEMPORARIES)

typedef enum {
	OP_ADD,        /* target += constant */
	OP_SET,        /* target = constant */
	OP_ADD_SCALED, /* target += factor * left + constant; left is not the target */
	OP_COPY,       /* target = factor * left + constant */
	OP_NONZERO,    /* target = left != 0; this and the next four set a temporary */
	OP_TRIANGLE,   /* target = 0 + 1 + ... + (left - 1) */
	OP_PRODUCT,    /* target = left * right */
	OP_MINIMUM,    /* target = the lesser of left and right */
	OP_QUOTIENT,   /* target = left / right, or 0 if right is 0 */

	OP_READ,           /* into target */
	OP_WRITE,          /* from target */
	OP_WRITE_CONSTANT, /* of constant */
	OP_EVENT,          /* tells the number in constant to whoever inserted it */
	OP_MOVE,           /* pointer += distance */
	OP_SCAN,           /* while (target) move by distance */

	OP_IF,       /* target is not zero */
	OP_UNLESS,   /* target is zero */
	OP_LOOP,     /* while target is not zero */
	OP_ELSE,     /* ends an OP_IF or OP_UNLESS, and opens the block that runs instead */
	OP_END_IF,   /* ends OP_UNLESS and OP_ELSE too */
	OP_END_LOOP, /* has its loop's target */
} OpKind;

typedef struct {
	uint8_t kind;
	bool moves;    /* of a bracket: there is a move or a scan inside */
	bool is_guard; /* of an `if` that the optimizer made: it should stay a branch */
	Slot target;
	union {
		Slot left;
		int32_t distance;
		uint32_t partner; /* of a bracket: the other one; of an OP_ELSE: its end */
	};
	union {
		Slot right;
		uint32_t factor;
	};
	uint32_t constant;
	uint32_t origin; /* the offset in the source of the command to blame */
} Op;

static inline bool is_temporary(Slot slot)
{
	return slot >= FIRST_TEMPORARY;
}

/* An inserted store to such a cell is there to fault if it is not mapped, so it is never dead. */
static inline bool is_footprint(Slot slot)
{
	return !is_temporary(slot) && (slot > IR_FOOTPRINT || slot < -IR_FOOTPRINT);
}

/* What is stored there. A precise footprint must stay under its conditions. */
enum { ROUGH_FOOTPRINT = 1, PRECISE_FOOTPRINT };

/* For sets of temporaries; 0 for a cell. */
static inline uint32_t temporary_bit(Slot slot)
{
	return is_temporary(slot) ? UINT32_C(1) << (slot - FIRST_TEMPORARY) : 0;
}

/* An operation on the same target that has no other operand than a constant. */
static inline Op op_with_constant(Op op, OpKind kind, uint32_t constant)
{
	return (Op){
	    .kind = (uint8_t)kind, .target = op.target, .constant = constant, .origin = op.origin};
}

static inline bool op_is_arithmetic(const Op *op)
{
	return op->kind <= OP_QUOTIENT;
}

static inline bool op_is_input_output(const Op *op)
{
	return op->kind >= OP_READ && op->kind <= OP_EVENT;
}

static inline bool op_opens(const Op *op)
{
	return op->kind >= OP_IF && op->kind <= OP_ELSE;
}

static inline bool op_closes(const Op *op)
{
	return op->kind >= OP_ELSE;
}

/* Whether a bracket that tests this value goes on after its partner. */
static inline bool op_jumps(const Op *op, uint32_t tested)
{
	return !tested == (op->kind == OP_IF || op->kind == OP_LOOP);
}

static inline bool op_reads_left(const Op *op)
{
	return op->kind >= OP_ADD_SCALED && op->kind <= OP_QUOTIENT;
}

static inline bool op_reads_right(const Op *op)
{
	return op->kind >= OP_PRODUCT && op->kind <= OP_QUOTIENT;
}

/* Whether it needs the value that its target had. */
static inline bool op_reads_target(const Op *op)
{
	if (op_is_arithmetic(op))
		return op->kind == OP_ADD || op->kind == OP_ADD_SCALED;
	return op->kind != OP_WRITE_CONSTANT && op->kind != OP_EVENT && op->kind != OP_MOVE &&
	       op->kind != OP_ELSE && op->kind != OP_END_IF;
}

static inline bool op_writes_target(const Op *op)
{
	return op->kind <= OP_READ;
}

/* The set of temporaries that are live before an operation, from those live after it. */
static inline uint32_t temporaries_live_before(const Op *op, uint32_t live)
{
	live &= op_writes_target(op) ? ~temporary_bit(op->target) : UINT32_MAX;
	live |= op_reads_target(op) ? temporary_bit(op->target) : 0;
	live |= op_reads_left(op) ? temporary_bit(op->left) : 0;
	return live | (op_reads_right(op) ? temporary_bit(op->right) : 0);
}

/* The value of an operation from OP_NONZERO to OP_QUOTIENT, before wrapping. */
static inline uint32_t op_compute(OpKind kind, uint32_t left, uint32_t right)
{
	switch (kind) {
	case OP_NONZERO:
		return left != 0;
	case OP_TRIANGLE:
		return (uint32_t)((uint64_t)left * (left - 1) / 2);
	case OP_PRODUCT:
		return left * right;
	case OP_MINIMUM:
		return MIN(left, right);
	default:
		return right ? left / right : 0;
	}
}

/* A wrapped value as the signed number nearest to zero. */
static inline int32_t signed_value(uint32_t value, uint32_t mask)
{
	return (value & mask) > mask / 2 ? -(int32_t)(~value & mask) - 1 : (int32_t)(value & mask);
}

#endif
