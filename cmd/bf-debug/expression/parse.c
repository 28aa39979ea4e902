/* Precedence climbing, with the operators and the precedences of bf-structured(5). */
#include "cmd/bf-debug/expression/expression.h"
#include "cmd/bf-debug/expression/words.h"

/* This bounds the depth of recursion, here and in all that walks an expression. */
enum { MOST_PARTS = 500 };

enum { OR = 1, AND, NOT, COMPARISON, BIT_OR, BIT_XOR, BIT_AND, SHIFT, SUM, PRODUCT, UNARY };

typedef struct {
	const char *spelling;
	int precedence;
	Operation operation;
} BinaryOperator;

/* Longer spellings come before those that they start with. */
static const BinaryOperator operators[] = {
    {"or", .precedence = OR},       {"||", .precedence = OR},
    {"and", .precedence = AND},     {"&&", .precedence = AND},
    {"<<", SHIFT, SHIFT_LEFT},      {">>", SHIFT, SHIFT_RIGHT},
    {"==", COMPARISON, IS_EQUAL},   {"!=", COMPARISON, IS_UNEQUAL},
    {"<=", COMPARISON, IS_AT_MOST}, {">=", COMPARISON, IS_AT_LEAST},
    {"<", COMPARISON, IS_LESS},     {">", COMPARISON, IS_GREATER},
    {"|", BIT_OR, BITS_OR},         {"^", BIT_XOR, BITS_XOR},
    {"&", BIT_AND, BITS_AND},       {"+", SUM, ADD_TO},
    {"-", SUM, SUBTRACT_FROM},      {"*", PRODUCT, MULTIPLY_BY},
    {"/", PRODUCT, DIVIDE_BY},      {"%", PRODUCT, REMAINDER_BY},
};

typedef struct {
	CommandText *command;
	const Origins *origins;
	ExpressionRole role;
	unsigned parts;
} ExpressionParser;

static Expression *parse_from(ExpressionParser *parser, int precedence);

static const BinaryOperator *take_operator(CommandText *command)
{
	for (size_t i = 0; i < COUNT_OF(operators); i++)
		if (take_keyword(command, operators[i].spelling))
			return &operators[i];
	return NULL;
}

bool take_update(CommandText *command, Operation *operation)
{
	const char *start = command->next;
	const BinaryOperator *found = take_operator(command);

	if (found && found->precedence > COMPARISON && *command->next == '=') {
		*operation = found->operation;
		return take_symbol(command, "=");
	}
	command->next = start;
	return false;
}

static bool has_room(ExpressionParser *parser)
{
	return !parser->command->problem.count &&
	       (parser->parts++ < MOST_PARTS ||
	        command_problem(parser->command, "the expression is too long"));
}

/* Its text reaches from `start` to what has been read. NULL once there has been a problem. */
static Expression *make(ExpressionParser *parser, const char *start, Expression part)
{
	CommandText *command = parser->command;
	size_t length = (size_t)(command->next - start);

	if (!has_room(parser))
		return NULL;
	Expression *made = ARENA_NEW(command->arena, Expression);

	while (length && start[length - 1] == ' ')
		length--;
	*made = part;
	made->text = arena_copy(command->arena, start, length);
	return made;
}

/* The unary operators are binary ones with a constant on the left. */
static Expression *make_unary(ExpressionParser *parser, const char *start, int64_t constant,
                              Operation operation, Expression *operand)
{
	Expression *left = make(parser, start, (Expression){.number = integer_of(constant)});

	return make(parser, start,
	            (Expression){EXPRESSION_OPERATION, left, operand, .operation = operation});
}

static bool is_bare_number(const Expression *expression)
{
	return expression && expression->kind == EXPRESSION_NUMBER &&
	       !strchr("('", *expression->text);
}

static Expression *cell_numbered(ExpressionParser *parser, Expression *number)
{
	Expression *cell = ARENA_NEW(parser->command->arena, Expression);
	Buffer text = {0};

	buffer_printf(&text, "cell %s", number->text);
	*cell = (Expression){EXPRESSION_CELL, number,
	                     .text = arena_copy(parser->command->arena, text.items, text.count)};
	release(text.items);
	return cell;
}

static void expect_closer(ExpressionParser *parser, const char *closer)
{
	if (!take_symbol(parser->command, closer))
		command_problem(parser->command, "expected '%s'%s%s", closer,
		                *parser->command->next ? " before " : "", parser->command->next);
}

static Expression *parse_enclosed(ExpressionParser *parser)
{
	Expression *inside = parse_from(parser, OR);

	expect_closer(parser, ")");
	return inside;
}

