/* The figures are rounded from the code that the sequences and the wide routines come to. */
#include "cmd/bf-gen/passes/cost.h"

#include "cmd/bf-gen/analysis/liveness.h"

enum { PER_CALL = 50, PER_BYTE_PASSED = 14, PER_BLOCK = 60, PER_FUNCTION = 60 };
enum { CROWD = 64, MOST_BLOCKS_COUNTED = 16 };

static uint64_t wide_size(Opcode op, uint64_t bytes, bool by_constant, bool is_signed)
{
	switch (op) {
	case OP_MULTIPLY:
		return bytes * (by_constant ? 50 : 130);
	case OP_DIVIDE:
	case OP_REMAINDER:
		return (by_constant ? 140 + 20 * bytes : 200 * bytes) +
		       (is_signed ? 150 * bytes : 0);
	case OP_AND:
	case OP_OR:
	case OP_XOR:
		return 170 + 30 * bytes;
	case OP_PRINT_NUMBER:
		return 220 + 35 * bytes + (is_signed ? 60 + 40 * bytes : 0);
	case OP_COPY:
		return 12 * bytes;
	default:
		return bytes * (by_constant ? 25 : 60);
	}
}

static uint64_t byte_size(Opcode op, bool by_constant, Range a)
{
	switch (op) {
	case OP_MULTIPLY:
	case OP_DIVIDE:
	case OP_REMAINDER:
	case OP_LESS:
	case OP_AT_LEAST:
		return by_constant ? 45 : 80;
	case OP_AND:
	case OP_OR:
	case OP_XOR:
		return 150;
	case OP_PRINT_NUMBER:
		return most_of(a) < 10 ? 30 : 100;
	default:
		return by_constant ? 8 : 20;
	}
}

uint64_t estimate_size(const Module *module, const Instruction *instruction)
{
	Opcode op = instruction->op;

	if (op == OP_PRINT_TEXT || op == OP_FILL || op == OP_MATCH)
		return (op == OP_MATCH ? 100 : 20) + 11 * (uint64_t)instruction->bytes.length;
	if (op == OP_RAW)
		return instruction->bytes.length;
	if (op == OP_CALL)
		return PER_CALL;
	if (op == OP_ELSE || op == OP_END || op == OP_NOTE || op == OP_ASSUME || op == OP_FUNCTION)
		return 0;
	if (!is_arithmetic(op) && !is_bracket(op) && op != OP_PRINT_NUMBER)
		return op == OP_PRINT_BYTE || op == OP_READ || op == OP_COLLECT ? 6 : 80;

	Range a = range_of_a(module, instruction), b = range_of_b(module, instruction);
	NumberType type = type_for(range_hull(a, b));
	if (op == OP_MULTIPLY)
		type = type_for(exact_result(module, instruction));
	if (has_trait(op, TRAIT_MODULAR) && !has_trait(op, TRAIT_BITWISE) &&
	    variable_of(module, instruction->to)->type.bytes < type.bytes)
		type = variable_of(module, instruction->to)->type;
	if (type.bytes == 1 && !(type.is_signed && (is_division(op) || op == OP_PRINT_NUMBER)))
		return byte_size(op, !is_variable(instruction->b), a);
	if (is_division(op) && is_exact(b) && power_of_two(b.least) >= 0)
		return 40 * (uint64_t)type.bytes;
	return wide_size(op, type.bytes, range_within(b, between(0, 32)) && is_exact(b),
	                 type.is_signed);
}

size_t peak_live_bytes(Module *module)
{
	Liveness liveness = find_liveness(module);
	size_t moments = moment_of(module->code.count);
	int64_t *changes = allocate(moments + 1, sizeof *changes), live = 0, peak = 0;

	for (Operand operand = FIRST_VARIABLE; operand < module->variables.count; operand++) {
		const Variable *variable = variable_of(module, operand);
		Life life = liveness.lives[operand];

		if (life.last && !variable->is_array && !is_mailbox(variable)) {
			changes[life.first] += type_for(variable->range).bytes;
			changes[life.pinned ? moments : life.last] -=
			    type_for(variable->range).bytes;
		}
	}
	for (size_t moment = 0; moment < moments; moment++) {
		live += changes[moment];
		peak = MAX(live, peak);
	}
	release(changes);
	release_liveness(&liveness);
	return (size_t)peak;
}

bool is_crowded(size_t live_bytes)
{
	return live_bytes > CROWD;
}

/* A block that opened before the last call is around that one too, and has been counted. */
void add_call_site(const Module *module, CallTally *sites, size_t at)
{
	size_t bracket = module->code.items[at].stretch;

	for (int i = 0; i < MOST_BLOCKS_COUNTED && block_kind(module, bracket) != OP_FUNCTION &&
	                block_at(module, bracket).open > sites->last;
	     i++, bracket = module->code.items[bracket].stretch)
		sites->blocks++;
	sites->calls++;
	sites->last = at;
}

/* In a crowd, the mailboxes and the dispatcher are a long way from most callers. */
bool is_worth_calling(uint64_t size, CallTally sites, uint64_t bytes, size_t live_bytes)
{
	uint64_t travel = is_crowded(live_bytes) ? 2 * live_bytes * (bytes + 1) : 0;

	return sites.calls * size > size + PER_FUNCTION + PER_BLOCK * sites.blocks +
	                                sites.calls * (PER_CALL + PER_BYTE_PASSED * bytes + travel);
}
