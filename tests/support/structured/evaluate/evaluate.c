/*
 * The meaning of a model program, by walking its tree. A macro's argument is evaluated at each use,
 * in the frame that it was written in; a reference is bound to a place once, at the call. Only a
 * value that is about to be stored can be wide enough to wrap an Integer.
 */
#include "tests/support/structured/evaluate/evaluation.h"

void model_bind(Evaluation *run, ModelFrame *frame, const ModelVariable *variable, ModelPlace place)
{
	ModelBinding *binding = ARENA_NEW(&run->arena, ModelBinding);

	*binding = (ModelBinding){frame->locals, variable, place};
	frame->locals = binding;
}

static const ModelBinding *binding_of(const ModelFrame *frame, const ModelVariable *variable)
{
	const ModelBinding *binding = frame->locals;

	while (binding && binding->variable != variable)
		binding = binding->previous;
	return binding;
}

ModelPlace model_place(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelVariable *variable = node->variable;

	if (node->form == MODEL_STRING) {
		ModelPlace text = model_new_place(run, node->type);

		for (const char *byte = node->word; *byte; byte++)
			model_append_byte(run, text, (unsigned char)*byte);
		return text;
	}
	if (node->form != MODEL_NAME) {
		ModelPlace whole = model_place(run, model_child(node, 0), frame);

		return model_part(
		    run, whole,
		    node->form == MODEL_FIELD
		        ? *node->word - 'a'
		        : integer_clamp(model_number(run, model_child(node, 1), frame)));
	}
	if (variable->kind == MODEL_PLACE_PARAMETER)
		return model_place(run, model_child(frame->call, variable->number), frame->caller);

	const ModelBinding *binding = binding_of(variable->is_global ? &run->top : frame, variable);
	model_require(run, binding);
	return binding ? binding->place : model_new_place(run, variable->type);
}

static Integer apply(Evaluation *run, const char *sign, Integer a, Integer b)
{
	uint64_t width = (uint64_t)MAX(integer_bits(a), integer_bits(b)) / 8 + 1;

	run->cost += strchr("*/%", *sign) ? 2 * width * width : width;
	return model_apply(sign, a, b);
}

static Integer evaluate_operator(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelNode *last = LAST(node->children);
	ModelValue left = model_value(run, model_child(node, 0), frame);
	bool is_true = !integer_is_zero(left.number);

	if (node->children.count == 1)
		return model_is(node, "not")
		           ? integer_of(!is_true)
		           : integer_subtract(integer_of(-model_is(node, "~")), left.number);
	if (model_is(node, "and") || model_is(node, "or"))
		return integer_of(is_true == model_is(node, "or")
		                      ? is_true
		                      : !integer_is_zero(model_number(run, last, frame)));

	ModelValue right = model_value(run, last, frame);
	if (left.whole.type && run->state == RUNNING)
		return model_apply(node->word, integer_of(model_compare(left, right)),
		                   integer_of(0));
	return apply(run, node->word, left.number, right.number);
}

/* "x += v" reads x before it works v out, but "t += s" appends to what t holds afterwards. */
static void assign(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelNode *target = model_child(node, 0), *source = model_child(node, 1);
	bool is_length = target->form == MODEL_BUILT_IN, replaces = model_is(node, "=");
	ModelPlace place = model_place(run, is_length ? model_child(target, 0) : target, frame);
	Integer old = *place.slots;
	ModelValue value = model_value(run, source, frame);

	if (!replaces && !model_is_whole(target))
		value.number = apply(run, node->word, old, value.number);
	if (is_length)
		model_set_length(run, place, integer_clamp(value.number));
	else if (replaces || !model_is_whole(target))
		model_store(run, place, value);
	else if (!value.whole.type)
		model_append_byte(run, place, value.number.low);
	else
		for (int64_t i = 0; i < model_length(value.whole); i++)
			model_append_byte(run, place, value.whole.slots[1 + i].low);
}

static void initialize(Evaluation *run, ModelPlace place, ModelNode *value, ModelFrame *frame)
{
	if (value->form != MODEL_LIST) {
		model_store(run, place, model_value(run, value, frame));
		return;
	}
	const ModelType *row = place.type->parts[0];
	bool has_rows = place.type->shape == MODEL_ARRAY && row->shape == MODEL_ARRAY &&
	                model_child(value, 0)->type != row;
	for (unsigned i = 0; i < value->children.count; i++) {
		ModelPlace part = model_part(run, place, has_rows ? i / row->size : i);

		initialize(run, has_rows ? model_part(run, part, i % row->size) : part,
		           model_child(value, i), frame);
	}
}

