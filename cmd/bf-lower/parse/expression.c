/* Operators, by precedence climbing, and assignments. */
#include "cmd/bf-lower/mistakes/mistakes.h"

typedef enum {
	NO_OPERATOR,
	LEVEL_OR,
	LEVEL_AND,
	LEVEL_NOT,
	LEVEL_COMPARISON,
	LEVEL_BITS_OR,
	LEVEL_BITS_XOR,
	LEVEL_BITS_AND,
	LEVEL_SHIFT,
	LEVEL_SUM,
	LEVEL_PRODUCT,
	LEVEL_NEGATION,
} Precedence;

static SyntaxNode *parse_level(SbfParser *parser, Precedence loosest);

static Precedence precedence_of(const Word *word)
{
	static const Precedence levels[KEYWORD_COUNT] = {
	    [KEYWORD_OR] = LEVEL_OR,
	    [KEYWORD_AND] = LEVEL_AND,
	    [KEYWORD_BITS_OR] = LEVEL_BITS_OR,
	    [KEYWORD_BITS_XOR] = LEVEL_BITS_XOR,
	    [KEYWORD_BITS_AND] = LEVEL_BITS_AND,
	    [KEYWORD_SHIFT_LEFT] = LEVEL_SHIFT,
	    [KEYWORD_SHIFT_RIGHT] = LEVEL_SHIFT,
	    [KEYWORD_PLUS] = LEVEL_SUM,
	    [KEYWORD_MINUS] = LEVEL_SUM,
	    [KEYWORD_TIMES] = LEVEL_PRODUCT,
	    [KEYWORD_DIVIDE] = LEVEL_PRODUCT,
	    [KEYWORD_REMAINDER] = LEVEL_PRODUCT,
	};

	if (!word || word->name >= KEYWORD_COUNT)
		return NO_OPERATOR;
	return is_comparison(word->name) ? LEVEL_COMPARISON : levels[word->name];
}

static bool is_assignment(const Word *word)
{
	return word && word->name >= KEYWORD_ASSIGN && word->name < KEYWORD_COUNT;
}

/* What follows the operator at the cursor. */
static SyntaxNode *parse_right_side(SbfParser *parser, Precedence loosest)
{
	const Word *sign = parser->at;

	parser->at = sign->next;
	if (parser->at && parser->at->name < NUMBER_TYPE_COUNT && means_built_in(parser->at) &&
	    on_same_line(parser->reader, sign->span, parser->at->span)) {
		report_cast(parser, parser->at->span);
		return give_up(parser, sign);
	}
	if (parser->at)
		return parse_level(parser, loosest);
	diag_error(parser->diag, sign->span, "'%s' needs a value after it",
	           word_text(parser->reader, sign));
	return error_node(parser, sign);
}

static SyntaxNode *operation_node(SbfParser *parser, const Word *sign, SyntaxNode *left,
                                  SyntaxNode *right)
{
	bool is_wrong =
	    left->type->kind == TYPE_ERROR || (right && right->type->kind == TYPE_ERROR);
	SyntaxNode *node = new_node(parser, right ? NODE_BINARY : NODE_UNARY,
	                            is_wrong ? &error_type : &exact_type, sign);

	add_child(node, left);
	if (right) {
		add_child(node, right);
		node->start = left->start;
	}
	evaluate_operation(node);
	return node;
}

static SyntaxNode *parse_unary(SbfParser *parser, Precedence loosest)
{
	const Word *sign = parser->at;
	Precedence level = sign->name == KEYWORD_NOT ? LEVEL_NOT : LEVEL_NEGATION;

	if (sign->name != KEYWORD_NOT && sign->name != KEYWORD_MINUS &&
	    sign->name != KEYWORD_COMPLEMENT)
		return parse_operand(parser);
	if (level < loosest)
		diag_error(parser->diag, sign->span,
		           "'not' binds more loosely than the operator before it; write (not ...)");
	check_nesting(&parser->reader->stack, ++parser->operators, "operators", sign->span, NULL);
	SyntaxNode *operand = as_number(parser, parse_right_side(parser, level));
	parser->operators--;
	return operation_node(parser, sign, operand, NULL);
}

static SyntaxNode *text_operation(SbfParser *parser, const Word *sign, SyntaxNode *left,
                                  SyntaxNode *right)
{
	bool compares = is_comparison(sign->name);
	const SyntaxNode *text = left->type->kind == TYPE_TEXT ? left : right;

	if (left->type->kind == TYPE_ERROR || right->type->kind == TYPE_ERROR)
		return error_node(parser, sign);
	if (sign->name == KEYWORD_PLUS) {
		diag_error(parser->diag, sign->span,
		           "'+' does not join texts; write print(a; b), or t += b to append");
		return error_node(parser, sign);
	}
	if (left->type->kind == right->type->kind && !compares) {
		diag_error(parser->diag, sign->span,
		           "'%s' needs numbers; texts can only be compared",
		           word_text(parser->reader, sign));
		return error_node(parser, sign);
	}
	/* Beside a variable, it is the literal that has the wrong quotes. */
	if (!compares ||
	    (left->type->kind != right->type->kind && innermost_last(text)->kind == NODE_STRING))
		return operation_node(parser, sign, as_number(parser, left),
		                      as_number(parser, right));
	left = as_text(parser, left);
	right = as_text(parser, right);
	return operation_node(parser, sign, left, right);
}

