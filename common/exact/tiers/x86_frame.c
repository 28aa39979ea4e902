#include "common/exact/tiers/x86_frame.h"

#include <stddef.h>

#include "common/exact/tiers/x86_encode.h"

static void load_frame(Buffer *out)
{
	put_op(out, 8, MOV_FROM, CELL, in_memory(FRAME, offsetof(NativeFrame, cell)));
	put_op(out, 8, MOV_FROM, STEPS_LEFT, in_memory(FRAME, offsetof(NativeFrame, steps_left)));
	put_op(out, 8, MOV_FROM, LOWEST, in_memory(FRAME, offsetof(NativeFrame, lowest)));
	put_op(out, 8, MOV_FROM, HIGHEST, in_memory(FRAME, offsetof(NativeFrame, highest)));
}

/* Six saved registers and two return addresses leave the stack aligned for the calls into C. */
X86Routines x86_put_routines(Buffer *out)
{
	static const unsigned saved[] = {RBX, RBP, R12, R13, R14, R15};
	X86Routines routines;

	put(out, ENDBR64, 4);
	for (size_t i = 0; i < COUNT_OF(saved); i++) {
		put(out, 0x41, saved[i] >= R12);
		put(out, PUSH_REGISTER | (saved[i] & 7), 1);
	}
	put_op(out, 8, MOV_FROM, FRAME, in_register(RDI));
	put_op(out, 8, MOV_FROM, BLOCKS, in_memory(FRAME, offsetof(NativeFrame, blocks)));
	put_op(out, 8, MOV_FROM, RAX, in_register(RSI));
	load_frame(out);
	put(out, JUMP_TO_RAX, 3);

	routines.exit = (uint32_t)out->count;
	for (size_t i = COUNT_OF(saved); i--;) {
		put(out, 0x41, saved[i] >= R12);
		put(out, POP_REGISTER | (saved[i] & 7), 1);
	}
	put(out, RETURN, 1);

	routines.write = (uint32_t)out->count;
	put_op(out, 4, MOVZX_BYTE, RSI, in_memory(CELL, 0));
	put_op(out, 8, MOV_FROM, RDI, in_memory(FRAME, offsetof(NativeFrame, io.state)));
	put_op(out, 4, INDIRECT, INDIRECT_CALL, in_memory(FRAME, offsetof(NativeFrame, io.write)));
	put(out, RETURN, 1);

	routines.leave = (uint32_t)out->count;
	put_op(out, 8, MOV_TO, CELL, in_memory(FRAME, offsetof(NativeFrame, cell)));
	put_op(out, 8, MOV_TO, STEPS_LEFT, in_memory(FRAME, offsetof(NativeFrame, steps_left)));
	put_op(out, 8, MOV_FROM, RDI, in_register(FRAME));
	put_op(out, 4, INDIRECT, INDIRECT_CALL, in_memory(FRAME, offsetof(NativeFrame, leave)));
	load_frame(out);
	put(out, RETURN, 1);
	return routines;
}
