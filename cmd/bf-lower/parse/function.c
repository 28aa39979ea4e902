/*
 * The bodies of functions. One with references is checked anew for each choice of types that its
 * calls make, once its definition has been passed and the statement at hand is done.
 */
#include "cmd/bf-lower/mistakes/mistakes.h"

static bool has_result(const Routine *routine)
{
	return routine->symbol->type != &void_type;
}

static const Type *referred_type(const SyntaxNode *argument)
{
	if (argument->kind == NODE_STRING || argument->symbol->has_no_room)
		return &literal_type;
	return argument->type == &exact_type ? &copied_number_type : argument->type;
}

static bool suits(const Instance *instance, const SyntaxNode *argument)
{
	for (SbfSymbol *const *parameter = instance->parameters; argument;
	     argument = argument->next, parameter++)
		if ((*parameter)->kind == SYMBOL_REFERENCE &&
		    !same_type((*parameter)->type, referred_type(argument)))
			return false;
	return true;
}

/* `call` is NULL unless the function has references. */
static Instance *new_instance(SbfParser *parser, Routine *routine, const SyntaxNode *call)
{
	Arena *arena = &parser->reader->arena;
	Instance *instance = ARENA_NEW(arena, Instance);
	const SyntaxNode *argument = call ? call->first : NULL;

	*instance =
	    (Instance){routine, routine->instances,
	               arena_allocate(arena, routine->parameters.count * sizeof(SbfSymbol *)),
	               .index = parser->instance_count++};
	if (call)
		instance->call = (Call){parser->instance && parser->routine->has_references
		                            ? &parser->instance->call
		                            : NULL,
		                        routine->symbol->spelling, call->word->span, 0};
	for (size_t i = 0; i < routine->parameters.count; i++) {
		SbfSymbol *parameter = instance->parameters[i] = ARENA_NEW(arena, SbfSymbol);

		*parameter = *routine->parameters.items[i];
		if (argument && parameter->kind == SYMBOL_REFERENCE)
			parameter->type = referred_type(argument);
		argument = argument ? argument->next : NULL;
	}
	routine->instances = instance;
	if (routine->is_defined)
		PUSH(parser->unchecked, instance);
	return instance;
}

Instance *instance_for(SbfParser *parser, Routine *routine, const SyntaxNode *call)
{
	uint32_t count = 0;

	if (!routine->has_references)
		return routine->instances ? routine->instances
		                          : new_instance(parser, routine, NULL);
	for (Instance *instance = routine->instances; instance; instance = instance->next, count++)
		if (suits(instance, call->first))
			return instance;
	if (count < MAX_COPIES)
		return new_instance(parser, routine, call);
	report_too_many_copies(parser->diag, routine, call->word->span);
	return NULL;
}

static void report_missing_result(SbfParser *parser, const Routine *routine, const SyntaxNode *body)
{
	const SbfSymbol *symbol = routine->symbol;

	if (!routine->returns_value)
		diag_error(parser->diag, symbol->span,
		           "'%s' has a type but gives no result; end it with a value, or use "
		           "return(value)",
		           symbol->spelling);
	else if (!body->diverges)
		diag_warning(parser->diag, symbol->span,
		             "'%s' may reach its end without a result, and then gives 0; end it "
		             "with a value",
		             symbol->spelling);
}

static SyntaxNode *parse_function_body(SbfParser *parser, const Routine *routine)
{
	const Phrase *phrase = routine->definition->next->phrases->next->next;
	size_t errors = parser->diag->errors;

	if (!has_result(routine))
		return parse_body(parser, phrase);
	SyntaxNode *body = parse_phrase(parser, phrase);
	if (body->type->kind != TYPE_VOID)
		return as_type(parser, body, routine->symbol->type, routine->symbol->spelling,
		               diag_warning);
	if (parser->diag->errors == errors && !routine->is_malformed)
		report_missing_result(parser, routine, body);
	return body;
}

void check_instances(SbfParser *parser)
{
	for (size_t next = 0; next < parser->unchecked.count; next++) {
		Instance *instance = parser->instance = parser->unchecked.items[next];
		Routine *routine = parser->routine = instance->routine;
		uint32_t nodes = parser->nodes;

		parser->diag->within = instance->call.name ? &instance->call : NULL;
		for (size_t i = 0; i < routine->parameters.count; i++)
			bind_symbol(parser, instance->parameters[i]);
		instance->body = parse_function_body(parser, routine);
		warn_of_lost_changes(parser, instance);
		instance->weight = parser->nodes - nodes;
	}
	parser->unchecked.count = 0;
	parser->diag->within = NULL;
	parser->instance = NULL;
	parser->routine = NULL;
}

static void check_names(SbfParser *parser, const Word *word)
{
	for (; word; word = word->next) {
		check_nesting(&parser->reader->stack, 0, "parentheses", word->span, NULL);
		if (is_parentheses(word))
			for (const Phrase *phrase = word->phrases; phrase; phrase = phrase->next)
				check_names(parser, phrase->first);
		if (!is_name(parser->diag, word) || word->binding || means_built_in(word))
			continue;
		parser->at = NULL;
		report_unknown_word(parser, word);
	}
}

void check_uncalled_functions(SbfParser *parser)
{
	for (size_t i = 0; i < parser->functions.count; i++) {
		const Routine *routine = parser->functions.items[i];

		if (!routine->instances && !routine->is_malformed)
			check_names(parser, routine->definition->next->phrases->next->next->first);
	}
}

SyntaxNode *parse_function(SbfParser *parser, const Word *name)
{
	Routine *routine = defined_by(parser, name);

	if (parser->depth)
		diag_error(
		    parser->diag, name->span,
		    "a function stands at the top level, outside all parentheses and macros");
	if (!routine) {
		excuse_word(parser, name->next);
		return error_node(parser, name);
	}
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	node->symbol = routine->symbol;
	need_heading(parser, routine);
	if (routine->is_malformed)
		for (const Word *word = name->next->phrases->next->first; word; word = word->next)
			excuse_word(parser, word);
	if (!routine->has_references)
		instance_for(parser, routine, NULL);
	for (Instance *instance = routine->instances; instance; instance = instance->next)
		PUSH(parser->unchecked, instance);
	routine->is_defined = true;
	return node;
}

SyntaxNode *parse_return(SbfParser *parser, const Word *name)
{
	Routine *routine = parser->routine;
	bool has_value = argument_count(name->next) > 0;

	if (!routine) {
		diag_error(parser->diag, name->span,
		           "this 'return' is in no function; a macro gives the value that it ends "
		           "with, and exit() ends the program");
		return error_node(parser, name);
	}
	const char *function = routine->symbol->spelling;
	if (has_value != has_result(routine)) {
		if (has_value)
			diag_error(
			    parser->diag, name->span,
			    "'%s' has no result; for one, define it as function(u8(%s); ...)",
			    function, function);
		else
			diag_error(parser->diag, name->span,
			           "'%s' has a result, so write return(value)", function);
		return error_node(parser, name);
	}
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	if (has_value)
		add_child(node, as_type(parser, parse_phrase(parser, name->next->phrases),
		                        routine->symbol->type, function, diag_warning));
	node->diverges = routine->returns_value = true;
	parser->jumps++;
	return node;
}