static Expression *parse_primary(ExpressionParser *parser, const char *start)
{
	CommandText *command = parser->command;
	Expression part = {.kind = EXPRESSION_NUMBER};

	if (take_symbol(command, "(")) {
		const Expression *inside = parse_enclosed(parser);

		part = inside ? *inside : part;
	} else if (take_keyword(command, "$cell")) {
		part.kind = EXPRESSION_CELL;
		part.left = take_symbol(command, "(")
		                ? parse_enclosed(parser)
		                : make(parser, start, (Expression){.kind = EXPRESSION_POINTER});
	} else if (take_keyword(command, "$pointer")) {
		part.kind = EXPRESSION_POINTER;
	} else if (take_keyword(command, "$steps")) {
		part.kind = EXPRESSION_STEPS;
	} else if (*command->next == '"') {
		part.kind = EXPRESSION_STRING;
		take_quoted(command, &part.string);
	} else if (take_literal(command, &part.number)) {
		part.kind = EXPRESSION_NUMBER;
	} else if ((part.name.name = take_variable_name(command, parser->origins)) != NULL) {
		part.kind = EXPRESSION_VARIABLE;
	} else if (take_symbol(command, "length(")) {
		part = (Expression){EXPRESSION_LENGTH, .left = parse_enclosed(parser)};
	} else if (take_symbol(command, "-")) {
		return make_unary(parser, start, 0, SUBTRACT_FROM, parse_from(parser, UNARY));
	} else if (take_symbol(command, "~")) {
		return make_unary(parser, start, -1, SUBTRACT_FROM, parse_from(parser, UNARY));
	} else if (take_symbol(command, "!")) {
		return make_unary(parser, start, 0, IS_EQUAL, parse_from(parser, UNARY));
	} else if (take_keyword(command, "not")) {
		return make_unary(parser, start, 0, IS_EQUAL, parse_from(parser, NOT));
	} else {
		explain_unknown_name(command, parser->origins);
	}
	return make(parser, start, part);
}

static Expression *parse_subscripts(ExpressionParser *parser, const char *start, Expression *array,
                                    const char *closer)
{
	CommandText *command = parser->command;

	do {
		Expression *subscript = parse_from(parser, OR);

		array =
		    make(parser, start, (Expression){EXPRESSION_ITEM, array, .right = subscript});
		if (take_symbol(command, "..")) {
			subscript = parse_from(parser, OR);
			array = make(parser, start,
			             (Expression){EXPRESSION_RANGE, array, .right = subscript});
			break;
		}
	} while (array && (take_symbol(command, ";") || take_symbol(command, ",")));
	expect_closer(parser, closer);
	return array ? make(parser, start, *array) : NULL;
}

static Expression *parse_operand(ExpressionParser *parser, const char *start)
{
	CommandText *command = parser->command;
	Expression *operand = has_room(parser) ? parse_primary(parser, start) : NULL;

	while (operand && operand->kind != EXPRESSION_NUMBER) {
		if (take_symbol(command, "(")) {
			operand = parse_subscripts(parser, start, operand, ")");
		} else if (take_symbol(command, "[")) {
			operand = parse_subscripts(parser, start, operand, "]");
		} else if (strncmp(command->next, "..", 2) != 0 && take_symbol(command, ".")) {
			const char *name = take_field_name(command, parser->origins);

			operand = make(parser, start,
			               (Expression){EXPRESSION_FIELD, operand, .name.name = name});
		} else {
			break;
		}
	}
	return operand;
}

static Expression *parse_from(ExpressionParser *parser, int precedence)
{
	CommandText *command = parser->command;

	at_command_end(command);
	const char *start = command->next;
	Expression *left = parse_operand(parser, start);

	for (bool has_compared = false; left;) {
		const char *before = command->next;
		const BinaryOperator *found = take_operator(command);

		if (!found || found->precedence < precedence) {
			command->next = before;
			break;
		}
		Expression part = {found->precedence == OR    ? EXPRESSION_OR
		                   : found->precedence == AND ? EXPRESSION_AND
		                                              : EXPRESSION_OPERATION,
		                   left, parse_from(parser, found->precedence + 1),
		                   .operation = found->operation};
		bool compares = found->precedence == COMPARISON;

		if (compares && has_compared)
			command_problem(command, "comparisons do not chain; join them with 'and'");
		if (compares && parser->role == PARSE_CONDITION && is_bare_number(left) &&
		    part.right && part.right->kind == EXPRESSION_NUMBER)
			part.left = cell_numbered(parser, left);
		has_compared = compares;
		left = make(parser, start, part);
	}
	return left;
}

Expression *parse_expression(CommandText *command, const Origins *origins, ExpressionRole role)
{
	ExpressionParser parser = {command, origins, role, 0};

	at_command_end(command);
	const char *start = command->next;
	Expression *whole = parse_from(&parser, role == PARSE_TARGET ? UNARY : OR);

	if (whole && role == PARSE_SUBJECT && take_symbol(command, "@")) {
		if (whole->kind != EXPRESSION_ITEM)
			command_problem(command,
			                "'@' follows an item, as in row(2)@5; 'tape' shows cells");
		Expression *count = parse_from(&parser, OR);

		whole = make(&parser, start, (Expression){EXPRESSION_RUN, whole, .right = count});
	}
	if (role != PARSE_TARGET && take_symbol(command, "="))
		command_problem(command,
		                "compare with one of == != < <= > >=, and store with 'set'");
	if (command->problem.count)
		return NULL;
	return role != PARSE_VALUE && is_bare_number(whole) ? cell_numbered(&parser, whole) : whole;
}

bool expression_has(const Expression *expression, ExpressionKind kind)
{
	return expression && (expression->kind == kind || expression_has(expression->left, kind) ||
	                      expression_has(expression->right, kind));
}
