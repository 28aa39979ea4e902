/*
 * Branch relaxation, from long to short: on x86-64 a 6-byte "jz" whose label turns out to be within
 * 127 bytes becomes a 2-byte one. Every jump starts in its longest form and all padding at its
 * widest. Shortening then only brings labels nearer, so a short form that reaches once always will,
 * and the rounds can stop before the fixpoint.
 */
#include "cmd/bf-run/jit/assembler.h"

#include <string.h>

enum { SHORTENING_ROUNDS = 2 };

Label new_label(Assembler *code)
{
	PUSH(code->labels, (CodePlace){0});
	return (Label)code->labels.count - 1;
}

CodePlace assembler_here(const Assembler *code)
{
	return (CodePlace){(uint32_t)code->bytes.count, (uint32_t)code->jumps.count};
}

void bind_label(Assembler *code, Label label)
{
	code->labels.items[label] = assembler_here(code);
}

void put_jump(Assembler *code, unsigned kind, unsigned size, Label label)
{
	PUSH(code->jumps, (Jump){.at = (uint32_t)code->bytes.count,
	                         .label = label,
	                         .kind = (uint16_t)kind,
	                         .size = (uint8_t)size});
}

void put_alignment(Assembler *code, uint32_t boundary)
{
	put_jump(code, ALIGNMENT_KIND, boundary - 1, boundary);
}

size_t assembler_offset(const Assembler *code, CodePlace place)
{
	return (size_t)place.bytes + code->jumps.items[place.jumps].extra;
}

static int64_t distance_of(const Assembler *code, const Jump *jump)
{
	return (int64_t)assembler_offset(code, code->labels.items[jump->label]) -
	       ((int64_t)jump->at + jump->extra);
}

static void assign_offsets(Assembler *code, bool trims_padding)
{
	uint32_t extra = 0;

	for (Jump *jump = code->jumps.items; jump < code->jumps.items + code->jumps.count; jump++) {
		if (trims_padding && jump->kind == ALIGNMENT_KIND)
			jump->size = (uint8_t)((0 - (jump->at + extra)) % jump->label);
		jump->extra = extra;
		extra += jump->size;
	}
}

size_t assembler_layout(Assembler *code)
{
	CodePlace end = assembler_here(code);

	/* A sentinel, so that every place has a jump after it. */
	put_alignment(code, 1);
	for (int round = 0; round < SHORTENING_ROUNDS; round++) {
		assign_offsets(code, false);
		for (Jump *jump = code->jumps.items; jump < &LAST(code->jumps); jump++)
			if (jump->kind != ALIGNMENT_KIND)
				jump->size =
				    code->encoding->shortest_size(jump, distance_of(code, jump));
	}
	assign_offsets(code, true);
	return assembler_offset(code, end);
}

void assembler_write(const Assembler *code, uint8_t *out)
{
	uint32_t done = 0;

	for (size_t i = 0; i < code->jumps.count; i++) {
		const Jump *jump = &code->jumps.items[i];
		uint8_t *place = out + jump->at + jump->extra;

		memcpy(out + done + jump->extra, code->bytes.items + done, jump->at - done);
		done = jump->at;
		if (jump->kind == ALIGNMENT_KIND)
			code->encoding->write_padding(place, jump->size);
		else
			code->encoding->write(jump, distance_of(code, jump), place);
	}
}

void assembler_release(Assembler *code)
{
	release(code->bytes.items);
	release(code->jumps.items);
	release(code->labels.items);
}
