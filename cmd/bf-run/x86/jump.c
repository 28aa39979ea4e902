/* x86-64 jumps, with a displacement of one byte or four, and padding. */
#include <string.h>

#include "cmd/bf-run/x86/encode.h"

enum { SHORT_JUMP = 2, BARE_OFFSET = 4, LONG_JUMP = 5, LONG_BRANCH = 6, LONGEST_NOP = 8 };

void x86_jump(Assembler *code, X86JumpKind kind, Label label)
{
	put_jump(code, kind,
	         kind < ALWAYS       ? LONG_BRANCH
	         : kind == AS_OFFSET ? BARE_OFFSET
	                             : LONG_JUMP,
	         label);
}

/* The processor counts a displacement from the end of the instruction. */
static uint8_t shortest_size(const Jump *jump, int64_t distance)
{
	int64_t displacement = distance - jump->size;
	bool fits = displacement >= INT8_MIN && displacement <= INT8_MAX;

	return fits && jump->kind <= ALWAYS ? SHORT_JUMP : jump->size;
}

static void write_jump(const Jump *jump, int64_t distance, uint8_t *out)
{
	const uint8_t *end = out + jump->size;
	uint64_t displacement = (uint64_t)(distance - jump->size);

	if (jump->size == SHORT_JUMP) {
		*out++ = (uint8_t)(jump->kind == ALWAYS ? 0xeb : 0x70 | jump->kind);
	} else if (jump->size == LONG_JUMP) {
		*out++ = jump->kind == ALWAYS ? 0xe9 : 0xe8;
	} else if (jump->size == LONG_BRANCH) {
		*out++ = 0x0f;
		*out++ = (uint8_t)(0x80 | jump->kind);
	}
	for (; out < end; displacement >>= 8)
		*out++ = (uint8_t)displacement;
}

static void write_padding(uint8_t *out, size_t size)
{
	static const char *const nops[] = {
	    "",
	    "\x90",
	    "\x66\x90",
	    "\x0f\x1f\0",
	    "\x0f\x1f\x40\0",
	    "\x0f\x1f\x44\0\0",
	    "\x66\x0f\x1f\x44\0\0",
	    "\x0f\x1f\x80\0\0\0\0",
	    "\x0f\x1f\x84\0\0\0\0\0",
	};

	for (size_t part; size; size -= part, out += part) {
		part = MIN(size, LONGEST_NOP);
		memcpy(out, nops[part], part);
	}
}

const JumpEncoding x86_jumps = {shortest_size, write_jump, write_padding};
