/* The meaning of the built-ins: control, input and output. */
#include "tests/support/structured/evaluate/evaluation.h"

static int64_t operand(Evaluation *run, const ModelNode *node, size_t index, ModelFrame *frame)
{
	return integer_clamp(model_number(run, model_child(node, index), frame));
}

static void loop(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	bool is_while = model_is(node, "while"), is_for = node->variable;
	int64_t count = is_for ? operand(run, node, 0, frame) : 0;
	int64_t limit = is_while ? INT64_MAX : operand(run, node, is_for, frame);
	int64_t step = node->children.count == 4 ? operand(run, node, 2, frame) : 1;
	ModelPlace counter = model_new_place(run, &model_i64);
	ModelBinding *outer = frame->locals;

	if (run->state != RUNNING)
		return;
	model_bind(run, frame, node->variable, counter);
	for (; (step > 0 ? count < limit : count > limit) && run->state == RUNNING; count += step) {
		*counter.slots = integer_of(count);
		if (is_while && !operand(run, node, 0, frame) && run->state == RUNNING)
			break;
		model_value(run, LAST(node->children), frame);
		if (run->state == CONTINUING)
			run->state = RUNNING;
	}
	frame->locals = outer;
	if (run->state == BREAKING)
		run->state = RUNNING;
}

static bool is_case(Evaluation *run, ModelNode *constants, ModelValue tested, ModelFrame *frame)
{
	for (size_t i = 0; i < constants->children.count; i++)
		if (is_case(run, model_child(constants, i), tested, frame))
			return true;

	ModelValue constant = model_value(run, constants, frame);
	return constants->form != MODEL_LIST && run->state == RUNNING &&
	       !model_compare(constant, tested);
}

static ModelValue choose(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	bool is_switch = model_is(node, "switch");
	ModelValue tested =
	    is_switch ? model_value(run, model_child(node, 0), frame) : (ModelValue){0};
	size_t count = node->children.count, at = is_switch;

	while (at + 1 < count && !(is_switch ? is_case(run, model_child(node, at), tested, frame)
	                                     : operand(run, node, at, frame) != 0))
		at += 2;
	if (at == count)
		return (ModelValue){0};
	return model_value(run, model_child(node, at + (at + 1 < count)), frame);
}

static void leave(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelValue result = {0};

	if (node->children.count)
		result = model_value(run, model_child(node, 0), frame);
	if (run->state != RUNNING)
		return;
	run->result = result;
	run->state = model_is(node, "break")      ? BREAKING
	             : model_is(node, "continue") ? CONTINUING
	             : model_is(node, "exit")     ? EXITING
	                                          : RETURNING;
}

/* What the one piece of code that write.c gives a 'raw' does. */
static void raw(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelPlace from = model_place(run, model_child(node, 0), frame);
	ModelPlace to = model_place(run, model_child(node, 1), frame);

	model_store_number(run, to, integer_of_unsigned(to.slots->low + 2 * from.slots->low - 1));
	model_store_number(run, from, integer_of(0));
}

ModelValue model_built_in(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	int64_t number = 0;

	if (model_is(node, "if") || model_is(node, "switch"))
		return choose(run, node, frame);
	if (strncmp(node->word, "read_", 5) == 0)
		number = model_read(run, node->word, model_place(run, model_child(node, 0), frame));
	else if (model_is(node, "length"))
		number = model_length(model_place(run, model_child(node, 0), frame));
	else if (model_is(node, "print"))
		for (size_t i = 0; i < node->children.count; i++)
			model_print(run, model_value(run, model_child(node, i), frame));
	else if (model_is(node, "put"))
		model_put(run, model_number(run, model_child(node, 0), frame).low);
	else if (model_is(node, "for") || model_is(node, "while") || model_is(node, "repeat"))
		loop(run, node, frame);
	else if (model_is(node, "raw"))
		raw(run, node, frame);
	else if (model_is(node, "assert"))
		model_require(run, operand(run, node, 0, frame));
	else
		leave(run, node, frame);
	return (ModelValue){.number = integer_of(number)};
}
