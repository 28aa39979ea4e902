/* Arithmetic is exact, as in .sbf programs: it is the compiler's own for constants. */
#include <inttypes.h>

#include "cmd/bf-debug/expression/expression.h"
#include "common/base/nearest.h"

/* A cell is a variable of one byte that lies at 0, and is shifted to its place. */
static const DebugVariable cell_storage = {.bytes = 1};
static const Shape cell_shape = {SHAPE_NUMBER, .storage = &cell_storage};

#define FAIL(evaluator, ...) \
	((void)((evaluator)->command && command_problem((evaluator)->command, __VA_ARGS__)), false)

static bool is_kind(const Result *result, unsigned kind)
{
	return result->stored.shape && result->stored.shape->kind == kind;
}

static bool evaluate_held(const Evaluator *evaluator, const Expression *expression, Result *result)
{
	return evaluate(evaluator, expression, result) &&
	       (!is_kind(result, SHAPE_NOT_HELD) ||
	        FAIL(evaluator, "'%s' is not held here", expression->text));
}

static bool number_in(const Evaluator *evaluator, const Expression *expression,
                      const Result *result, Integer *number)
{
	if (result->string || (result->stored.shape && !is_kind(result, SHAPE_NUMBER)))
		return FAIL(evaluator, "'%s' is not a single number", expression->text);
	*number = result->stored.shape ? value_number(result->stored) : result->number;
	return true;
}

bool evaluate_number(const Evaluator *evaluator, const Expression *expression, Integer *number)
{
	Result result;

	return evaluate_held(evaluator, expression, &result) &&
	       number_in(evaluator, expression, &result, number);
}

bool evaluate_text(const Evaluator *evaluator, const Expression *expression, Buffer *bytes)
{
	Result result;

	if (!evaluate_held(evaluator, expression, &result))
		return false;
	if (result.string) {
		buffer_append(bytes, result.string->items, result.string->count);
		return true;
	}
	if (!is_kind(&result, SHAPE_TEXT))
		return FAIL(evaluator, "expected a text, such as one in double quotes, not %s",
		            expression->text);
	for (uint32_t i = 0, length = value_length(result.stored); i < length && i <= UINT16_MAX;
	     i++)
		buffer_put(bytes, (char)value_number(value_item(result.stored, i)).low);
	return true;
}

static bool evaluate_variable(const Evaluator *evaluator, VariableName name, Result *result)
{
	const FrameVariables *frame = evaluator->frame;
	const SourceVariable *variable = find_variable(frame->shapes, frame->variables.scope, name);

	if (variable && variable->constant) {
		CommandText digits = {.next = variable->constant};

		take_literal(&digits, &result->number);
		release(digits.problem.items);
		return true;
	}
	if (evaluator->checked_at && (!variable || variable->shape->kind == SHAPE_NOT_HELD))
		return FAIL(evaluator, "'%s' has no value at %s", name.name, evaluator->checked_at);
	if (!variable)
		return FAIL(evaluator, "'%s' is not in scope here", name.name);
	result->stored = frame_value(frame, variable);
	return true;
}

static bool evaluate_cell(const Evaluator *evaluator, const Expression *cell, Result *result)
{
	const ExactEngine *engine = evaluator->frame->engine;
	Integer number;

	if (!evaluate_number(evaluator, cell->left, &number))
		return false;
	result->stored = (StoredValue){&cell_shape, engine, .shift = integer_clamp(number)};
	return range_has(engine->allowed, result->stored.shift) ||
	       (evaluator->checked_at && cell->left->kind != EXPRESSION_NUMBER) ||
	       FAIL(evaluator, "'%s' is off the tape", cell->text);
}

/* A part of what is not held is not held either. */
static bool evaluate_field(const Evaluator *evaluator, const Expression *field, Result *result)
{
	Nearest nearest = {.word = field->name.name};

	if (!evaluate(evaluator, field->left, result))
		return false;
	if (is_kind(result, SHAPE_NOT_HELD))
		return true;
	for (size_t i = 0; result->stored.shape && i < result->stored.shape->fields.count; i++) {
		ShapeField known = result->stored.shape->fields.items[i];

		if (strcmp(known.name, nearest.word) == 0) {
			result->stored = value_part(result->stored, known.shape);
			return true;
		}
		nearest_offer(&nearest, known.name);
	}
	if (nearest.best)
		return FAIL(evaluator, "there is no field '%s'; did you mean '%s'?", nearest.word,
		            nearest.best);
	return FAIL(evaluator, "there is no field '%s'", nearest.word);
}

static bool evaluate_length(const Evaluator *evaluator, const Expression *array, Result *result)
{
	if (!evaluate_held(evaluator, array, result))
		return false;
	StoredValue whole = result->stored;

	if (result->string)
		*result = (Result){.number = {.low = result->string->count}};
	else if (!whole.shape || !whole.shape->item)
		return FAIL(evaluator, "'%s' is not an array or a text", array->text);
	else if (whole.shape->length && !whole.count)
		result->stored = value_part(whole, whole.shape->length);
	else
		*result = (Result){.number = {.low = value_length(whole)}};
	return true;
}

static bool check_subscript(const Evaluator *evaluator, StoredValue array, Integer subscript)
{
	uint32_t count = array.count ? array.count : array.shape->count;

	return (uint64_t)integer_clamp(subscript) < count || evaluator->checked_at ||
	       FAIL(evaluator, "the subscript %s is not in 0 to %" PRIu32,
	            integer_digits(subscript).text, count - 1);
}

