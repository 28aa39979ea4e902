/*
 * Name resolution, in one pass that meets each statement once however often it is expanded. A
 * function can call only those defined before it, so there is no recursion, and the size of every
 * call is known in advance: a program that is far too large is refused without being expanded.
 */
#include "cmd/bf-from-bfpp/resolve/define.h"

#include <stdlib.h>

/* The N of a name such as addN, or -1. */
static long constant_number(const char *name)
{
	if (strncmp(name, "add", 3) != 0 && strncmp(name, "dec", 3) != 0 &&
	    strncmp(name, "set", 3) != 0)
		return -1;
	if (!name[3] || name[3 + strspn(name + 3, "0123456789")] || (name[3] == '0' && name[4]))
		return -1;
	return strtol(name + 3, NULL, 10);
}

static void add_constant(Definer *definer, AnchoredMembers parameters, const char *name,
                         long number)
{
	Function *function = ARENA_NEW(&definer->program->arena, Function);
	int64_t amount = nearest_amount(name[0] == 'd' ? -number : number, 8);

	*function = (Function){
	    built_in(definer->program, name),
	    parameters,
	    .state = FUNCTION_READY,
	    .commands = (uint64_t)(llabs(amount) < SMALL_CONSTANT ? llabs(amount) : SMALL_CONSTANT),
	    .is_constant = true,
	    .sets = name[0] == 's',
	    .amount = (uint8_t)amount,
	};
	table_add(&definer->functions, &function->definition, &function->definition);
}

void definer_start(Definer *definer, BfppProgram *program, BfppExpander *expander)
{
	Member *members = arena_allocate(&program->arena, 2 * sizeof *members);
	AnchoredMembers parameters = {.members = {members, 2}};

	*definer = (Definer){program, expander, .functions = {program, .kind = "function"}};
	types_start(&definer->types, program);
	members[0] = (Member){built_in(program, "var").word, .type = definer->types.cell};
	members[1] = (Member){built_in(program, "tmp").word, .type = definer->types.cell};
	/* Of the 768 constants, only those that the source mentions are made. */
	for (Name name = 0; name < program->names.spellings.count; name++) {
		const char *text = names_text(&program->names, name);
		long number = constant_number(text);

		if (number >= 0 && number <= UINT8_MAX)
			add_constant(definer, parameters, text, number);
	}
}

static uint64_t define_statements(Definer *definer, BfppNode *node)
{
	uint64_t commands = 0;

	for (; node; node = node->next)
		commands = capped(commands + define_statement(definer, node));
	return commands;
}

static void define_function(Definer *definer, Function *function)
{
	const BfppProgram *program = definer->program;
	Definition *definition = &function->definition;
	const Definition *clash = table_clash(&definer->functions, definition);
	size_t errors = program->diag->errors;
	Provenance outer = definer->provenance;

	if (clash)
		report_clash(&definer->functions, diag_error, clash, definition);
	table_add(&definer->functions, definition, definition);
	size_t functions = definer->functions.locals.count;
	size_t types = definer->types.table.locals.count;
	definer->provenance = definition->provenance;
	resolve_layout(&definer->types, &function->parameters, true, definer->provenance);
	function->commands = define_statements(definer, function->body);
	definer->provenance = outer;
	table_drop_locals(&definer->functions, functions);
	table_drop_locals(&definer->types.table, types);

	bool good = check_function(definer->expander, function) && program->diag->errors == errors;
	function->state = good ? FUNCTION_READY : FUNCTION_BROKEN;
}

static void report_count(const BfppProgram *program, const BfppNode *node, const Function *function)
{
	const char *name = word_text(program, node->run->word);
	uint32_t wanted = function->parameters.members.count;

	diag_error(program->diag, node->span, "'%s' takes %lu argument%s, not %lu", name,
	           (unsigned long)wanted, wanted == 1 ? "" : "s", (unsigned long)node->run->count);
	if (function->is_constant)
		diag_hint(program->diag, "they are the cell to change and a scratch cell");
	else
		note_definition(program, &function->definition);
}

static uint64_t resolve_run(Definer *definer, const BfppNode *node)
{
	const BfppProgram *program = definer->program;
	RunStatement *run = node->run;
	const char *name = word_text(program, run->word);
	const Function *function =
	    (Function *)table_find(&definer->functions, run->word.name, definer->provenance);

	if (!function && constant_number(name) >= 0) {
		diag_error(program->diag, run->word.span, "unknown function '%s'", name);
		diag_hint(program->diag, "%.3s0 to %.3s255 are built in", name, name);
	} else if (!function) {
		table_report_unknown(&definer->functions, diag_error, run->word);
	} else if (function->state == FUNCTION_BEING_DEFINED) {
		diag_error(
		    program->diag, run->word.span,
		    "'%s' cannot call itself: functions are inlined, so there is no recursion",
		    name);
	} else if (run->count != function->parameters.members.count) {
		report_count(program, node, function);
	} else {
		run->function = function;
		return function->commands;
	}
	return 0;
}

static uint64_t count_commands(const BfppProgram *program, Span span)
{
	uint64_t count = 0;

	for (Offset at = span.start; at < span_end(span); at++)
		count += is_command(program->diag->source->text.items[at]);
	return count;
}

static uint64_t define_once(Definer *definer, BfppNode *node)
{
	switch (node->kind) {
	case NODE_COMMANDS:
		return count_commands(definer->program, node->span);
	case NODE_GROUP:
	case NODE_INCLUDE:
	case NODE_ASSUME_STABLE:
		return define_statements(definer, node->body);
	case NODE_LOOP:
	case NODE_UNSTABLE_LOOP:
		return define_statements(definer, node->body) + 2;
	case NODE_RUN:
		return resolve_run(definer, node);
	case NODE_DEBUG:
		return 1;
	case NODE_DECLARE:
		resolve_layout(&definer->types, node->layout, false, definer->provenance);
		break;
	case NODE_DEF:
		define_function(definer, node->function);
		break;
	case NODE_STRUCT:
		define_type(&definer->types, node->type);
		break;
	case NODE_UNDECLARE:
	case NODE_TO:
		break;
	}
	return 0;
}

uint64_t define_statement(Definer *definer, BfppNode *node)
{
	/* The parser has counted the levels; only the stack is in question. */
	check_nesting(&definer->program->stack, 0, "blocks", node->span, NULL);
	return capped(define_once(definer, node) * node->times);
}
