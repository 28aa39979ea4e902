/*
 * Every jump starts long and every alignment at its widest. Shortening a jump can then only bring
 * labels nearer, so a jump that once fits in a byte always will.
 */
#include <string.h>

#include "cmd/bf-run/x86/encode.h"

enum { SHORT_JUMP = 2, LONG_JUMP = 5, LONG_BRANCH = 6, SHORTENING_ROUNDS = 2, LONGEST_NOP = 8 };

Label x86_new_label(Assembler *code)
{
	PUSH(code->labels, (CodePlace){0});
	return (Label)code->labels.count - 1;
}

CodePlace x86_here(const Assembler *code)
{
	return (CodePlace){(uint32_t)code->bytes.count, (uint32_t)code->jumps.count};
}

void x86_bind(Assembler *code, Label label)
{
	code->labels.items[label] = x86_here(code);
}

void x86_jump(Assembler *code, JumpKind kind, Label label)
{
	PUSH(code->jumps, (Jump){.at = (uint32_t)code->bytes.count,
	                         .label = label,
	                         .kind = (uint8_t)kind,
	                         .size = kind < ALWAYS ? LONG_BRANCH : LONG_JUMP});
}

void x86_align(Assembler *code, uint32_t boundary)
{
	x86_jump(code, AS_ALIGNMENT, boundary);
	LAST(code->jumps).size = (uint8_t)(boundary - 1);
}

size_t x86_offset(const Assembler *code, CodePlace place)
{
	return (size_t)place.bytes + code->jumps.items[place.jumps].extra;
}

static int64_t distance_of(const Assembler *code, const Jump *jump)
{
	return (int64_t)x86_offset(code, code->labels.items[jump->label]) -
	       ((int64_t)jump->at + jump[1].extra);
}

static void add_up(Assembler *code, bool aligning)
{
	uint32_t extra = 0;

	for (Jump *jump = code->jumps.items; jump < code->jumps.items + code->jumps.count; jump++) {
		if (aligning && jump->kind == AS_ALIGNMENT)
			jump->size = (uint8_t)((0 - (jump->at + extra)) % jump->label);
		jump->extra = extra;
		extra += jump->size;
	}
}

size_t x86_layout(Assembler *code)
{
	CodePlace end = x86_here(code);

	/* So that every place has a jump after it. */
	x86_align(code, 1);
	for (int round = 0; round < SHORTENING_ROUNDS; round++) {
		add_up(code, false);
		for (Jump *jump = code->jumps.items; jump < &LAST(code->jumps); jump++) {
			int64_t distance =
			    jump->kind <= ALWAYS ? distance_of(code, jump) : INT32_MAX;

			if (distance >= INT8_MIN && distance <= INT8_MAX)
				jump->size = SHORT_JUMP;
		}
	}
	add_up(code, true);
	return x86_offset(code, end);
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
		part = size < LONGEST_NOP ? size : LONGEST_NOP;
		memcpy(out, nops[part], part);
	}
}

static void write_jump(const Assembler *code, const Jump *jump, uint8_t *out)
{
	const uint8_t *end = out + jump->size;
	uint64_t distance = (uint64_t)distance_of(code, jump);

	if (jump->size == SHORT_JUMP) {
		*out++ = jump->kind == ALWAYS ? 0xeb : 0x70 | jump->kind;
	} else if (jump->size == LONG_JUMP) {
		*out++ = jump->kind == ALWAYS ? 0xe9 : 0xe8;
	} else {
		*out++ = 0x0f;
		*out++ = 0x80 | jump->kind;
	}
	for (; out < end; distance >>= 8)
		*out++ = (uint8_t)distance;
}

void x86_write(const Assembler *code, uint8_t *out)
{
	uint32_t done = 0;

	for (size_t i = 0; i < code->jumps.count; i++) {
		const Jump *jump = &code->jumps.items[i];

		memcpy(out + done + jump->extra, code->bytes.items + done, jump->at - done);
		done = jump->at;
		if (jump->kind == AS_ALIGNMENT)
			write_padding(out + done + jump->extra, jump->size);
		else
			write_jump(code, jump, out + done + jump->extra);
	}
}

void x86_release(Assembler *code)
{
	release(code->bytes.items);
	release(code->jumps.items);
	release(code->labels.items);
}