/* For an item, or a range of them. */
static bool evaluate_items(const Evaluator *evaluator, const Expression *whole, Result *result)
{
	const Expression *item = whole->kind == EXPRESSION_ITEM ? whole : whole->left;
	StoredValue *array = &result->stored;
	Integer first, last;

	if (!evaluate(evaluator, item->left, result))
		return false;
	if (is_kind(result, SHAPE_NOT_HELD))
		return true;
	if (!array->shape || !array->shape->item)
		return FAIL(evaluator, "too many subscripts for '%s'", item->left->text);
	if (!evaluate_number(evaluator, item->right, &first) ||
	    !check_subscript(evaluator, *array, first))
		return false;
	if (whole == item) {
		*array = value_item(*array, (uint32_t)first.low);
		return true;
	}
	if (!evaluate_number(evaluator, whole->right, &last))
		return false;
	if (whole->kind == EXPRESSION_RUN)
		last = integer_add(first, integer_subtract(last, integer_of(1)));
	if (integer_less(last, first) && !evaluator->checked_at)
		return FAIL(evaluator, "'%s' has no items", whole->text);
	if (!check_subscript(evaluator, *array, last))
		return false;
	array->first += (uint32_t)first.low;
	array->count = (uint32_t)(last.low - first.low) + 1;
	return true;
}

/* Sets `order` below, at or above 0. */
static bool compare_texts(const Evaluator *evaluator, const Expression *comparison, Integer *order)
{
	Buffer left = {0}, right = {0};
	bool good = evaluate_text(evaluator, comparison->left, &left) &&
	            evaluate_text(evaluator, comparison->right, &right);
	int common =
	    memcmp(buffer_string(&left), buffer_string(&right), MIN(left.count, right.count));

	*order = integer_of(common ? common : (int64_t)left.count - (int64_t)right.count);
	release(left.items);
	release(right.items);
	return good;
}

unsigned outcomes_of(Operation comparison)
{
	static const unsigned outcomes[] = {
	    [IS_EQUAL] = WHEN_EQUAL,     [IS_UNEQUAL] = WHEN_LESS | WHEN_GREATER,
	    [IS_LESS] = WHEN_LESS,       [IS_AT_LEAST] = WHEN_GREATER | WHEN_EQUAL,
	    [IS_GREATER] = WHEN_GREATER, [IS_AT_MOST] = WHEN_LESS | WHEN_EQUAL,
	};

	return outcomes[comparison];
}

static bool evaluate_operation(const Evaluator *evaluator, const Expression *whole, Integer *number)
{
	Integer left, right = {0};
	Result first;

	if (!evaluate_held(evaluator, whole->left, &first))
		return false;
	bool good = whole->operation >= IS_EQUAL && (first.string || is_kind(&first, SHAPE_TEXT))
	                ? compare_texts(evaluator, whole, &left)
	                : number_in(evaluator, whole->left, &first, &left) &&
	                      evaluate_number(evaluator, whole->right, &right);

	/* A condition may be tested millions of times, and is mostly a comparison. */
	if (good && whole->operation >= IS_EQUAL) {
		unsigned outcome = integer_less(left, right)    ? WHEN_LESS
		                   : integer_equal(left, right) ? WHEN_EQUAL
		                                                : WHEN_GREATER;

		*number = integer_of((outcomes_of(whole->operation) & outcome) != 0);
		return true;
	}
	return good && (integer_operate(whole->operation, left, right, number) ||
	                evaluator->checked_at || FAIL(evaluator, "'%s' is too large", whole->text));
}

static bool evaluate_logic(const Evaluator *evaluator, const Expression *whole, Integer *number)
{
	if (!evaluate_number(evaluator, whole->left, number))
		return false;
	bool is_settled = integer_is_zero(*number) == (whole->kind == EXPRESSION_AND);

	if ((!is_settled || evaluator->checked_at) &&
	    !evaluate_number(evaluator, whole->right, number))
		return false;
	*number = integer_of(!integer_is_zero(*number));
	return true;
}

bool evaluate(const Evaluator *evaluator, const Expression *expression, Result *result)
{
	*result = (Result){.number = expression->number};
	switch (expression->kind) {
	case EXPRESSION_NUMBER:
		break;
	case EXPRESSION_STRING:
		result->string = &expression->string;
		break;
	case EXPRESSION_POINTER:
		result->number = integer_of(evaluator->frame->engine->pointer);
		break;
	case EXPRESSION_STEPS:
		result->number = integer_of_unsigned(evaluator->frame->engine->steps);
		break;
	case EXPRESSION_VARIABLE:
		return evaluate_variable(evaluator, expression->name, result);
	case EXPRESSION_CELL:
		return evaluate_cell(evaluator, expression, result);
	case EXPRESSION_FIELD:
		return evaluate_field(evaluator, expression, result);
	case EXPRESSION_LENGTH:
		return evaluate_length(evaluator, expression->left, result);
	case EXPRESSION_ITEM:
	case EXPRESSION_RANGE:
	case EXPRESSION_RUN:
		return evaluate_items(evaluator, expression, result);
	case EXPRESSION_OPERATION:
		return evaluate_operation(evaluator, expression, &result->number);
	case EXPRESSION_AND:
	case EXPRESSION_OR:
		return evaluate_logic(evaluator, expression, &result->number);
	}
	return true;
}

void format_result(const Result *result, ValueStyle style, size_t limit, Buffer *text)
{
	if (result->stored.shape)
		format_value(result->stored, style, limit, text);
	else if (result->string)
		format_quoted('"', result->string->items, result->string->count, text);
	else
		format_number(result->number, style, text);
}
