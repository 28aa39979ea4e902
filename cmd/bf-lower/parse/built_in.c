/* Control flow, input and output. Each built-in's operands are counted by a table, then parsed. */
#include "cmd/bf-lower/mistakes/mistakes.h"

#define ANY UINT32_MAX

typedef struct {
	const char *form;
	uint32_t least, most; /* operands */
	SyntaxNode *(*parse)(SbfParser *parser, const Word *name);
} BuiltIn;

static const Phrase *operands_of(const Word *name)
{
	return name->next->phrases;
}

static SyntaxNode *statement_node(SbfParser *parser, const Word *name)
{
	return new_node(parser, NODE_BUILT_IN, &void_type, name);
}

/* In "if(c; a; b; d)", as a C programmer would write three statements, b is a condition. */
static SyntaxNode *parse_later_condition(SbfParser *parser, const Phrase *phrase)
{
	SyntaxNode *condition = parse_phrase(parser, phrase);
	const SyntaxNode *last = innermost_last(condition);

	if (condition->type->kind != TYPE_VOID)
		return as_number(parser, condition);
	diag_error(parser->diag, condition->start,
	           "a condition belongs here, as in if(c; body; c; body; otherwise); %sno ';' "
	           "stands between the statements of a body",
	           last->kind == NODE_ASSIGNMENT ? "'==' compares, and " : "");
	return error_node(parser, condition->word);
}

/* Of "if(c; 1; 2)", meant as a choice of values, only the first value is reported. */
static SyntaxNode *parse_branch(SbfParser *parser, const Phrase *phrase, SyntaxNode *whole)
{
	SyntaxNode *body = parse_phrase(parser, phrase);
	bool gives_value = body->type->kind > TYPE_VOID;

	if (gives_value && whole->type->kind == TYPE_ERROR)
		return error_node(parser, body->word);
	if (as_last_statement(parser, body)->type->kind == TYPE_ERROR && gives_value) {
		if (body->word->name != KEYWORD_EQUAL)
			diag_hint(parser->diag,
			          "an 'if' gives no value; store or return one in each branch");
		whole->type = &error_type;
	}
	return body;
}

static SyntaxNode *parse_if(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);
	Flow outer = parser->flow;

	node->diverges = name->next->count % 2;
	for (const Phrase *phrase = operands_of(name); phrase; phrase = phrase->next) {
		Flow rest = parser->flow;

		if (phrase->next) {
			add_child(node, node->first ? parse_later_condition(parser, phrase)
			                            : parse_number(parser, phrase));
			phrase = phrase->next;
			Flow before = parser->flow;
			enter_branch(parser, node->last, false);
			rest = parser->flow;
			parser->flow = before;
			enter_branch(parser, node->last, true);
		}
		add_child(node, parse_branch(parser, phrase, node));
		node->diverges &= node->last->diverges;
		parser->flow = rest;
	}
	parser->flow = outer;
	return node;
}

static SyntaxNode *parse_while(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);
	bool breaks = false, *outer = parser->loop_breaks;

	parser->loop_breaks = &breaks;
	parser->flow.branches++;
	SyntaxNode *condition = parse_number(parser, operands_of(name));
	warn_of_endless_test(parser, condition);
	add_child(node, condition);
	add_child(node, parse_body(parser, operands_of(name)->next));
	parser->loop_breaks = outer;
	parser->flow.branches--;
	node->diverges = !breaks && condition->kind == NODE_NUMBER && condition->number.low;
	return node;
}

static void parse_counted_body(SbfParser *parser, SyntaxNode *loop, const Phrase *body)
{
	bool ends_early = false, *outer = parser->loop_breaks;
	bool may_skip = !plan_sweep(parser, loop);
	uint32_t returns = parser->returns;

	parser->loop_breaks = &ends_early;
	parser->flow.branches += may_skip;
	add_child(loop, parse_body(parser, body));
	parser->flow.branches -= may_skip;
	parser->loop_breaks = outer;
	if (!may_skip)
		end_sweep(parser, loop->symbol, ends_early || parser->returns != returns);
}

static SyntaxNode *parse_for(SbfParser *parser, const Word *name)
{
	const Phrase *operands = operands_of(name), *first = operands->next;
	const Word *counter = without_parentheses(operands->first);
	SyntaxNode *node = statement_node(parser, name);

	if (!counter || counter->next)
		diag_error(parser->diag, counter ? counter->span : operands->opener,
		           "'for' starts with just its counter's name: %s",
		           built_in_form(KEYWORD_FOR));
	else
		node->symbol = new_symbol(parser, counter, SYMBOL_COUNTER, &exact_type);
	if (!node->symbol) {
		excuse_word(parser, name->next);
		return error_node(parser, name);
	}
	add_child(node, parse_number(parser, first));
	add_child(node, parse_number(parser, first->next));
	warn_of_empty_range(parser, node->first, node->last);
	bind_symbol(parser, node->symbol);
	parse_counted_body(parser, node, first->next->next);
	return node;
}

static SyntaxNode *parse_repeat(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);

	add_child(node, parse_number(parser, operands_of(name)));
	parse_counted_body(parser, node, operands_of(name)->next);
	return node;
}

static SyntaxNode *parse_break(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);

	if (!parser->loop_breaks) {
		diag_error(parser->diag, name->span, "this 'break' is in no loop%s",
		           parser->routine ? " of its function; return() leaves a function" : "");
		return error_node(parser, name);
	}
	node->diverges = *parser->loop_breaks = true;
	return node;
}

