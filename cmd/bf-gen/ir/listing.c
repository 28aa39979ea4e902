#include "cmd/bf-gen/ir/listing.h"

#include <inttypes.h>

#include "common/source/debug_info.h"

enum { DEEPEST_INDENT = 40 };

typedef struct {
	const Module *module;
	const uint8_t *widths;
	const char **names; /* by operand */
	Buffer *text;
} Lister;

static void list_operand(const Lister *lister, Operand operand)
{
	if (!is_variable(operand)) {
		buffer_puts(lister->text,
		            integer_digits(constant_integer(lister->module, operand)).text);
		return;
	}
	VariableKind kind = variable_of(lister->module, operand)->kind;
	const char *name = lister->names[operand]   ? lister->names[operand]
	                   : kind == KIND_PARAMETER ? "argument"
	                   : kind == KIND_RESULT    ? "result"
	                                            : "t";
	buffer_printf(lister->text, "%s_%" PRIu32, name, operand - FIRST_VARIABLE);
}

static void list_bytes(const Lister *lister, Span bytes)
{
	buffer_put(lister->text, '"');
	for (Offset at = bytes.start; at < span_end(bytes); at++) {
		unsigned char byte = (unsigned char)lister->module->pool.items[at];

		if (byte == '\n')
			buffer_puts(lister->text, "\\n");
		else
			buffer_printf(lister->text,
			              byte < ' ' || byte > '~' || byte == '"' || byte == '\\'
			                  ? "\\x%02x"
			                  : "%c",
			              byte);
	}
	buffer_put(lister->text, '"');
}

static void list_field(const Lister *lister, const Instruction *instruction, char field)
{
	const Module *module = lister->module;

	if (field == 'T' || field == 'D')
		list_operand(lister, instruction->to);
	else if (field == 'A' || field == 'B')
		list_operand(lister, field == 'A' ? instruction->a : instruction->b);
	else if (field == 'N')
		buffer_printf(lister->text, "%" PRId32, instruction->immediate);
	else if (field == 'M')
		buffer_printf(lister->text, "%d", instruction->small_immediate);
	else if (field == 'R' || field == 'H')
		buffer_printf(lister->text, "%d",
		              field == 'R' ? instruction->rows : instruction->shift);
	else if (field == 'V')
		buffer_printf(lister->text, "%d", instruction->saved);
	else if (field == 'S')
		list_bytes(lister, instruction->bytes);
	else if (field != 'F')
		buffer_put(lister->text, field);
	else if (module->functions.items[instruction->function].name || !instruction->function)
		buffer_puts(lister->text, instruction->function
		                              ? module->functions.items[instruction->function].name
		                              : "main");
	else
		buffer_printf(lister->text, "routine_%" PRId32, instruction->function);
	if (field == 'D')
		buffer_printf(lister->text, ":%d", 8 * lister->widths[instruction->to]);
}

void list_module(const Module *module, const uint8_t *widths)
{
	Lister lister = {module, widths, allocate(module->variables.count, sizeof(char *)),
	                 &module->output->text};
	size_t depth = 0;

	for (size_t i = 1; i < module->symbols.count; i++)
		lister.names[module->symbols.items[i].variable] = module->symbols.items[i].name;
	for (size_t at = 0; at < module->code.count; at++) {
		const Instruction *instruction = &module->code.items[at];
		SourcePlace place = module->places.items[instruction->place];
		Opcode op = instruction->op;

		if ((op == OP_ELSE && instruction[1].op == OP_END) ||
		    (op == OP_NOTE && instruction->note_kind != NOTE_FAILURE))
			continue;
		depth -= is_bracket(op) && !opens_block(op);
		buffer_repeat(lister.text, ' ', 2 * MIN(depth, DEEPEST_INDENT));
		for (const char *field = opcode_table[op].form; *field; field++)
			list_field(&lister, instruction, *field);
		buffer_put(lister.text, '\n');
		depth += is_bracket(op) && op != OP_END;
		output_check(module->output, 0, place.span, place.call);
	}
	release(lister.names);
}
