/* The command that changes variables and cells. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"

/* An unsigned byte takes all of its cell, however wide that is. */
static bool fills_cell(const DebugVariable *storage)
{
	return storage->bytes == 1 && storage->format != FORMAT_SIGNED;
}

static void store_number(Session *session, StoredValue target, uint64_t bits)
{
	const DebugVariable *storage = target.shape->storage;

	for (uint32_t i = 0; storage && i < storage->bytes; i++)
		store_byte(&session->frames, target, i,
		           (uint32_t)(fills_cell(storage) ? bits : bits >> 8 * i & 0xff));
}

typedef struct {
	Session *session;
	Evaluator evaluator;
	const Expression *target, *value;
	StoredValue stored;
} Assignment;

static bool assign_number(const Assignment *assignment)
{
	const DebugVariable *storage = assignment->stored.shape->storage;
	int bits =
	    (int)(fills_cell(storage) ? assignment->stored.engine->cell_bits : 8 * storage->bytes);
	bool is_signed = storage->format == FORMAT_SIGNED;
	Integer lowest = integer_shift(integer_of(is_signed ? -1 : 0), bits - 1);
	Integer highest =
	    integer_subtract(integer_shift(integer_of(1), bits - is_signed), integer_of(1));
	Integer number;
	Result text;

	if (assignment->target->kind == EXPRESSION_LENGTH &&
	    evaluate(&assignment->evaluator, assignment->target->left, &text))
		highest = integer_of(text.stored.shape->count);
	if (!evaluate_number(&assignment->evaluator, assignment->value, &number))
		return false;
	if (integer_less(number, lowest) || integer_less(highest, number))
		return command_problem(assignment->evaluator.command, "%s holds %s to %s",
		                       assignment->target->text, integer_digits(lowest).text,
		                       integer_digits(highest).text);
	store_number(assignment->session, assignment->stored, number.low);
	return true;
}

static bool assign_text(const Assignment *assignment)
{
	StoredValue text = assignment->stored;
	Buffer bytes = {0};
	bool good =
	    evaluate_text(&assignment->evaluator, assignment->value, &bytes) &&
	    (bytes.count <= text.shape->count ||
	     command_problem(assignment->evaluator.command, "%s holds at most %" PRIu32 " bytes",
	                     assignment->target->text, text.shape->count));

	for (uint32_t i = 0; good && i < text.shape->count && i <= UINT16_MAX; i++)
		store_number(assignment->session, value_item(text, i),
		             i < bytes.count ? (unsigned char)bytes.items[i] : 0);
	if (good && text.shape->length)
		store_number(assignment->session, value_part(text, text.shape->length),
		             bytes.count);
	release(bytes.items);
	return good;
}

static bool assign(Assignment *assignment)
{
	CommandText *text = assignment->evaluator.command;
	const char *name = assignment->target->text;
	Result result;

	if (!evaluate(&assignment->evaluator, assignment->target, &result))
		return false;
	const Shape *shape = result.stored.shape;

	assignment->stored = result.stored;
	if (!shape)
		return command_problem(text, "only variables and cells can be set");
	if (shape->kind == SHAPE_NOT_HELD)
		return command_problem(text, "%s is not held here", name);
	if (assignment->target->kind != EXPRESSION_CELL &&
	    !is_between_statements(&assignment->session->control.timeline))
		return command_problem(
		    text,
		    "variables can be set only between statements; use step or reverse-step first");
	if (shape->kind == SHAPE_NUMBER)
		return assign_number(assignment);
	if (shape->kind == SHAPE_TEXT && shape->item && !result.stored.count)
		return assign_text(assignment);
	return command_problem(text, "%s has several parts; set them one at a time", name);
}

/* gdb wants the word "var" first, which may also be the name of the variable. */
static void skip_var(CommandText *text)
{
	const char *start = text->next, *word = take_token(text, "");
	Operation update;

	if ((strcmp(word, "var") != 0 && strcmp(word, "variable") != 0) || take_symbol(text, "=") ||
	    take_update(text, &update))
		text->next = start;
}

bool command_set(Session *session, CommandText *text)
{
	const Origins *origins = &session->source->origins;
	Expression whole = {EXPRESSION_OPERATION, .text = "the result"};

	skip_var(text);
	whole.left = parse_expression(text, origins, PARSE_TARGET);
	bool updates = take_update(text, &whole.operation);

	if (!updates)
		take_symbol(text, "=");
	whole.right = parse_expression(text, origins, PARSE_VALUE);
	if (!whole.right || !expect_command_end(text))
		return false;
	FrameVariables frame = variables_for(session, &whole);

	if (!assign(&(Assignment){
	        session, {&frame, text, NULL}, whole.left, updates ? &whole : whole.right, {0}}))
		return false;
	watchpoints_update(&session->control.breakpoints, &session->control.timeline);
	return true;
}
