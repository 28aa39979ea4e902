#include "common/codegen/ir/listing.h"

#include <inttypes.h>

#include "common/source/debug_info.h"

enum { DEEPEST_INDENT = 40 };

/*
 * In a form, T, A and B are the operands, and D is T with its width; N is the number,
 * F the function of that number, and S the bytes.
 */
static const char *const forms[] = {
    [OP_COPY] = "D = A",
    [OP_ADD] = "D = A + B",
    [OP_SUBTRACT] = "D = A - B",
    [OP_MULTIPLY] = "D = A * B",
    [OP_DIVIDE] = "D = A / B",
    [OP_REMAINDER] = "D = A % B",
    [OP_AND] = "D = A & B",
    [OP_OR] = "D = A | B",
    [OP_XOR] = "D = A ^ B",
    [OP_SHIFT_LEFT] = "D = A << B",
    [OP_SHIFT_RIGHT] = "D = A >> B",
    [OP_EXCESS] = "D = max(A - B, 0)",
    [OP_EQUAL] = "D = A == B",
    [OP_UNEQUAL] = "D = A != B",
    [OP_LESS] = "D = A < B",
    [OP_AT_LEAST] = "D = A >= B",
    [OP_LOAD] = "D = A[B]",
    [OP_MATCH] = "D = A starts with S",
    [OP_FETCH] = "D = A[cursor + N]",
    [OP_COLLECT] = "D = result N",
    [OP_FILL] = "D = items S",
    [OP_STORE] = "T[A] = B",
    [OP_ADVANCE] = "advance T by A * N",
    [OP_RETREAT] = "move T back by N",
    [OP_REWIND] = "rewind T",
    [OP_PUT] = "T[cursor + N] = B",
    [OP_READ] = "D = read byte",
    [OP_READ_LINE] = "D = read line of at most N",
    [OP_PRINT_TEXT] = "print S",
    [OP_PRINT_BYTE] = "print byte A",
    [OP_PRINT_NUMBER] = "print number A",
    [OP_PRINT_STRING] = "print string A",
    [OP_PRINT_TRAIL] = "print A up to its cursor",
    [OP_RAW_INPUT] = "raw input A",
    [OP_RAW] = "raw S",
    [OP_BREAKPOINT] = "breakpoint",
    [OP_CALL] = "call F",
    [OP_NOTE] = "fail S",
    [OP_FUNCTION] = "function F",
    [OP_IF] = "if A != B",
    [OP_IF_EQUAL] = "if A == B",
    [OP_LOOP] = "loop",
    [OP_ELSE] = "else",
    [OP_WHILE] = "while A != B",
    [OP_END] = "end",
};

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
		buffer_printf(lister->text, "%" PRId32, instruction->number);
	else if (field == 'S')
		list_bytes(lister, instruction->bytes);
	else if (field != 'F')
		buffer_put(lister->text, field);
	else if (module->functions.items[instruction->number].name || !instruction->number)
		buffer_puts(lister->text, instruction->number
		                              ? module->functions.items[instruction->number].name
		                              : "main");
	else
		buffer_printf(lister->text, "routine_%" PRId32, instruction->number);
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
		    (op == OP_NOTE && instruction->other != NOTE_FAILURE))
			continue;
		depth -= is_bracket(op) && !opens_block(op);
		buffer_repeat(lister.text, ' ', 2 * MIN(depth, DEEPEST_INDENT));
		for (const char *field = forms[op]; *field; field++)
			list_field(&lister, instruction, *field);
		buffer_put(lister.text, '\n');
		depth += is_bracket(op) && op != OP_END;
		output_check(module->output, 0, place.span, place.call);
	}
	release(lister.names);
}
