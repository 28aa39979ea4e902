/*
 * A64 jumps. A conditional one reaches 1 MiB, so its long form is the opposite test around a plain
 * jump, which reaches 128 MiB:
 *
 *     cbz w0, far    becomes    cbnz w0, next; b far; next:
 */
#include "cmd/bf-run/aarch64/encode.h"

enum { WORD = 4, CONDITIONAL_REACH = 1 << 20 };
enum { B = 0x14000000, B_COND = 0x54000000, CBZ = 0x34000000, CBNZ = 0x35000000 };

#define BL UINT32_C(0x94000000)
#define NOP UINT32_C(0xd503201f)

/* A Jump's `kind` holds both the A64JumpKind and its operand. */
enum { OPERANDS = 32 };

void a64_jump(Assembler *code, A64JumpKind kind, unsigned operand, Label label)
{
	put_jump(code, kind * OPERANDS + operand, kind < JUMP_ALWAYS ? 2 * WORD : WORD, label);
}

static uint8_t shortest_size(const Jump *jump, int64_t distance)
{
	return distance >= -CONDITIONAL_REACH && distance < CONDITIONAL_REACH ? WORD : jump->size;
}

static void write_word(uint8_t *out, uint32_t word)
{
	for (int i = 0; i < WORD; i++, word >>= 8)
		out[i] = (uint8_t)word;
}

static uint32_t in_words(int64_t distance, unsigned bits)
{
	return (uint32_t)(distance / WORD) & ((UINT32_C(1) << bits) - 1);
}

static void write_jump(const Jump *jump, int64_t distance, uint8_t *out)
{
	static const uint32_t opcodes[] = {B_COND, CBZ, CBNZ, B, BL, 0};
	A64JumpKind kind = (A64JumpKind)(jump->kind / OPERANDS);
	uint32_t word = opcodes[kind] | jump->kind % OPERANDS;

	if (kind == JUMP_AS_TABLE_ENTRY) {
		write_word(out, (uint32_t)distance);
	} else if (kind >= JUMP_ALWAYS) {
		write_word(out, word | in_words(distance, 26));
	} else if (jump->size == WORD) {
		write_word(out, word | in_words(distance, 19) << 5);
	} else {
		uint32_t opposite = word ^ (kind == JUMP_ON_FLAGS ? EQUAL ^ NOT_EQUAL : CBZ ^ CBNZ);

		write_word(out, opposite | in_words(jump->size, 19) << 5);
		write_word(out + WORD, B | in_words(distance - WORD, 26));
	}
}

static void write_padding(uint8_t *out, size_t size)
{
	for (size_t at = 0; at < size; at += WORD)
		write_word(out + at, NOP);
}

const JumpEncoding a64_jumps = {shortest_size, write_jump, write_padding};
