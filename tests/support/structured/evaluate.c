/*
 * The meaning of a model program, by walking its tree. A macro's argument is evaluated at each use,
 * in the frame that it was written in. Sums and products wrap at 64 bits, which only a value that
 * is about to be stored can reach.
 */
#include <inttypes.h>

#include "tests/support/structured/evaluation.h"

static const ModelType byte_type = {"u8", 8, false};

static int64_t evaluate(Evaluation *run, const ModelNode *node, ModelFrame *frame);

static ModelStorage *new_storage(Evaluation *run, const ModelVariable *variable, size_t count)
{
	ModelStorage *storage = ARENA_NEW(&run->arena, ModelStorage);

	storage->variable = variable;
	storage->items = arena_allocate(&run->arena, (count + 1) * sizeof(int64_t));
	return storage;
}

static void add_local(ModelFrame *frame, ModelStorage *storage)
{
	storage->previous = frame->locals;
	frame->locals = storage;
}

static ModelStorage *storage_of(Evaluation *run, const ModelVariable *variable, ModelFrame *frame)
{
	ModelStorage *storage = variable->is_global ? run->top.locals : frame->locals;

	while (storage && storage->variable != variable)
		storage = storage->previous;
	if (storage)
		return storage;
	run->state = REJECTED;
	return new_storage(run, variable, MODEL_MAX_ITEMS);
}

static ModelPlace place_of(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelVariable *variable = node->variable;

	if (variable->kind == MODEL_PLACE_PARAMETER)
		return place_of(run, model_child(frame->call, variable->position), frame->caller);
	ModelStorage *storage = storage_of(run, variable, frame);
	int64_t index = 0;
	for (size_t i = 0; i < node->children.count; i++) {
		int64_t part = evaluate(run, model_child(node, i), frame);
		int64_t limit = variable->kind == MODEL_TEXT ? storage->length
		                : variable->rows && !i       ? variable->rows
		                                             : variable->columns;

		if (run->state == RUNNING && (part < 0 || part >= limit))
			run->state = REJECTED;
		index = run->state == RUNNING ? index * limit + part : 0;
	}
	return (ModelPlace){&storage->items[index],
	                    variable->kind == MODEL_TEXT ? byte_type : variable->type};
}

/* A copy of a text, or a text of the one byte of a number. */
static ModelStorage *text_of(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelStorage *copy = new_storage(run, NULL, UINT8_MAX);

	if (!node->is_text) {
		copy->items[copy->length++] = model_wrap(evaluate(run, node, frame), byte_type);
	} else if (node->form == MODEL_STRING) {
		for (; node->word[copy->length]; copy->length++)
			copy->items[copy->length] = (unsigned char)node->word[copy->length];
	} else {
		const ModelStorage *text = storage_of(run, node->variable, frame);

		copy->length = text->length;
		memcpy(copy->items, text->items, (size_t)text->length * sizeof(int64_t));
	}
	return copy;
}

static void store_text(Evaluation *run, ModelStorage *text, const ModelStorage *source,
                       bool appends)
{
	if (run->state != RUNNING)
		return;
	text->length *= appends;
	for (int64_t i = 0; i < source->length; i++)
		model_append_byte(text, source->items[i]);
}

static int64_t evaluate_operator(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelNode *first = model_child(node, 0), *last = LAST(node->children);

	if (first->is_text) {
		const ModelStorage *one = text_of(run, first, frame),
		                   *other = text_of(run, last, frame);

		return model_apply(
		    node->word,
		    one->length == other->length &&
		        !memcmp(one->items, other->items, UINT8_MAX * sizeof(int64_t)),
		    1);
	}
	int64_t left = evaluate(run, first, frame);
	if (node->children.count == 1)
		return model_is(node, "not") ? !left : model_apply("-", 0, left);
	if (model_is(node, "and"))
		return left && evaluate(run, last, frame);
	if (model_is(node, "or"))
		return left || evaluate(run, last, frame);
	return model_apply(node->word, left, evaluate(run, last, frame));
}

static void assign(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelNode *target = model_child(node, 0), *source = model_child(node, 1);

	if (target->is_text) {
		store_text(run, storage_of(run, target->variable, frame),
		           text_of(run, source, frame), !model_is(node, "="));
		return;
	}
	ModelPlace place = place_of(run, target, frame);
	int64_t old = *place.item, value = evaluate(run, source, frame);
	model_store(run, place, model_is(node, "=") ? value : model_apply(node->word, old, value));
}

static void declare(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelVariable *variable = node->variable;
	ModelStorage *storage =
	    new_storage(run, variable, (size_t)(variable->rows + 1) * variable->columns);

	for (size_t i = 0; i < node->children.count; i++) {
		if (variable->kind == MODEL_TEXT)
			store_text(run, storage, text_of(run, model_child(node, i), frame), false);
		else
			storage->items[i] =
			    model_wrap(evaluate(run, model_child(node, i), frame), variable->type);
	}
	add_local(frame, storage);
}

static bool evaluate_read(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelPlace place = place_of(run, model_child(node, 0), frame);

	if (model_is(node, "read_number"))
		return model_read_number(run, place);
	if (model_is(node, "read_byte"))
		return model_read_byte(run, place);
	return model_read_line(run, storage_of(run, model_child(node, 0)->variable, frame));
}

static void print(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	for (size_t i = 0; i < node->children.count; i++) {
		const ModelNode *part = model_child(node, i);

		if (part->is_text || model_is(node, "put")) {
			const ModelStorage *text = text_of(run, part, frame);

			for (int64_t at = 0; at < text->length && run->state == RUNNING; at++)
				buffer_put(run->output, (char)text->items[at]);
			continue;
		}
		int64_t value = evaluate(run, part, frame);
		if (run->state == RUNNING)
			buffer_printf(run->output, "%" PRId64, value);
	}
}

