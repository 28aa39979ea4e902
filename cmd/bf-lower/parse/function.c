/* Functions. Their headings are read first, so that one can be called before its definition. */
#include "cmd/bf-lower/mistakes/mistakes.h"

static bool is_typed(const Word *word)
{
	return word->name <= KEYWORD_TEXT && is_parentheses(word->next);
}

/* The one word of a phrase, or NULL. */
static const Word *only_word(const Phrase *phrase)
{
	const Word *word = without_parentheses(phrase->first);

	return word && !word->next ? word : NULL;
}

static SbfSymbol *parse_function_name(SbfParser *parser, const Phrase *phrase)
{
	const Word *first = without_parentheses(phrase->first), *name = only_word(phrase);
	const Type *type = &void_type;

	if (first && is_typed(first) && first->name == KEYWORD_TEXT) {
		diag_error(parser->diag, first->span,
		           "a function's result is a number; let it fill a text of the top level");
		return NULL;
	}
	if (first && is_typed(first) && !first->next->next && first->next->count == 1) {
		type = &number_types[first->name];
		name = only_word(first->next->phrases);
	}
	if (name)
		return new_symbol(parser, name, SYMBOL_FUNCTION, type);
	diag_error(parser->diag, first ? first->span : phrase->opener,
	           "a function starts with its name, or u8(name) if it has a result: %s",
	           built_in_form(KEYWORD_FUNCTION));
	return NULL;
}

static bool parse_parameter(SbfParser *parser, Routine *routine, const Word *type,
                            const Phrase *phrase)
{
	const Word *name = only_word(phrase), *first = phrase->first;

	if (type->name == KEYWORD_TEXT || (first && is_parentheses(first->next))) {
		diag_error(parser->diag, first ? first->span : phrase->opener,
		           "a parameter is one number; for an array or a text, use a macro or a "
		           "variable of the top level");
		return false;
	}
	if (!name) {
		if (!refuse_commas(parser, type->next))
			diag_error(parser->diag, first ? first->span : phrase->opener,
			           "a parameter is just a name, as in u8(a; b)");
		return false;
	}
	SbfSymbol *parameter = new_symbol(parser, name, SYMBOL_VARIABLE, &number_types[type->name]);
	if (parameter)
		PUSH(routine->parameters, parameter);
	return parameter != NULL;
}

static bool parse_parameters(SbfParser *parser, Routine *routine, const Word *word)
{
	check_nesting(&parser->reader->stack, 0, "parentheses", word ? word->span : (Span){0},
	              NULL);
	for (; word; word = word->next) {
		if (is_parentheses(word) && word->count == 1) {
			if (!parse_parameters(parser, routine, word->phrases->first))
				return false;
			continue;
		}
		if (!is_typed(word)) {
			diag_error(
			    parser->diag, word->span,
			    "parameters are declared with their types, as in u8(a; b) i16(c)");
			return false;
		}
		for (const Phrase *phrase = word->next->phrases; phrase; phrase = phrase->next)
			if (!parse_parameter(parser, routine, word, phrase))
				return false;
		word = word->next;
	}
	return true;
}

static void collect_function(SbfParser *parser, const Word *definition)
{
	const Word *operands = definition->next;
	Routine *routine = ARENA_NEW(&parser->reader->arena, Routine);

	if (operands->count == 3)
		routine->symbol = parse_function_name(parser, operands->phrases);
	if (!routine->symbol) {
		for (const Word *word = operands->phrases->first; word; word = word->next)
			excuse_word(parser, word);
		return;
	}
	routine->symbol->routine = routine;
	bind_symbol(parser, routine->symbol);
	routine->is_malformed = !parse_parameters(parser, routine, operands->phrases->next->first);
	routine->index = (uint32_t)parser->functions.count;
	PUSH(parser->functions, routine);
	*map_slot(&parser->function_numbers, definition->span.start) =
	    (uint32_t)parser->functions.count;
}

void collect_functions(SbfParser *parser, const Word *words)
{
	for (const Word *word = words; word; word = word->next)
		if (word->name == KEYWORD_FUNCTION && is_parentheses(word->next))
			collect_function(parser, word);
}

static bool has_result(const Routine *routine)
{
	return routine->symbol->type != &void_type;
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

static SyntaxNode *parse_function_body(SbfParser *parser, const Routine *routine,
                                       const Phrase *phrase)
{
	size_t errors = parser->diag->errors;

	if (!has_result(routine))
		return parse_body(parser, phrase);
	SyntaxNode *body = parse_phrase(parser, phrase);
	check_fit(parser, body, routine->symbol->type, routine->symbol, diag_warning);
	if (body->type->kind != TYPE_VOID)
		return as_number(parser, body);
	if (parser->diag->errors == errors)
		report_missing_result(parser, routine, body);
	return body;
}

SyntaxNode *parse_function(SbfParser *parser, const Word *name)
{
	uint32_t number = map_get(&parser->function_numbers, name->span.start);
	const Phrase *parameters = name->next->phrases->next;

	if (parser->depth)
		diag_error(
		    parser->diag, name->span,
		    "a function stands at the top level, outside all parentheses and macros");
	if (!number) {
		excuse_word(parser, name->next);
		return error_node(parser, name);
	}
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	Routine *routine = parser->routine = parser->functions.items[number - 1];
	node->symbol = routine->symbol;
	if (routine->is_malformed)
		for (const Word *word = parameters->first; word; word = word->next)
			excuse_word(parser, word);
	for (size_t i = 0; i < routine->parameters.count; i++)
		bind_symbol(parser, routine->parameters.items[i]);
	add_child(node, parse_function_body(parser, routine, parameters->next));
	parser->routine = NULL;
	return node;
}

SyntaxNode *parse_return(SbfParser *parser, const Word *name)
{
	Routine *routine = parser->routine;
	bool has_value = argument_count(name->next) > 0;

	if (!routine) {
		diag_error(
		    parser->diag, name->span,
		    "this 'return' is in no function; a macro gives the value that it ends with");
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
	if (has_value) {
		add_child(node, parse_number(parser, name->next->phrases));
		check_fit(parser, node->last, routine->symbol->type, routine->symbol, diag_warning);
	}
	node->symbol = routine->symbol;
	node->diverges = routine->returns_value = true;
	parser->returns++;
	return node;
}

SyntaxNode *parse_call(SbfParser *parser, const Word *name, Routine *callee)
{
	const Word *arguments = name->next;
	uint32_t count = argument_count(arguments);
	CallSite site = {callee, name->span};

	if (callee->is_malformed)
		return error_node(parser, name);
	if (count != callee->parameters.count) {
		if (!refuse_commas(parser, arguments)) {
			diag_error(parser->diag, name->span,
			           "'%s' takes %zu argument%s, and is given %lu",
			           callee->symbol->spelling, callee->parameters.count,
			           callee->parameters.count == 1 ? "" : "s", (unsigned long)count);
			note_declaration(parser->diag, callee->symbol);
		}
		return error_node(parser, name);
	}
	SyntaxNode *node = new_node(parser, NODE_CALL, callee->symbol->type, name);
	node->symbol = callee->symbol;
	callee->is_called = true;
	const Phrase *phrase = arguments->phrases;
	for (uint32_t i = 0; i < count; i++, phrase = phrase->next) {
		const SbfSymbol *parameter = callee->parameters.items[i];

		add_child(node, parse_number(parser, phrase));
		check_fit(parser, node->last, parameter->type, parameter, diag_warning);
	}
	if (parser->routine)
		PUSH(parser->routine->calls, site);
	else
		PUSH(parser->top_level_calls, site);
	return node;
}
