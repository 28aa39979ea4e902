/* Declarations of variables, constants and records. */
#include "cmd/bf-lower/mistakes/mistakes.h"

static void report_after_name(SbfParser *parser)
{
	const Word *word = parser->at;

	if (!is_name(parser->diag, word) && word->kind == WORD_PLAIN &&
	    word->name >= KEYWORD_COUNT && !is_numeral(parser->reader, word))
		report_unknown_word(parser, word);
	else
		diag_error(parser->diag, word->span,
		           "expected '=' and a first value, or ';' and another name, before '%s'",
		           word_text(parser->reader, word));
}

/* NULL if there is none. An array's list(...) is one even if the name 'list' is hidden. */
static SyntaxNode *parse_first_value(SbfParser *parser, bool is_array)
{
	const Word *sign = parser->at;

	if (!sign)
		return NULL;
	if (sign->name != KEYWORD_ASSIGN) {
		report_after_name(parser);
		return error_node(parser, sign);
	}
	const Word *list = without_parentheses(sign->next);
	if (is_array && list && list->spelling == KEYWORD_LIST && is_parentheses(list->next) &&
	    !list->next->next)
		return parse_built_in(parser, list);
	parser->at = sign->next;
	return parse_rest(parser, sign->span);
}

/* A list for one number or one text, where the declarator should have made an array. */
static bool refuse_list(SbfParser *parser, SbfSymbol *variable, const SyntaxNode *value)
{
	const char *name = variable->spelling;

	if (value->kind != NODE_LIST || variable->type->kind > TYPE_TEXT ||
	    variable->type->kind == TYPE_ERROR)
		return false;
	if (variable->type->kind == TYPE_NUMBER)
		diag_error(parser->diag, variable->span,
		           "an array needs parentheses after its name: write %s() = list(...)",
		           name);
	else
		diag_error(
		    parser->diag, variable->span,
		    "a table of texts has no size, or two: write %s = list(...), or %s(10; 20) "
		    "for 10 texts of 20 bytes",
		    name, name);
	variable->type = array_type(&parser->reader->arena, variable->type, 0);
	return true;
}

/* The type of a variable of 'auto'. How wide a number is, the code generator works out. */
static const Type *inferred_type(SbfParser *parser, Declarator declarator, SyntaxNode *value)
{
	if (!value || declarator.count) {
		diag_error(
		    parser->diag, declarator.name->span,
		    "'auto' takes its type and sizes from a first value: write auto(%s = value)",
		    word_text(parser->reader, declarator.name));
		return &error_type;
	}
	const Type *type = value->type;

	if (type->kind == TYPE_VOID || type->kind == TYPE_LIST)
		return as_value(parser, value)->type;
	if (type->kind == TYPE_TEXT && !type->size)
		return text_type(&parser->reader->arena,
		                 type == &literal_type ? parser->longest_literal : 1);
	return type == &copied_number_type ? &exact_type : type;
}

/* `base` is NULL for 'auto'. */
static SyntaxNode *parse_variable(SbfParser *parser, const Type *base)
{
	Declarator declarator = parse_declarator(parser, base ? base : &exact_type);
	SbfSymbol *variable = new_symbol(parser, declarator.name, SYMBOL_VARIABLE, base);

	if (!variable)
		return NULL;
	SyntaxNode *node = new_node(parser, NODE_DECLARE, &void_type, declarator.name);
	SyntaxNode *value = parse_first_value(parser, declarator.count > (base == &literal_type));

	node->symbol = variable;
	variable->type = base ? declared_type(parser, declarator, value)
	                      : inferred_type(parser, declarator, value);
	variable->is_full = variable->type->kind == TYPE_TEXT && value &&
	                    value->kind == NODE_STRING && (declarator.is_open || !declarator.count);
	variable->has_no_room = variable->is_full && !value->type->size;
	if (value && !refuse_list(parser, variable, value))
		add_child(node,
		          as_type(parser, value, variable->type, variable->spelling, diag_error));
	bind_symbol(parser, variable);
	return node;
}

/* Puts the cursor on one operand of a declaration. False if that is empty. */
static bool start_operand(SbfParser *parser, const Phrase *phrase)
{
	parser->at = without_parentheses(phrase->first);
	if (!parser->at)
		diag_error(parser->diag, phrase->opener, "a name is missing after this");
	return parser->at != NULL;
}

/* In "u8(a = 1, b = 2)" more names were meant than are declared. */
static void excuse_phrase(SbfParser *parser, const Phrase *phrase)
{
	for (const Word *word = phrase->first; word; word = word->next)
		excuse_word(parser, word);
}

SyntaxNode *parse_declaration(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_DECLARATION, &void_type, name);
	const Type *base = type_named(parser, name);
	const Word *resume = parser->at, *first = name->next->phrases->first;

	if (base && base->kind == TYPE_RECORD && first && !is_parentheses(first) &&
	    !is_name(parser->diag, first)) {
		diag_error(
		    parser->diag, name->span,
		    "'%s(...)' declares variables; for the values of one, write %s(a = list(...))",
		    base->name, base->name);
		excuse_word(parser, name->next);
		return error_node(parser, name);
	}
	for (const Phrase *phrase = name->next->phrases; phrase; phrase = phrase->next) {
		size_t errors = parser->diag->errors;
		SyntaxNode *variable =
		    start_operand(parser, phrase) ? parse_variable(parser, base) : NULL;

		if (variable)
			add_child(node, variable);
		if (parser->diag->errors > errors)
			excuse_phrase(parser, phrase);
	}
	parser->at = resume;
	return node;
}

/* Gives the value for the next. */
static Integer parse_constant(SbfParser *parser, SyntaxNode *declaration, Integer next)
{
	Declarator declarator = parse_declarator(parser, &exact_type);
	SbfSymbol *constant = new_symbol(parser, declarator.name, SYMBOL_CONSTANT, &exact_type);

	if (!constant)
		return next;
	if (declarator.count)
		diag_error(parser->diag, constant->span,
		           "a constant has no size; for a table, write u8(%s() = list(...))",
		           constant->spelling);
	SyntaxNode *value = parse_first_value(parser, false);
	if (value && as_number(parser, value)->type->kind == TYPE_NUMBER && !value->is_known)
		diag_error(parser->diag, value->start,
		           "the value of '%s' must be a constant; a variable is declared as in "
		           "u8(%s = ...)",
		           constant->spelling, constant->spelling);
	constant->value = value && value->is_known ? value->number : next;
	bind_symbol(parser, constant);
	add_child(declaration, new_node(parser, NODE_DECLARE, &void_type, declarator.name));
	declaration->last->symbol = constant;
	return integer_add(constant->value, integer_of(1));
}

SyntaxNode *parse_enum(SbfParser *parser, const Word *name)
{
	const Word *resume = parser->at;
	SyntaxNode *node = new_node(parser, NODE_DECLARATION, &void_type, name);
	Integer next = integer_of(0);

	for (const Phrase *phrase = name->next->phrases;
	     phrase && !map_get(&parser->parsed_ahead, name->span.start); phrase = phrase->next) {
		size_t errors = parser->diag->errors;

		if (start_operand(parser, phrase))
			next = parse_constant(parser, node, next);
		if (parser->diag->errors > errors)
			excuse_phrase(parser, phrase);
	}
	parser->at = resume;
	return node;
}
