/*
 * 'if' and 'switch'. The children of both are tests and bodies by turns, and perhaps a last body. A
 * 'switch' has its subject before those, and each of its tests is a list of constants.
 */
#include "cmd/bf-lower/mistakes/mistakes.h"

/* In "if(c; a; b; d)", as a C programmer would write three statements, b is a condition. */
static SyntaxNode *parse_condition(SbfParser *parser, const Phrase *phrase, bool is_first)
{
	SyntaxNode *condition = parse_phrase(parser, phrase);
	const SyntaxNode *last = innermost_last(condition);

	if (is_first || condition->type->kind != TYPE_VOID)
		return as_number(parser, condition);
	diag_error(parser->diag, condition->start,
	           "a condition belongs here, as in if(c; body; c; body; otherwise); %sno ';' "
	           "stands between the statements of a body",
	           last->kind == NODE_ASSIGNMENT ? "'==' compares, and " : "");
	return error_node(parser, condition->word);
}

/* `seen` has the value of each earlier case, spelt out; `places` has where they are. */
typedef struct {
	const SyntaxNode *subject;
	Names seen;
	ARRAY(Span) places;
} Cases;

static void check_case(SbfParser *parser, Cases *cases, SyntaxNode *value)
{
	bool is_text = cases->subject->type->kind == TYPE_TEXT;
	Digits digits = integer_digits(value->number);

	if (value->type->kind == TYPE_VOID) {
		diag_error(
		    parser->diag, value->start,
		    "a case belongs here, as in %s; no ';' stands between the statements of a "
		    "body",
		    built_in_form(KEYWORD_SWITCH));
		return;
	}
	if (cases->subject->type->kind == TYPE_ERROR ||
	    (is_text ? as_text : as_number)(parser, value)->type->kind == TYPE_ERROR)
		return;
	if (is_text ? value->kind != NODE_STRING : !value->is_known) {
		diag_error(
		    parser->diag, value->start,
		    "a case must be a constant; for any other test, write if(c; body; c; body; "
		    "otherwise)");
		return;
	}
	if (cases->subject->type->number.bytes && !fits_in(cases->subject->type, value->number))
		diag_warning(parser->diag, value->start,
		             "this case never holds, since %s does not fit %s", digits.text,
		             cases->subject->type->name);
	Name name = is_text ? names_intern(&cases->seen, value->word->bytes, value->word->count)
	                    : names_intern(&cases->seen, digits.text, strlen(digits.text));
	if (name == cases->places.count) {
		PUSH(cases->places, value->start);
		return;
	}
	diag_error(parser->diag, value->start, "this 'switch' already has the case %s",
	           is_text ? word_text(parser->reader, value->word) : digits.text);
	diag_note(parser->diag, cases->places.items[name], "the first is here");
}

/* The list is known to hold or not if the subject is a constant. */
static SyntaxNode *parse_cases(SbfParser *parser, const Phrase *phrase, Cases *cases)
{
	SyntaxNode *written = parse_phrase(parser, phrase), *list = written;

	if (written->kind != NODE_LIST) {
		list = new_node(parser, NODE_LIST, &list_type, written->word);
		add_child(list, written);
	} else if (!list->first) {
		diag_error(parser->diag, list->start, "a list of cases needs at least one");
	}
	if (written->kind == NODE_BINARY && keyword_of(written) == KEYWORD_OR)
		diag_error(parser->diag, written->word->span,
		           "'or' gives only 1 or 0; for several cases, write list(2; 3)");
	list->is_known = cases->subject->is_known;
	for (SyntaxNode *value = list->first; value; value = value->next) {
		check_case(parser, cases, value);
		if (list->is_known && integer_equal(value->number, cases->subject->number))
			list->number = integer_of(1);
	}
	return list;
}

/* The next body after this one, or the first after NULL. */
static SyntaxNode *next_body(const SyntaxNode *choice, const SyntaxNode *body)
{
	SyntaxNode *part = body                               ? body->next
	                   : keyword_of(choice) == KEYWORD_IF ? choice->first
	                                                      : choice->first->next;

	return part && part->next ? part->next : part;
}

void drop_choice_value(SbfParser *parser, SyntaxNode *choice)
{
	check_nesting(&parser->reader->stack, 0, "parentheses", choice->start, NULL);
	choice->type = &void_type;
	choice->is_constant = choice->is_known = false;
	for (SyntaxNode *body = NULL; (body = next_body(choice, body));) {
		/* Of "if(c; 1; 2)", only the first value is reported. */
		if (body->type->kind > TYPE_VOID &&
		    as_last_statement(parser, body)->type->kind == TYPE_ERROR) {
			choice->type = &error_type;
			return;
		}
	}
}

void warn_of_unfit_bodies(SbfParser *parser, const SyntaxNode *node, const Type *type,
                          const char *receiver)
{
	if (!is_choice(node) || node->is_known || node->first->is_known)
		return;
	for (const SyntaxNode *body = NULL; (body = next_body(node, body));)
		check_fit(parser, body, type, receiver, diag_warning);
}

static bool may_be_statement(const SyntaxNode *node)
{
	const SyntaxNode *last = innermost_last(node);

	return node->type->kind == TYPE_VOID || last->kind == NODE_CALL || is_read(last) ||
	       last->may_be_statement;
}