static SyntaxNode *parse_binary(SbfParser *parser, SyntaxNode *left, Precedence level)
{
	const Word *sign = parser->at;
	bool is_whole = left->type->kind >= TYPE_ARRAY;

	if (level == LEVEL_COMPARISON && left->kind == NODE_BINARY && !left->is_parenthesized &&
	    is_comparison(keyword_of(left)) && left->type->kind != TYPE_ERROR) {
		diag_error(parser->diag, sign->span,
		           "comparisons do not chain; join two with 'and', as in a < b and b < c");
		left = error_node(parser, sign);
	}
	left = as_value(parser, left);
	if (is_whole) {
		if (level == LEVEL_COMPARISON)
			diag_hint(
			    parser->diag,
			    "only '=' takes a whole array or record; compare its parts one by one");
		parse_right_side(parser, level + 1);
		return left;
	}
	Flow outer = parser->flow;
	if (level == LEVEL_AND || level == LEVEL_OR)
		enter_branch(parser, left, level == LEVEL_AND);
	SyntaxNode *right = as_value(parser, parse_right_side(parser, level + 1));
	parser->flow = outer;
	if (left->type->kind == TYPE_TEXT || right->type->kind == TYPE_TEXT)
		return text_operation(parser, sign, left, right);
	warn_of_constant_alternative(parser, sign, left, right);
	warn_of_compared_read(parser, sign, left, right);
	return operation_node(parser, sign, left, right);
}

/*
 * "if(c; body) - n" is a statement and then the value "- n". But a macro or a function that gives
 * no value may have been taken for one that does, and is left for as_value to refuse.
 */
static bool takes_operator(const SbfParser *parser, const SyntaxNode *left)
{
	return left->type->kind != TYPE_VOID || left->kind == NODE_GROUP ||
	       (left->kind == NODE_CALL &&
	        on_same_line(parser->reader, left->start, parser->at->span));
}

static SyntaxNode *parse_level(SbfParser *parser, Precedence loosest)
{
	SyntaxNode *left = parse_unary(parser, loosest);

	while (precedence_of(parser->at) >= loosest && takes_operator(parser, left))
		left = parse_binary(parser, left, precedence_of(parser->at));
	return left;
}

SyntaxNode *parse_expression(SbfParser *parser)
{
	return parse_level(parser, LEVEL_OR);
}

static SyntaxNode *text_to_store(SbfParser *parser, const SyntaxNode *place, const Word *sign,
                                 SyntaxNode *value)
{
	SbfSymbol *text = place->symbol;

	if (sign->name == KEYWORD_ASSIGN) {
		text->is_full = false;
		return as_text(parser, value);
	}
	if (sign->name != FIRST_COMPOUND_ASSIGNMENT + KEYWORD_PLUS - KEYWORD_BITS_OR) {
		diag_error(parser->diag, sign->span,
		           "'%s' is a text, which takes only '=' and '+='",
		           name_of_place(parser->reader, place));
		return error_node(parser, sign);
	}
	warn_of_full_text(parser, text, sign->span);
	return as_value(parser, value);
}

SyntaxNode *parse_statement(SbfParser *parser)
{
	parser->statement = parser->at;
	SyntaxNode *place = parse_expression(parser);
	const Word *sign = parser->at;

	if (!is_assignment(sign))
		return place;
	place = as_place(parser, sign->name == KEYWORD_ASSIGN ? place : as_value(parser, place));
	SyntaxNode *value = parse_right_side(parser, LEVEL_OR);
	if (is_assignment(parser->at) && value->type->kind != TYPE_ERROR) {
		diag_error(parser->diag, parser->at->span,
		           "an assignment gives no value, so two cannot be chained; write them one "
		           "after the other, or compare with '=='");
		return give_up(parser, parser->at);
	}
	if (place->type->kind == TYPE_TEXT)
		value = text_to_store(parser, place, sign, value);
	else if (sign->name == KEYWORD_ASSIGN && place->kind != NODE_BUILT_IN)
		value = as_type(parser, value, place->type, name_of_place(parser->reader, place),
		                diag_error);
	else if (place->type->kind == TYPE_NUMBER)
		value = as_number(parser, value);
	if (place->type->kind == TYPE_ERROR || value->kind == NODE_ERROR)
		return error_node(parser, sign);
	warn_of_overwritten_read(parser, sign, place, value);
	SyntaxNode *node =
	    new_node(parser, NODE_ASSIGNMENT,
	             value->type->kind == TYPE_ERROR ? &error_type : &void_type, sign);
	node->start = place->start;
	node->has_effects = true;
	add_child(node, place);
	add_child(node, value);
	return node;
}
