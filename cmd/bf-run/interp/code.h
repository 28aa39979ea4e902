/* The interpreter's instructions: the IR with common neighbours fused and branches resolved. */
#ifndef RUN_INTERP_CODE_H
#define RUN_INTERP_CODE_H

#include "common/shortcut/find.h"

/* Steps touch only cells and always go on to the next instruction. */
#define STEPS(X, with)                                                             \
	X(with, ADD)            /* target += constant */                           \
	X(with, SET)            /* target = constant */                            \
	X(with, ADD_SCALED)     /* target += factor * left + constant */           \
	X(with, COPY)           /* target = factor * left + constant */            \
	X(with, ADD_AND_CLEAR)  /* target += factor * left + constant; left = 0 */ \
	X(with, COPY_AND_CLEAR) /* target = factor * left + constant; left = 0 */

/* After a step, any of these runs without a dispatch of its own. */
#define FOLLOWERS(X, with)                                                   \
	X(with, ADD)                                                         \
	X(with, SET)                                                         \
	X(with, ADD_SCALED)                                                  \
	X(with, COPY)                                                        \
	X(with, ADD_AND_CLEAR)                                               \
	X(with, COPY_AND_CLEAR)                                              \
	X(with, IF_ZERO)    /* jump if target is zero */                     \
	X(with, ENTER)      /* as IF_ZERO, for a loop that has a shortcut */ \
	X(with, IF_NONZERO) /* jump if it is not */                          \
	X(with, WALK)       /* move by left, and then as IF_NONZERO */       \
	X(with, SCAN)

#define UNFUSED(X, with)                                                      \
	X(with, JUMP)                                                         \
	X(with, MOVE)                                                         \
	X(with, READ)                                                         \
	X(with, WRITE)                                                        \
	X(with, WRITE_CONSTANT)                                               \
	X(with, TEMPORARY) /* an operation of the IR that uses a temporary */ \
	X(with, IF_TEMPORARY_ZERO)                                            \
	X(with, IF_TEMPORARY_NONZERO)                                         \
	X(with, END)

/* X(first, name) for every instruction, where `first` is ONLY, a step, or AROUND. */
#define AFTER_STEP(X, step) FOLLOWERS(X, step)
#define INSTRUCTIONS(X)                                                 \
	FOLLOWERS(X, ONLY)                                              \
	STEPS(AFTER_STEP, X)                                            \
	STEPS(X, AROUND) /* a whole loop of that one step and a WALK */ \
	UNFUSED(X, ONLY)

#define OPCODE(first, name) CODE_##first##_##name,
typedef enum { INSTRUCTIONS(OPCODE) } BytecodeKind;
#undef OPCODE

enum {
	STEP_COUNT = CODE_ONLY_IF_ZERO,
	FOLLOWER_COUNT = CODE_ADD_ADD,
};

typedef struct Bytecode {
	union {
		BytecodeKind opcode;
		const void *handler; /* replaces the opcode where the compiler has label values */
	};
	Slot target, left;
	union {
		struct {
			uint32_t factor, constant;
		};
		const struct Bytecode *jump;
	};
	union {
		const Op *op;
		Shortcut *shortcut; /* of an ENTER */
	};
} Bytecode;

typedef struct {
	Bytecode *items;
	size_t count;
} Bytecodes;

Bytecodes interp_translate(const Ir *ir, const Shortcuts *shortcuts);

#endif