/* "if(c; f(); g()) - n" was a statement and then a value before an 'if' could be a value. */
static bool is_before_minus(SbfParser *parser, const SyntaxNode *choice)
{
	const Word *next = parser->at;

	if (!next || next->kind != WORD_PLAIN || *word_text(parser->reader, next) != '-')
		return false;
	if (next->name == KEYWORD_MINUS && on_same_line(parser->reader, choice->start, next->span))
		diag_warning(parser->diag, next->span,
		             "the 'if' before this '-' is a statement; to subtract from its value, "
		             "put it in parentheses");
	return true;
}

/* Why it gives no value; NULL if it does. A body that jumps away need not give one. */
static const char *why_no_value(SbfParser *parser, SyntaxNode *choice, bool has_otherwise,
                                bool starts_statement)
{
	bool has_number = false, has_jump = false, has_statement = false, has_other = false;

	choice->may_be_statement = true;
	for (const SyntaxNode *body = NULL; (body = next_body(choice, body));) {
		TypeKind kind = body->type->kind;

		has_number |= kind == TYPE_NUMBER || kind == TYPE_ERROR;
		has_jump |= kind == TYPE_VOID && body->diverges;
		has_statement |= kind == TYPE_VOID && !body->diverges;
		has_other |= kind > TYPE_NUMBER;
		choice->may_be_statement &= may_be_statement(body);
	}
	if (has_other)
		return "an 'if' or a 'switch' gives only numbers, so print or store it in each "
		       "body";
	if (!has_otherwise)
		return "an 'if' or a 'switch' is a value only if it has an 'otherwise'";
	if (has_statement && keyword_of(choice) == KEYWORD_SWITCH)
		return "several cases are written list(1; 2), and a 'switch' is a value only if "
		       "each body ends with a number";
	if (has_statement || !has_number ||
	    (keyword_of(choice) == KEYWORD_IF && starts_statement && choice->may_be_statement &&
	     (has_jump || is_before_minus(parser, choice))))
		return "an 'if' or a 'switch' is a value only if each body ends with a number";
	return NULL;
}

/* It is a constant if constants choose a body that is one. */
static void give_value(SyntaxNode *choice)
{
	const SyntaxNode *part = choice->first;

	choice->type = &exact_type;
	for (const SyntaxNode *body = NULL; (body = next_body(choice, body));)
		if (body->type->kind == TYPE_ERROR)
			choice->type = &error_type;
	if (keyword_of(choice) == KEYWORD_SWITCH)
		part = part->next;
	while (part->next && part->is_known && !is_true(part->number))
		part = part->next->next;
	if (part->next && !part->is_known)
		return;
	part = part->next ? part->next : part;
	choice->is_constant = choice->is_known = part->is_known;
	choice->number = part->number;
}

/* In C, each case ends so; here it would leave the loop around the 'switch'. */
static void warn_of_breaks(SbfParser *parser, const SyntaxNode *choice)
{
	const SyntaxNode *first = next_body(choice, NULL);

	for (const SyntaxNode *body = NULL; (body = next_body(choice, body));)
		if (body->next && !is_built_in(innermost_last(body), KEYWORD_BREAK))
			return;
	if (first->next && first->next->next && first->kind == NODE_GROUP)
		diag_warning(parser->diag, innermost_last(first)->start,
		             "this 'break' leaves the loop; a case of a 'switch' ends by itself");
}

/* True if the last body has no test. */
static bool parse_bodies(SbfParser *parser, SyntaxNode *choice, const Phrase *phrase, Cases *cases)
{
	for (; phrase; phrase = phrase->next->next) {
		if (!phrase->next) {
			add_child(choice, parse_phrase(parser, phrase));
			return true;
		}
		SyntaxNode *test = cases->subject ? parse_cases(parser, phrase, cases)
		                                  : parse_condition(parser, phrase, !choice->first);
		Flow before = parser->flow;

		add_child(choice, test);
		enter_branch(parser, test, true);
		add_child(choice, parse_phrase(parser, phrase->next));
		parser->flow = before;
		enter_branch(parser, test, false);
	}
	return false;
}

SyntaxNode *parse_choice(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	const Phrase *phrase = name->next->phrases;
	bool starts_statement = parser->statement == name;
	Flow outer = parser->flow;
	Cases cases = {0};

	if (name->spelling == KEYWORD_SWITCH) {
		add_child(node, as_value(parser, parse_phrase(parser, phrase)));
		cases.subject = node->first;
		phrase = phrase->next;
		parser->flow.is_in_switch = true;
	}
	bool has_otherwise = node->diverges = parse_bodies(parser, node, phrase, &cases);
	parser->flow = outer;
	names_release(&cases.seen);
	release(cases.places.items);
	for (const SyntaxNode *body = NULL; (body = next_body(node, body));)
		node->diverges &= body->diverges;
	if (cases.subject)
		warn_of_breaks(parser, node);

	parser->why_unused = why_no_value(parser, node, has_otherwise, starts_statement);
	if (parser->why_unused)
		drop_choice_value(parser, node);
	else
		give_value(node);
	parser->why_unused = NULL;
	return node;
}
