/*
 * The interface between the code generator's shared half, in this folder, and the back end for one
 * processor. The shared half walks the IR, allocates registers and lays out jumps; the back end
 * selects and encodes instructions.
 */
#ifndef BF_RUN_JIT_BACKEND_H
#define BF_RUN_JIT_BACKEND_H

#include "cmd/bf-run/jit/assembler.h"
#include "cmd/bf-run/jit/cache.h"
#include "cmd/bf-run/port.h"
#include "common/shortcut/find.h"

typedef struct JitCompiler JitCompiler;

typedef struct {
	uintptr_t instruction;
	uintptr_t return_address; /* meaningful in a routine that has not touched the stack */
} FaultSite;

/* For a cell whose value is lowest + i, wrapped, entry i is where to go. */
typedef struct {
	int32_t lowest;
	uint32_t count;
	const Label *entries;
	Label otherwise;
} JumpTable;

typedef struct {
	/* False on another processor, and on a system that does not tell where a fault happened. */
	bool (*is_host)(void);
	/* From the third argument of a signal handler. */
	FaultSite (*fault_site)(const void *context);

	const JumpEncoding *jumps;
	/* In bytes, if jumps cannot span every size of code; else 0. */
	size_t longest_code;
	/* Cells within this many bytes of the pointer register have short addresses. */
	int32_t short_offset;

	/* The generated function is a void (*)(void *starting_cell). */
	void (*prologue)(JitCompiler *compiler);
	void (*epilogue)(JitCompiler *compiler);
	/* What the function calls, placed after it: `write`, `read` and `scans`. */
	void (*routines)(JitCompiler *compiler);

	/* Between a register and a slot's memory. A load zero-extends. None changes the cache. */
	void (*load)(JitCompiler *compiler, Register target, Slot slot);
	void (*store)(JitCompiler *compiler, Slot slot, Register source);
	void (*copy)(JitCompiler *compiler, Register target, Register source);
	void (*move_pointer)(JitCompiler *compiler, int32_t bytes);
	/* Reads the cell's memory, only so as to fault if it is off the tape. */
	void (*probe)(JitCompiler *compiler, Slot cell);
	void (*branch)(JitCompiler *compiler, Slot slot, bool if_zero, Label label);

	void (*jump)(JitCompiler *compiler, Label label);
	void (*jump_table)(JitCompiler *compiler, Slot cell, const JumpTable *table);
	/* Marks a place where a table's jump may land, for branch protection. */
	void (*landing_pad)(JitCompiler *compiler);

	/* For shortcuts: if (--*counter < 0) goto label */
	void (*count_down)(JitCompiler *compiler, int32_t *counter, Label label);
	/* pointer register = function(argument, pointer register). Cached registers may be lost. */
	void (*call)(JitCompiler *compiler, uintptr_t function, void *argument);

	/* Each compiles the current op. */
	void (*arithmetic)(JitCompiler *compiler);
	void (*input_output)(JitCompiler *compiler);
	void (*scan)(JitCompiler *compiler, Label routine);
} Backend;

/* Where the code for a source command starts. */
typedef struct {
	CodePlace place;
	Offset origin;
} CodeOrigin;

typedef struct {
	const Backend *backend;
	const Ir *ir;
	Port *port;
	const Shortcuts *shortcuts;
	unsigned width;        /* of a cell, in bytes */
	unsigned vector_bytes; /* if 0, the processor is asked when a scan first needs it */
	bool wants_origins;

	Assembler code;
	CodePlace routines; /* code from here on is called by the code before it */
	ARRAY(CodeOrigin) origins;
} JitJob;

/* What the call of a loop's shortcut needs to know of the loop's code. */
typedef struct {
	Shortcut *shortcut;
	Label start, top, after;
	int32_t bias;
	RegisterCache at_top, at_end;
} ShortcutCall;

struct JitCompiler {
	JitJob *job;
	const Backend *backend;
	Assembler *code;
	unsigned width;
	const Op *op, *end; /* the op being compiled, and the end of all */
	int32_t bias;       /* the pointer register is this many cells right of the IR's pointer */

	RegisterCache cache;
	uint32_t locked; /* registers that the op is using */
	uint32_t next_victim;
	RegisterCache
	    carried; /* what the innermost loop keeps in registers from one iteration to the next */
	int32_t carried_by; /* how far that loop moves at the end of an iteration */
	uint32_t sunk;      /* those of its registers whose stores are left until it ends */
	uint32_t dirty;     /* registers that are newer than their cell's memory, in such a loop */

	const Op
	    *last_rung;    /* where the ladder of the latest jump table ends, until it is reached */
	Label rung_target; /* where that table goes for the next rung */

	/* What finished_ifs will answer at the next case of the same ladder, to save a search. */
	const Op *next_case_end;
	size_t ifs_after_next_case;

	Label write, read;
	Label scans[2 * IR_LONGEST_STRIDE + 1]; /* by stride; 0 for one that no scan has */
	int32_t scan_count;                     /* before the current op */
	ARRAY(ShortcutCall) shortcut_calls;
};

/* Fills in the job's code, ready for assembler_layout. */
void jit_compile(JitJob *job);
/* Blames the op for faults in the code that follows. */
void note_origin(JitCompiler *compiler, const Op *op);
void compile_shortcut_calls(JitCompiler *compiler);
/* What the code for an OP_EVENT calls. */
void *jit_pass_event(const Op *event, void *pointer);

/* From the pointer register, in bytes. */
static inline int32_t cell_offset(const JitCompiler *compiler, Slot cell)
{
	return (cell - compiler->bias) * (int32_t)compiler->width;
}

/* A constant of the cells' width as the nearest to zero, which has the shortest encoding. */
static inline int32_t as_signed(const JitCompiler *compiler, uint32_t value)
{
	return signed_value(value, compiler->job->ir->mask);
}

/* From the stack pointer: the frame starts with four bytes for each temporary. */
static inline int32_t spill_offset(Slot temporary)
{
	return 4 * (temporary - FIRST_TEMPORARY);
}

enum { SPILL_AREA = 4 * IR_TEMPORARIES };

#endif