static SyntaxNode *parse_print(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);

	for (const Phrase *phrase = operands_of(name); phrase; phrase = phrase->next) {
		SyntaxNode *value = as_value(parser, parse_phrase(parser, phrase));
		const Word *last = innermost_last(value)->word;
		const char *text =
		    last->kind == WORD_CHARACTER ? word_text(parser->reader, last) : NULL;

		if (text && value->type->kind == TYPE_NUMBER)
			diag_error(parser->diag, value->start,
			           "print(%s) would show the number %d; write put(%s), or use "
			           "double quotes",
			           text, (unsigned char)last->bytes[0], text);
		if (phrase->next && !node->first)
			warn_of_format(parser, value);
		warn_of_interpolation(parser, value);
		add_child(node, value);
	}
	return node;
}

/* 'put', 'assert' and 'debug'. */
static SyntaxNode *parse_plain(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);

	if (operands_of(name)->first)
		add_child(node, parse_number(parser, operands_of(name)));
	if (name->spelling == KEYWORD_PUT && node->first)
		warn_of_read_as_data(parser, node->first);
	return node;
}

static SyntaxNode *parse_read(SbfParser *parser, const Word *name)
{
	SyntaxNode *place = as_place(parser, parse_phrase(parser, operands_of(name)));
	bool wants_text = name->spelling == KEYWORD_READ_LINE;

	if (place->type->kind == TYPE_ERROR)
		return error_node(parser, name);
	if (wants_text != (place->type->kind == TYPE_TEXT)) {
		diag_error(parser->diag, place->start, "'%s' reads into a %s; for a %s, use %s",
		           word_text(parser->reader, name), wants_text ? "text" : "number",
		           wants_text ? "number" : "text",
		           wants_text ? "read_number or read_byte" : "read_line");
		return error_node(parser, name);
	}
	if (wants_text)
		place->symbol->is_full = false;
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &exact_type, name);
	add_child(node, place);
	return node;
}

static SyntaxNode *parse_length(SbfParser *parser, const Word *name)
{
	SyntaxNode *whole = parse_phrase(parser, operands_of(name));

	if (whole->type->kind == TYPE_NUMBER)
		diag_error(parser->diag, whole->start,
		           "this is a number, and only an array or a text has a length");
	else if (whole->type->kind == TYPE_VOID)
		as_value(parser, whole);
	if (whole->type->kind != TYPE_TEXT && whole->type->kind != TYPE_ARRAY)
		return error_node(parser, name);
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &exact_type, name);
	add_child(node, whole);
	node->is_constant = node->is_known =
	    whole->kind == NODE_STRING ||
	    (whole->kind == NODE_VARIABLE && whole->type->kind == TYPE_ARRAY);
	node->number = integer_of(whole->type->kind == TYPE_ARRAY ? MAX(whole->type->size, 1)
	                                                          : whole->type->size);
	return node;
}

static SyntaxNode *refuse_list(SbfParser *parser, const Word *name)
{
	diag_error(parser->diag, name->span,
	           "'list' only gives an array its first items, as in u8(row(3) = list(1; 2; 3))");
	return error_node(parser, name);
}

static const BuiltIn built_ins[BUILT_IN_COUNT] = {
    [KEYWORD_U8] = {"u8(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_U16] = {"u16(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_U32] = {"u32(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_I8] = {"i8(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_I16] = {"i16(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_I32] = {"i32(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_TEXT] = {"text(line(80))", 1, ANY, parse_declaration},
    [KEYWORD_FOR] = {"for(i; first; limit; body)", 4, 4, parse_for},
    [KEYWORD_FUNCTION] = {"function(u8(name); u8(a; b); body)", 3, 3, parse_function},
    [KEYWORD_IF] = {"if(condition; body; otherwise)", 2, ANY, parse_if},
    [KEYWORD_WHILE] = {"while(condition; body)", 2, 2, parse_while},
    [KEYWORD_BREAK] = {"break()", 0, 0, parse_break},
    [KEYWORD_RETURN] = {"return(value)", 0, 1, parse_return},
    [KEYWORD_REPEAT] = {"repeat(count; body)", 2, 2, parse_repeat},
    [KEYWORD_PRINT] = {"print(value; \"\\n\")", 1, ANY, parse_print},
    [KEYWORD_PUT] = {"put(byte)", 1, 1, parse_plain},
    [KEYWORD_READ_BYTE] = {"read_byte(variable)", 1, 1, parse_read},
    [KEYWORD_READ_NUMBER] = {"read_number(variable)", 1, 1, parse_read},
    [KEYWORD_READ_LINE] = {"read_line(variable)", 1, 1, parse_read},
    [KEYWORD_RAW] = {"raw(variable; code)", 2, ANY, parse_raw},
    [KEYWORD_ASSERT] = {"assert(condition)", 1, 1, parse_plain},
    [KEYWORD_DEBUG] = {"debug()", 0, 0, parse_plain},
    [KEYWORD_LENGTH] = {"length(array)", 1, 1, parse_length},
    [KEYWORD_LIST] = {"list(1; 2; 3)", 0, ANY, refuse_list},
};

const char *built_in_form(Name name)
{
	return built_ins[name].form;
}

SyntaxNode *parse_built_in(SbfParser *parser, const Word *name)
{
	const BuiltIn *built_in = &built_ins[name->spelling];
	uint32_t count = argument_count(name->next);

	if (name->spelling >= KEYWORD_PRINT && name->spelling <= KEYWORD_DEBUG)
		note_effect(parser);
	if (count >= built_in->least && count <= built_in->most)
		return built_in->parse(parser, name);
	report_operand_count(parser, name, built_in->most);
	excuse_word(parser, name->next);
	return error_node(parser, name);
}
