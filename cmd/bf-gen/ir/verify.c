/*
 * Each instruction is held against its row of the opcode table, its brackets, and the neighbours
 * that it relies on. That takes linear time and little of it, so every build does it after every
 * pass: a broken invariant stops the compiler where it would have made wrong code.
 */
#include "cmd/bf-gen/ir/verify.h"

#include <stdlib.h>

#include "common/base/complain.h"

static bool fits_letter(const Module *module, CodeStage stage, Operand operand, char letter)
{
	if (letter == '-')
		return operand == 0;
	if (!is_variable(operand))
		return strchr("cnx", letter) &&
		       (operand < FIRST_VARIABLE ||
		        ((stage < STAGE_BYTES || letter == 'x') &&
		         operand - FIRST_CONSTANT < module->constants.count));
	if (operand >= module->variables.count || letter == 'c')
		return false;
	const Variable *variable = variable_of(module, operand);

	return variable->is_vector == (letter == 'w' || letter == 'x') &&
	       (variable->is_vector || variable->is_array == (letter == 'a')) &&
	       (stage < STAGE_BYTES || (variable->type.bytes == 1 && !variable->type.is_signed));
}

static const char *check_fields(const Module *module, CodeStage stage, const Instruction *checked)
{
	const OpcodeInfo *info = &opcode_table[checked->op];
	Operand operands[] = {checked->to, checked->a, checked->b};

	if (checked->op == OP_NOTHING || stage < info->first_stage || stage > info->last_stage)
		return "its opcode is not legal at this stage";
	for (size_t i = 0; i < COUNT_OF(operands); i++)
		if (!fits_letter(module, stage, operands[i], info->operands[i]))
			return "an operand is of the wrong kind";
	if (checked->place >= module->places.count || checked->range_a >= module->ranges.count ||
	    checked->range_b >= module->ranges.count ||
	    span_end(checked->bytes) > module->pool.count)
		return "it refers past the end of a table";
	if (strchr(info->form, 'F') && (size_t)checked->function >= module->functions.count)
		return "there is no such function";
	if (info->operands[0] == 'w' && checked->rows > variable_of(module, checked->to)->length)
		return "it has more rows than its result";
	if (stage >= STAGE_INDEXED && ((checked->op == OP_LOAD && is_variable(checked->b)) ||
	                               (checked->op == OP_STORE && is_variable(checked->a))))
		return "its index varies, but it has no cursor";
	return NULL;
}

static const char *check_bracket(const Module *module, size_t at)
{
	const Instruction *code = module->code.items;
	Block block = block_at(module, at);
	Opcode kind = code[block.open].op;

	if (at != block.open && at != block.middle && at != block.close)
		return "its block has too many brackets";
	if (at != block.open)
		return NULL;
	if (block.close <= block.middle || code[block.close].op != OP_END)
		return "its block has no end";
	if (code[block.middle].op != (kind == OP_FUNCTION ? kind
	                              : kind == OP_LOOP   ? OP_WHILE
	                                                  : OP_ELSE))
		return "its block has the wrong middle";
	return NULL;
}

/* `event` is the last instruction before it that has an effect or is a bracket. */
static const char *check_neighbours(const Module *module, const Instruction *checked, Opcode event)
{
	if (checked->has_twin && !is_twin_division(checked, checked + 1))
		return "its twin does not follow it";
	if (reads_result(module, checked) && event != OP_CALL)
		return "it takes a result, but does not follow a call";
	if (checked->op == OP_COLLECT && event != OP_RAW && event != OP_READ_LINE)
		return "it follows nothing that has results";
	if (event == OP_RAW_INPUT && (is_bracket(checked->op) || has_effect(checked->op)) &&
	    checked->op != OP_RAW_INPUT && checked->op != OP_RAW)
		return "it comes between raw code and its input";
	return NULL;
}

const char *find_fault(const Module *module, CodeStage stage, size_t *at)
{
	const Instruction *code = module->code.items;
	Opcode event = OP_END;
	size_t depth = 0;

	for (*at = 0; *at < module->code.count; ++*at) {
		const Instruction *checked = &code[*at];
		const char *fault = check_fields(module, stage, checked);

		if (!fault && (checked->op == OP_FUNCTION) != (depth == 0))
			fault = "functions, and nothing else, stand at the top level";
		if (!fault && is_bracket(checked->op))
			fault = check_bracket(module, *at);
		if (fault || (fault = check_neighbours(module, checked, event)))
			return fault;
		depth += opens_block(checked->op);
		depth -= checked->op == OP_END;
		if (is_bracket(checked->op) ||
		    (has_effect(checked->op) && checked->op != OP_POP && checked->op != OP_SLIDE &&
		     checked->op != OP_RESTORE))
			event = checked->op;
	}
	return NULL;
}

void verify_module(const Module *module, CodeStage stage, const char *pass)
{
	size_t at;
	const char *fault = find_fault(module, stage, &at);

	if (!fault)
		return;
	complain("internal error: after the pass %s, instruction %zu, '%s': %s", pass, at,
	         opcode_table[module->code.items[at].op].form, fault);
	abort();
}
