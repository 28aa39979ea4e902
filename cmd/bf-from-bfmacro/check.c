/*
 * Macros and constants hold in the whole program, so names are settled only after all is parsed.
 * Every definition is checked, whether or not it is called. A body may use no symbol but its
 * parameters, so the symbols that need a value are those in the calls of the top level.
 */
#include "cmd/bf-from-bfmacro/program.h"

static void report_unknown_macro(const BfmacroProgram *program, const Statement *call)
{
	Nearest nearest = {.word = names_text(&program->names, call->name)};

	if (!diag_error(program->diag, call->span, "unknown macro '%s'", nearest.word))
		return;
	for (Name name = 0; name < program->symbols.count; name++)
		if (macro_named(program, name)->kind != MACRO_UNDEFINED)
			nearest_offer(&nearest, names_text(&program->names, name));
	diag_suggest(program->diag, &nearest);
}

static void check_call(const BfmacroProgram *program, const Statement *call)
{
	const BfmacroDefinition *macro = macro_named(program, call->name);
	unsigned long wanted = macro->parameters.count, given = call->arguments.count;

	if (macro->kind == MACRO_UNDEFINED) {
		report_unknown_macro(program, call);
	} else if (wanted != given) {
		diag_error(program->diag, call->span, "'%s' takes %lu argument%s, not %lu",
		           names_text(&program->names, call->name), wanted, wanted == 1 ? "" : "s",
		           given);
		if (macro->kind == MACRO_DEFINED)
			diag_note(program->diag, macro->span, "it is defined here");
	}
}

static void declare_parameters(BfmacroProgram *program, const BfmacroDefinition *macro)
{
	for (uint32_t i = 0; i < macro->parameters.count; i++) {
		const BfmacroArgument *parameter = argument_at(program, macro->parameters, i);

		if (parameter->kind == ARGUMENT_NUMBER) {
			diag_error(program->diag, parameter->span, "a parameter must be a name");
			continue;
		}
		BfmacroSymbol *symbol = &program->symbols.items[parameter->name];
		if (symbol->parameter)
			diag_warning(program->diag, parameter->span,
			             "'%s' is already a parameter; this one hides the first",
			             names_text(&program->names, parameter->name));
		symbol->parameter = i + 1;
	}
}

static void forget_parameters(BfmacroProgram *program, const BfmacroDefinition *macro)
{
	for (uint32_t i = 0; i < macro->parameters.count; i++) {
		const BfmacroArgument *parameter = argument_at(program, macro->parameters, i);

		if (parameter->kind != ARGUMENT_NUMBER)
			program->symbols.items[parameter->name].parameter = 0;
	}
}

static void report_free_symbol(const BfmacroProgram *program, const BfmacroDefinition *macro,
                               const BfmacroArgument *symbol)
{
	Nearest nearest = {.word = names_text(&program->names, symbol->name)};

	if (!diag_error(program->diag, symbol->span,
	                "'%s' is not a parameter of '%.*s'; a macro gets its symbols as arguments",
	                nearest.word, (int)macro->span.length, text_at(program, macro->span)))
		return;
	for (uint32_t i = 0; i < macro->parameters.count; i++) {
		const BfmacroArgument *parameter = argument_at(program, macro->parameters, i);

		if (parameter->kind != ARGUMENT_NUMBER)
			nearest_offer(&nearest, names_text(&program->names, parameter->name));
	}
	diag_suggest(program->diag, &nearest);
}

static void resolve_arguments(BfmacroProgram *program, const BfmacroDefinition *macro,
                              const Statement *call)
{
	for (uint32_t i = 0; i < call->arguments.count; i++) {
		BfmacroArgument *argument = argument_at(program, call->arguments, i);

		if (argument->kind == ARGUMENT_NUMBER)
			continue;
		uint32_t parameter = program->symbols.items[argument->name].parameter;
		if (parameter) {
			argument->kind = ARGUMENT_PARAMETER;
			argument->value = parameter - 1;
		} else {
			report_free_symbol(program, macro, argument);
		}
	}
}

static void check_definition(BfmacroProgram *program, const BfmacroDefinition *macro)
{
	declare_parameters(program, macro);
	for (uint32_t i = 0; i < macro->body.count; i++) {
		const Statement *statement = body_at(program, macro, i);

		if (statement->kind == STATEMENT_CALL) {
			check_call(program, statement);
			resolve_arguments(program, macro, statement);
		}
	}
	forget_parameters(program, macro);
}

void check(BfmacroProgram *program)
{
	for (size_t i = 0; i < program->definitions.count; i++)
		check_definition(program, macro_named(program, program->definitions.items[i]));
	for (size_t i = 0; i < program->top_level.count; i++)
		if (program->top_level.items[i].kind == STATEMENT_CALL)
			check_call(program, &program->top_level.items[i]);
}

static void bind_symbol(BfmacroProgram *program, BfmacroArgument *argument, int64_t *last_given)
{
	BfmacroSymbol *symbol = &program->symbols.items[argument->name];

	while (!symbol->bound) {
		symbol->value = ++*last_given;
		symbol->bound = !map_get(&program->assigned, (uint64_t)symbol->value);
	}
	argument->value = symbol->value;
}

void bind_symbols(BfmacroProgram *program)
{
	int64_t last_given = 0;

	for (size_t i = 0; i < program->top_level.count; i++) {
		ItemSlice arguments = program->top_level.items[i].arguments;

		for (uint32_t j = 0; j < arguments.count; j++)
			if (argument_at(program, arguments, j)->kind == ARGUMENT_SYMBOL)
				bind_symbol(program, argument_at(program, arguments, j),
				            &last_given);
	}
}