static void declare(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelPlace place = model_new_place(run, node->variable->type);

	if (node->children.count)
		initialize(run, place, model_child(node, 0), frame);
	model_bind(run, frame, node->variable, place);
}

static ModelValue call(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelRoutine *callee = node->callee;
	ModelFrame inner = {.call = node, .caller = frame};

	if (callee->is_macro)
		return model_value(run, callee->body, &inner);
	for (unsigned i = 0; i < callee->parameter_count; i++) {
		const ModelVariable *parameter = callee->parameters[i];
		bool is_reference = parameter->kind == MODEL_REFERENCE;
		ModelPlace place = is_reference ? model_place(run, model_child(node, i), frame)
		                                : model_new_place(run, parameter->type);

		if (!is_reference)
			initialize(run, place, model_child(node, i), frame);
		model_bind(run, &inner, parameter, place);
	}
	if (run->state != RUNNING)
		return (ModelValue){0};

	ModelValue value = model_value(run, callee->body, &inner);
	if (run->state == RETURNING) {
		run->state = RUNNING;
		value = run->result;
	}
	if (callee->result && callee->result->bits)
		value.number = model_wrap(value.number, callee->result);
	return value;
}

/* The culprit is the innermost statement under way, or the outermost if the budget has run out. */
static ModelValue evaluate_children(Evaluation *run, ModelNode *node, ModelFrame *frame)
{
	ModelValue value = {0};

	for (size_t i = 0; i < node->children.count && run->state == RUNNING; i++) {
		ModelNode *child = model_child(node, i);

		value = model_value(run, child, frame);
		if (run->state == REJECTED && child->form != MODEL_DECLARE &&
		    !model_is_value(child) &&
		    (!run->culprit.sequence || run->cost > run->program->budget))
			run->culprit = (ModelCulprit){node, i};
	}
	return value;
}

static ModelValue evaluate_name(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelVariable *variable = node->variable;

	if (variable->kind == MODEL_CONSTANT)
		return (ModelValue){.number = integer_of(variable->number)};
	if (variable->kind >= MODEL_VALUE_PARAMETER)
		return model_value(run, model_child(frame->call, variable->number), frame->caller);
	return model_load(run, model_place(run, node, frame));
}

ModelValue model_value(Evaluation *run, ModelNode *node, ModelFrame *frame)
{
	ModelBinding *outer = frame->locals;
	ModelValue value = {.number = node->number};

	model_require(run, ++run->cost <= run->program->budget);
	if (run->state != RUNNING)
		return value;
	switch (node->form) {
	case MODEL_NUMBER:
		break;
	case MODEL_LIST:
		if (node->type) { /* not an 'enum' */
			value.whole = model_new_place(run, node->type);
			initialize(run, value.whole, node, frame);
		}
		break;
	case MODEL_NAME:
		return evaluate_name(run, node, frame);
	case MODEL_STRING:
		return (ModelValue){.whole = model_place(run, node, frame)};
	case MODEL_ITEM:
	case MODEL_FIELD:
		return model_load(run, model_place(run, node, frame));
	case MODEL_OPERATOR:
		return (ModelValue){.number = evaluate_operator(run, node, frame)};
	case MODEL_ASSIGN:
		assign(run, node, frame);
		break;
	case MODEL_DECLARE:
		declare(run, node, frame);
		break;
	case MODEL_SEQUENCE:
		value = evaluate_children(run, node, frame);
		frame->locals = outer;
		break;
	case MODEL_BUILT_IN:
		return model_built_in(run, node, frame);
	case MODEL_LIBRARY:
		return (ModelValue){.number = model_library(run, node, frame)};
	case MODEL_CALL:
		return call(run, node, frame);
	}
	return value;
}

Integer model_number(Evaluation *run, ModelNode *node, ModelFrame *frame)
{
	return model_value(run, node, frame).number;
}

bool model_evaluate(ModelProgram *program, Buffer *output, ModelCulprit *culprit)
{
	Evaluation run = {.program = program, .output = output, .top.call = program->main};

	output->count = 0;
	run.top.caller = &run.top;
	evaluate_children(&run, program->declarations, &run.top);
	evaluate_children(&run, program->main, &run.top);
	for (size_t i = 0; i < program->globals.count; i++) {
		ModelVariable *global = program->globals.items[i];
		const ModelBinding *binding = binding_of(&run.top, global);
		size_t size = global->type->slots * sizeof(Integer);

		if (!global->last)
			global->last = arena_allocate(&program->arena, size);
		if (binding)
			memcpy(global->last, binding->place.slots, size);
	}
	arena_release(&run.arena);
	*culprit = run.culprit;
	return run.state != REJECTED;
}
