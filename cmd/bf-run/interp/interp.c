/*
 * Direct-threaded code. Each instruction's work is a macro, from which single and fused handlers
 * are built. Where the compiler has label values, each handler jumps straight to the next one's
 * address, which gives the processor a separate branch to predict for each. Elsewhere it is a
 * switch.
 */
#include "cmd/bf-run/interp/interp.h"

#include <stddef.h>

#include "cmd/bf-run/interp/code.h"

/* Most scans stop within this many cells, before a faster method would pay. */
enum { SHORT_SCAN = 4 };
/* Steps of a walk that take as long as a call of its shortcut. */
enum { WALK_BREAK_EVEN = 128 };

#if defined __GNUC__ && !defined SWITCH_DISPATCH
#pragma GCC diagnostic ignored "-Wpedantic"
#define LABEL(first, name) first##_##name:
#define ADDRESS(first, name) &&first##_##name, /* NOLINT(bugprone-macro-parentheses) */
#define DISPATCH goto * at->handler            /* NOLINT(bugprone-macro-parentheses) */
#define START_DISPATCH                                                  \
	static const void *const handlers[] = {INSTRUCTIONS(ADDRESS)};  \
	for (size_t i = 0; i < code.count; i++)                         \
		code.items[i].handler = handlers[code.items[i].opcode]; \
	DISPATCH;
#define END_DISPATCH
#define SET_OPCODE(bytecode, kind) ((bytecode).handler = handlers[kind])
#else
#define LABEL(first, name) case CODE_##first##_##name:
#define DISPATCH goto dispatch
#define START_DISPATCH \
	dispatch:      \
	switch (at->opcode) {
#define END_DISPATCH }
#define SET_OPCODE(bytecode, kind) ((bytecode).opcode = (BytecodeKind)(kind))
#endif

#define SCALED(s) ((s).factor * p[(s).left] + (s).constant)
#define STEP_ADD(s) (p[(s).target] = (Cell)(p[(s).target] + (s).constant))
#define STEP_SET(s) (p[(s).target] = (Cell)(s).constant)
#define STEP_ADD_SCALED(s) (p[(s).target] = (Cell)(p[(s).target] + SCALED(s)))
#define STEP_COPY(s) (p[(s).target] = (Cell)SCALED(s))
#define STEP_ADD_AND_CLEAR(s) (STEP_ADD_SCALED(s), p[(s).left] = 0)
#define STEP_COPY_AND_CLEAR(s) (STEP_COPY(s), p[(s).left] = 0)

#define CHECK_POINTER                     \
	if ((uintptr_t)p - lowest > span) \
	goto off_tape
#define NEXT_AFTER(work) \
	work;            \
	at++;            \
	DISPATCH
#define JUMP_IF(condition)     \
	if (condition) {       \
		at = at->jump; \
		DISPATCH;      \
	}                      \
	at++;                  \
	DISPATCH

#define DO_ADD NEXT_AFTER(STEP_ADD(*at))
#define DO_SET NEXT_AFTER(STEP_SET(*at))
#define DO_ADD_SCALED NEXT_AFTER(STEP_ADD_SCALED(*at))
#define DO_COPY NEXT_AFTER(STEP_COPY(*at))
#define DO_ADD_AND_CLEAR NEXT_AFTER(STEP_ADD_AND_CLEAR(*at))
#define DO_COPY_AND_CLEAR NEXT_AFTER(STEP_COPY_AND_CLEAR(*at))
#define DO_JUMP        \
	at = at->jump; \
	DISPATCH
#define DO_IF_ZERO JUMP_IF(!p[at->target])
#define DO_IF_NONZERO JUMP_IF(p[at->target])
#define DO_IF_TEMPORARY_ZERO JUMP_IF(!temporaries[at->target - FIRST_TEMPORARY])
#define DO_IF_TEMPORARY_NONZERO JUMP_IF(temporaries[at->target - FIRST_TEMPORARY])
#define DO_READ NEXT_AFTER(p[at->target] = (Cell)port_get(port, p[at->target]))
#define DO_WRITE NEXT_AFTER(port_put(port, p[at->target]))
#define DO_WRITE_CONSTANT NEXT_AFTER(port_put(port, at->constant))
#define DO_TEMPORARY NEXT_AFTER(WITH_WIDTH(compute)(p, temporaries, at->op))
#define DO_END return STATUS_DONE
#define DO_MOVE        \
	p += at->left; \
	NEXT_AFTER(CHECK_POINTER)
#define DO_ENTER                                            \
	if (p[at->target] && --at->shortcut->countdown < 0) \
		goto take_shortcut;                         \
	DO_IF_ZERO
#define DO_WALK        \
	p += at->left; \
	CHECK_POINTER; \
	DO_IF_NONZERO
#define DO_SCAN                                                                 \
	p = WITH_WIDTH(scan)(shortcuts, p + at->target, at->left) - at->target; \
	NEXT_AFTER(CHECK_POINTER)

/* The operands are copied, or every store to a cell would force them to be read again. */
#define HANDLE_AROUND(name)                                                \
	{                                                                  \
		const Bytecode step = at[0], walk = at[1];                 \
		do {                                                       \
			STEP_##name(step);                                 \
			p += walk.left;                                    \
		} while ((uintptr_t)p - lowest <= span && p[walk.target]); \
	}                                                                  \
	at++;                                                              \
	NEXT_AFTER(CHECK_POINTER)
#define HANDLE_AFTER(step, name) \
	STEP_##step(*at);        \
	at++;                    \
	DO_##name
#define HANDLE_ONLY(name) DO_##name
#define HANDLE_ADD(name) HANDLE_AFTER(ADD, name)
#define HANDLE_SET(name) HANDLE_AFTER(SET, name)
#define HANDLE_ADD_SCALED(name) HANDLE_AFTER(ADD_SCALED, name)
#define HANDLE_COPY(name) HANDLE_AFTER(COPY, name)
#define HANDLE_ADD_AND_CLEAR(name) HANDLE_AFTER(ADD_AND_CLEAR, name)
#define HANDLE_COPY_AND_CLEAR(name) HANDLE_AFTER(COPY_AND_CLEAR, name)
#define HANDLER(first, name) LABEL(first, name) HANDLE_##first(name);

#define Cell uint8_t
#define WITH_WIDTH(name) name##_8
#include "cmd/bf-run/interp/loop.h"

#define Cell uint16_t
#define WITH_WIDTH(name) name##_16
#include "cmd/bf-run/interp/loop.h" /* NOLINT(readability-duplicate-include) */

#define Cell uint32_t
#define WITH_WIDTH(name) name##_32
#include "cmd/bf-run/interp/loop.h" /* NOLINT(readability-duplicate-include) */

Status interp_run(const Ir *ir, Run *run)
{
	Shortcuts shortcuts;

	shortcuts_find(&shortcuts, ir, run->machine.cell_bits / 8, WALK_BREAK_EVEN);
	Bytecodes code = interp_translate(ir, &shortcuts);
	Tape tape = tape_open(&run->machine, ir_slack(ir), 0);
	uint64_t reach = tape.reach + (uint64_t)ir->near;
	Status status;

	shortcuts.start = tape.start;
	shortcuts.reach = tape.reach;
	if (run->machine.cell_bits == 8)
		status = interpret_8(code, &shortcuts, &tape, reach, run);
	else if (run->machine.cell_bits == 16)
		status = interpret_16(code, &shortcuts, &tape, reach, run);
	else
		status = interpret_32(code, &shortcuts, &tape, reach, run);
	tape_close(&tape);
	shortcuts_release(&shortcuts);
	release(code.items);
	return status;
}
