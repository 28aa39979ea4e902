/*
 * The headings of functions. One may be called before its definition, so its heading is parsed when
 * it is first needed.
 */
#include "cmd/bf-lower/mistakes/mistakes.h"

/* The one word of a phrase, or NULL. */
static const Word *only_word(const Phrase *phrase)
{
	const Word *word = without_parentheses(phrase->first);

	return word && !word->next ? word : NULL;
}

/* The "u8" of "u8(name)", or NULL. */
static const Word *result_word(const Word *definition)
{
	const Word *first = without_parentheses(definition->next->phrases->first);

	return first && first->kind == WORD_PLAIN && is_parentheses(first->next) &&
	               !first->next->next && first->next->count == 1
	           ? first
	           : NULL;
}

/* NULL if the definition does not start as it should. */
static const Word *function_name(const Word *definition)
{
	const Word *result = result_word(definition);

	return only_word(result ? result->next->phrases : definition->next->phrases);
}

static SbfSymbol *parse_function_name(SbfParser *parser, const Word *definition)
{
	const Word *name = function_name(definition), *result = result_word(definition);
	const Phrase *phrase = definition->next->phrases;

	if (result && result->spelling == KEYWORD_TEXT)
		diag_error(parser->diag, result->span,
		           "a function's result is a number or a record; let it fill a text that "
		           "it takes as ref(t)");
	else if (name)
		return new_symbol(parser, name, SYMBOL_FUNCTION, &void_type);
	else
		diag_error(parser->diag, phrase->first ? phrase->first->span : phrase->opener,
		           "a function starts with its name, or u8(name) if it has a result: %s",
		           built_in_form(KEYWORD_FUNCTION));
	return NULL;
}

static void collect_function(SbfParser *parser, const Word *definition)
{
	SbfSymbol *symbol =
	    definition->next->count == 3 ? parse_function_name(parser, definition) : NULL;

	if (!symbol) {
		for (const Word *word = definition->next->phrases->first; word; word = word->next)
			excuse_word(parser, word);
		return;
	}
	symbol->routine = ARENA_NEW(&parser->reader->arena, Routine);
	*symbol->routine =
	    (Routine){symbol, definition, .index = (uint32_t)parser->functions.count};
	bind_symbol(parser, symbol);
	PUSH(parser->functions, symbol->routine);
}

void collect_functions(SbfParser *parser, const Word *words)
{
	for (const Word *word = words; word; word = word->next)
		if (word->spelling == KEYWORD_FUNCTION && is_parentheses(word->next))
			collect_function(parser, word);
}

Routine *defined_by(const SbfParser *parser, const Word *definition)
{
	const Word *name = function_name(definition);
	const SbfSymbol *symbol = name ? meaning_of(parser, name) : NULL;

	return symbol && symbol->routine && symbol->routine->definition == definition
	           ? symbol->routine
	           : NULL;
}

static bool add_parameter(SbfParser *parser, Routine *routine, Declarator member)
{
	const char *name = word_text(parser->reader, member.name);
	bool is_reference = member.base == &void_type, is_text = member.base == &literal_type;

	if (member.count != is_text || member.is_open) {
		if (is_text && !member.count)
			diag_error(
			    parser->diag, member.name->span,
			    "write ref(%s) for the caller's own text, or text(%s(80)) for a copy",
			    name, name);
		else
			diag_error(parser->diag, member.name->span,
			           "an array is passed by reference, whatever its sizes: write "
			           "just ref(%s)",
			           name);
		return false;
	}
	SbfSymbol *parameter =
	    new_symbol(parser, member.name, is_reference ? SYMBOL_REFERENCE : SYMBOL_VARIABLE,
	               is_reference ? &error_type : declared_type(parser, member, NULL));
	if (!parameter)
		return false;
	PUSH(routine->parameters, parameter);
	routine->has_references |= is_reference;
	return true;
}

static bool parse_heading(SbfParser *parser, Routine *routine)
{
	const Word *result = result_word(routine->definition);
	const Type *type = result ? type_named(parser, result) : &void_type;
	Declarators members = {0};
	bool is_good = type && (!result || type != &void_type);

	routine->symbol->type = is_good ? type : &error_type;
	if (!is_good) {
		report_untyped(parser, result, NULL);
		return false;
	}
	is_good = parse_members(parser, routine->definition->next->phrases->next->first,
	                        "parameter", &members);
	for (size_t i = 0; i < members.count && is_good; i++)
		is_good = add_parameter(parser, routine, members.items[i]);
	release(members.items);
	return is_good;
}

/* What is parsed in between stands at the top level, wherever the cursor is. */
static SbfParser leave_for_top_level(SbfParser *parser)
{
	SbfParser before = *parser;

	parser->depth = 0;
	parser->flow = (Flow){0};
	parser->routine = NULL;
	parser->loop_breaks = NULL;
	parser->reads_heading = true;
	return before;
}

static void come_back(SbfParser *parser, const SbfParser *before)
{
	parser->at = before->at;
	parser->depth = before->depth;
	parser->flow = before->flow;
	parser->routine = before->routine;
	parser->loop_breaks = before->loop_breaks;
	parser->reads_heading = before->reads_heading;
}

void need_heading(SbfParser *parser, Routine *routine)
{
	if (routine->has_heading)
		return;
	SbfParser before = leave_for_top_level(parser);
	const Call *within = parser->diag->within;

	parser->diag->within = NULL;
	routine->has_heading = true;
	routine->is_malformed = !parse_heading(parser, routine);
	parser->diag->within = within;
	come_back(parser, &before);
}

SbfSymbol *needed_meaning(SbfParser *parser, const Word *word)
{
	const Binding *binding = binding_of(word);

	if (parser->reads_heading && binding && !binding->scope && !meaning_of(parser, word) &&
	    (binding->kind == BINDS_RECORD || binding->kind == BINDS_CONSTANT) &&
	    !map_get(&parser->parsed_ahead, binding->declarer->span.start)) {
		SbfParser before = leave_for_top_level(parser);

		parse_built_in(parser, binding->declarer);
		*map_slot(&parser->parsed_ahead, binding->declarer->span.start) = 1;
		come_back(parser, &before);
	}
	return meaning_of(parser, word);
}
