/* Slips with references, and with their absence. */
#include "cmd/bf-lower/mistakes/mistakes.h"

/* Whether any of these words takes an index or a field of the parameter. */
static bool has_selector(const SbfParser *parser, const Word *word, const Binding *parameter)
{
	for (; word; word = word->next) {
		check_nesting(&parser->reader->stack, 0, "parentheses", word->span, NULL);
		if (binding_of(word) == parameter &&
		    (is_called(word) || *fields_of(&parser->reader->names, word)))
			return true;
		for (const Phrase *phrase = is_parentheses(word) ? word->phrases : NULL; phrase;
		     phrase = phrase->next)
			if (has_selector(parser, phrase->first, parameter))
				return true;
	}
	return false;
}

static const char *kind_in_words(const Type *type, bool is_changed)
{
	static const char *const kinds[] = {[TYPE_NUMBER] = "a number",
	                                    [TYPE_TEXT] = "a text",
	                                    [TYPE_ARRAY] = "an array",
	                                    [TYPE_RECORD] = "a record"};

	if (is_changed && type == &copied_number_type)
		return "a counter or a number of 'auto', which it can only read";
	return is_changed ? "a string literal, which can only be read" : kinds[type->kind];
}

bool blame_caller(SbfParser *parser, const SyntaxNode *use, const char *need)
{
	const Call *within = parser->diag->within;

	if (!within || use->kind != NODE_VARIABLE || use->symbol->kind != SYMBOL_REFERENCE)
		return false;
	const char *given = kind_in_words(use->type, !need);

	need = need ? need : "a variable that it can change";
	if (is_in_library(parser->reader, use->start)) {
		diag_error(parser->diag, use->start, "'%s' must be %s, and is %s",
		           use->symbol->spelling, need, given);
		return true;
	}
	/* A body that also uses it as what it is has the slip itself. */
	if (use->type->kind != TYPE_NUMBER && use->type != &literal_type &&
	    parser->diag->shown < MAX_MESSAGES &&
	    has_selector(parser, parser->routine->definition->next, use->symbol->binding))
		return false;
	parser->diag->within = within->caller;
	diag_error(parser->diag, within->site,
	           "'%s' needs %s for ref(%s), and this call gives it %s", within->name, need,
	           use->symbol->spelling, given);
	diag_note(parser->diag, use->start, "'%s' is used here", use->symbol->spelling);
	parser->diag->within = within;
	return true;
}

void report_too_many_copies(Diag *diag, const Routine *routine, Span call)
{
	diag_error(
	    diag, call,
	    "'%s' is compiled for each array, text or record that its references are given, and "
	    "this call passes the limit of %d copies; keep them in one array and pass its items",
	    routine->symbol->spelling, MAX_COPIES);
}

/* function(move; point(p); p.x += 1) */
void warn_of_lost_changes(SbfParser *parser, const Instance *instance)
{
	const Routine *routine = instance->routine;
	bool does_nothing =
	    routine->symbol->type == &void_type && !routine->has_effects && !routine->calls.count;

	for (size_t i = 0; i < routine->parameters.count; i++) {
		const SbfSymbol *parameter = instance->parameters[i];

		if (parameter->kind == SYMBOL_VARIABLE && parameter->type->kind > TYPE_NUMBER &&
		    parameter->stores && (does_nothing || parameter->stores == parameter->uses))
			diag_warning(parser->diag, parameter->span,
			             "'%s' is a copy, so changing it does nothing; for the "
			             "caller's own, write ref(%s)",
			             parameter->spelling, parameter->spelling);
	}
}

/* "u8(&a)", "u8(*a)", "u8(ref a)", "ref u8(a)" and "ref(u8(a))" */
bool refuse_typed_reference(SbfParser *parser, const Word *type)
{
	const Word *inner = is_parentheses(type->next) ? type->next->phrases->first : NULL;
	const char *text = inner ? word_text(parser->reader, inner) : "";
	bool is_typed =
	    type->spelling == KEYWORD_REF
	        ? type->next && (!is_parentheses(type->next) ||
	                         (inner && inner->next && type_named(parser, inner)))
	        : inner && inner->kind == WORD_PLAIN &&
	              (*text == '&' || *text == '*' ||
	               (inner->spelling == KEYWORD_REF && inner->next && !is_called(inner)));

	if (is_typed)
		diag_error(parser->diag, type->span,
		           "a reference has no type or sign; write just ref(a), and use 'a' as the "
		           "variable itself");
	return is_typed;
}