static void loop(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	bool is_while = model_is(node, "while");
	int64_t count = node->variable ? evaluate(run, model_child(node, 0), frame) : 0;
	int64_t limit = is_while
	                    ? INT64_MAX
	                    : evaluate(run, model_child(node, node->children.count - 2), frame);
	ModelStorage *counter = new_storage(run, node->variable, 0);

	if (run->state != RUNNING)
		return;
	add_local(frame, counter);
	for (; count < limit && run->state == RUNNING; count++) {
		if (is_while && !evaluate(run, model_child(node, 0), frame))
			break;
		counter->items[0] = count;
		evaluate(run, LAST(node->children), frame);
	}
	frame->locals = counter->previous;
	if (run->state == BREAKING)
		run->state = RUNNING;
}

static int64_t evaluate_built_in(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	size_t count = node->children.count, at = 0;

	if (strncmp(node->word, "read_", 5) == 0)
		return evaluate_read(run, node, frame);
	if (model_is(node, "length")) {
		const ModelVariable *whole = model_child(node, 0)->variable;
		int64_t length = storage_of(run, whole, frame)->length;

		return whole->kind == MODEL_TEXT ? length
		       : whole->rows             ? whole->rows
		                                 : whole->columns;
	}
	if (model_is(node, "print") || model_is(node, "put")) {
		print(run, node, frame);
	} else if (model_is(node, "for") || model_is(node, "while") || model_is(node, "repeat")) {
		loop(run, node, frame);
	} else if (model_is(node, "if")) {
		while (at + 1 < count && !evaluate(run, model_child(node, at), frame))
			at += 2;
		if (at < count)
			evaluate(run, model_child(node, at + (at + 1 < count)), frame);
	} else if (model_is(node, "raw")) {
		ModelPlace from = place_of(run, model_child(node, 0), frame);
		ModelPlace to = place_of(run, model_child(node, 1), frame);

		model_store(run, to, *to.item + 2 * *from.item - 1);
		model_store(run, from, 0);
	} else {
		int64_t value = count ? evaluate(run, model_child(node, 0), frame) : 0;

		if (run->state != RUNNING)
			return 0;
		run->result = value;
		if (model_is(node, "assert"))
			run->state = value ? RUNNING : REJECTED;
		else
			run->state = model_is(node, "break") ? BREAKING : RETURNING;
	}
	return 0;
}

static int64_t call(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	const ModelRoutine *callee = node->callee;
	ModelFrame inner = {.call = node, .caller = frame};

	if (callee->is_macro)
		return evaluate(run, callee->body, &inner);
	for (unsigned i = 0; i < callee->parameter_count; i++) {
		const ModelVariable *parameter = callee->parameters[i];

		add_local(&inner, new_storage(run, parameter, 0));
		inner.locals->items[0] =
		    model_wrap(evaluate(run, model_child(node, i), frame), parameter->type);
	}
	if (run->state != RUNNING)
		return 0;
	int64_t value = evaluate(run, callee->body, &inner);
	if (run->state == RETURNING) {
		run->state = RUNNING;
		value = run->result;
	}
	return callee->result.bits ? model_wrap(value, callee->result) : 0;
}

static int64_t evaluate_children(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	int64_t value = 0;

	for (size_t i = 0; i < node->children.count; i++)
		value = evaluate(run, model_child(node, i), frame);
	return value;
}

static int64_t evaluate(Evaluation *run, const ModelNode *node, ModelFrame *frame)
{
	ModelStorage *outer = frame->locals;
	int64_t value = 0;

	if (++run->steps > MOST_STEPS)
		run->state = REJECTED;
	if (run->state != RUNNING)
		return 0;
	switch (node->form) {
	case MODEL_NAME:
	case MODEL_ITEM:
		if (node->variable->kind < MODEL_VALUE_PARAMETER)
			return *place_of(run, node, frame).item;
		return evaluate(run, model_child(frame->call, node->variable->position),
		                frame->caller);
	case MODEL_OPERATOR:
		return evaluate_operator(run, node, frame);
	case MODEL_ASSIGN:
		assign(run, node, frame);
		return 0;
	case MODEL_DECLARE:
		declare(run, node, frame);
		return 0;
	case MODEL_SEQUENCE:
		value = evaluate_children(run, node, frame);
		frame->locals = outer;
		return value;
	case MODEL_BUILT_IN:
		return evaluate_built_in(run, node, frame);
	case MODEL_CALL:
		return call(run, node, frame);
	default:
		return node->number;
	}
}

bool model_evaluate(ModelProgram *program, Buffer *output)
{
	Evaluation run = {.program = program, .output = output, .top.call = program->main};

	output->count = 0;
	run.top.caller = &run.top;
	evaluate_children(&run, program->declarations, &run.top);
	evaluate_children(&run, program->main, &run.top);
	for (size_t i = 0; i < program->globals.count && run.state == RUNNING; i++) {
		ModelVariable *global = program->globals.items[i];
		size_t size = ((size_t)(global->rows + 1) * global->columns + 1) * sizeof(int64_t);
		const ModelStorage *storage = run.top.locals;

		while (storage && storage->variable != global)
			storage = storage->previous;
		global->items =
		    storage ? memcpy(arena_allocate(&program->arena, size), storage->items, size)
		            : NULL;
		global->length = storage ? storage->length : 0;
	}
	arena_release(&run.arena);
	return run.state == RUNNING;
}
