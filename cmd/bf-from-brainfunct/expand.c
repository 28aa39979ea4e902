/*
 * Call by name, straight into the output. An argument is kept as its tree and the frame it was
 * written in. No macro can return a macro, so a value never outlives its frame, and frames are a
 * stack. Code always expands to the same text, so each value remembers where in the output it was
 * first written and is copied from there, as is a call that is written twice; that is why repeats
 * and doublings cost no more than the bytes they make.
 */
#include "cmd/bf-from-brainfunct/expand.h"

#include "common/frontend/budget.h"
#include "common/frontend/static_link.h"

enum {
	STEPS_PER_BYTE = 2,
	SLOTS_PER_STEP = 4,
	MAX_SLOTS = 50 * MAX_NESTING,
};

/* Where code is expanded: what its names see, and the calls that led to it. */
typedef struct {
	const StaticLink *frame;
	Call *call;
	size_t depth;
} Context;

/* An argument, or the state of a definition without parameters. */
typedef struct {
	/* The slot that has the rest: another, if a parameter was passed on as it is. */
	uint32_t holder;
	bool expanded;
	Span text; /* in the output, once `expanded` */

	/* Only for an argument: */
	const Argument *passed;
	const Binding *macro; /* NULL for code */
	union {
		const StaticLink *defined_in; /* a macro */
		const Context *written_in;    /* code */
	};
} Slot;

typedef struct {
	Program *program;
	Output *output;
	size_t fault;
	Budget budget;
	ARRAY(Slot) slots;
} Expander;

static void expand_code(Expander *expander, const Context *context, Term *code);

static uint32_t slot_of(const Expander *expander, const Context *context, const Binding *binding)
{
	const StaticLink *frame = link_at(context->frame, binding->level);

	return expander->slots.items[frame->first_slot + binding->slot].holder;
}

static void emit(Expander *expander, const Context *context, Span span, const char *text,
                 size_t length)
{
	Output *output = expander->output;
	size_t ahead = expander->fault - output->text.count;

	if (ahead < length)
		diag_fatal(output->diag, (Span){span.start + (Offset)ahead, 1}, context->call,
		           text[ahead] == '[' ? "this '[' is never closed"
		                              : "this ']' has no '[' before it");
	output_check(output, length, span, context->call);
	output_origin(output, span.start, context->call);
	buffer_append(&output->text, text, length);
}

/* Appends `length` bytes that repeat the output's own `text`. */
static void copy(Buffer *code, Span text, size_t length)
{
	RESERVE(*code, length);
	char *start = code->items + code->count;
	memcpy(start, code->items + text.start, text.length);
	for (size_t done = text.length; done < length; done *= 2)
		memcpy(start + done, start, done < length - done ? done : length - done);
	code->count += length;
}

/* How many of `times` more expansions can be copies. Those that need their origins cannot. */
static uint64_t copy_again(Expander *expander, const Context *context, Span use, Span text,
                           uint64_t times)
{
	Output *output = expander->output;

	if (!text.length)
		return times;
	output_check(output, times > MAX_TEXT ? times : times * text.length, use, context->call);
	/* Only repeats of code with a single origin need no marks of their own. */
	if (output->marks_origins && (times == 1 || LAST(output->origins.marks).at > text.start))
		return 0;
	if (expander->fault - output->text.count < times * text.length)
		times = (expander->fault - output->text.count) / text.length;
	if (times)
		copy(&output->text, text, (size_t)times * text.length);
	return times;
}

/* Expands the code that a slot stands for, `times` times, for `use`. */
static void expand_slot(Expander *expander, const Context *context, const Term *use, size_t index,
                        const Context *inner, Term *code, uint64_t times)
{
	check_nesting(&expander->program->stack, inner->depth, "macro calls", use->span,
	              context->call);
	for (; times; times--) {
		const Slot *slot = &expander->slots.items[index];
		Offset start = (Offset)expander->output->text.count;

		if (slot->expanded &&
		    !(times -= copy_again(expander, context, use->span, slot->text, times)))
			return;
		expand_code(expander, inner, code);
		expander->slots.items[index].text =
		    span_between(start, (Offset)expander->output->text.count);
		expander->slots.items[index].expanded = true;
	}
}

static void expand_argument(Expander *expander, const Context *context, const Term *use,
                            size_t index, uint64_t times)
{
	const Slot *slot = &expander->slots.items[index];

	expand_slot(expander, context, use, index, slot->written_in, slot->passed->code, times);
}

static Slot *push_slot(Expander *expander)
{
	RESERVE(expander->slots, 1);
	Slot *slot = &expander->slots.items[expander->slots.count];
	slot->holder = (uint32_t)expander->slots.count++;
	slot->expanded = false;
	return slot;
}

static void push_argument(Expander *expander, const Context *context, const Argument *argument)
{
	const Term *code = argument->code;
	const Binding *named = code && code->is_whole_argument ? code->binding : NULL;
	Slot *slot = push_slot(expander);

	if (named && named->kind == BINDING_PARAMETER) {
		slot->holder = slot_of(expander, context, named);
		return;
	}
	slot->passed = argument;
	slot->macro = named && named->parameters ? named : NULL;
	if (slot->macro)
		slot->defined_in = link_at(context->frame, named->level);
	else
		slot->written_in = context;
}

static void push_definitions(Expander *expander, size_t count)
{
	while (count--)
		push_slot(expander);
}

static void repeat(Expander *expander, const Context *context, const Term *use, uint64_t times)
{
	push_argument(expander, context, use->arguments);
	size_t index = LAST(expander->slots).holder;
	const Slot *slot = &expander->slots.items[index];
	if (slot->macro)
		report_use(expander->program, use->arguments->code, slot->macro,
		           slot->passed == use->arguments ? NULL : slot->passed, context->call);
	else
		expand_argument(expander, context, use, index, times);
	expander->slots.count--;
}

static void call_macro(Expander *expander, const Context *context, const Term *use,
                       const Binding *macro, const StaticLink *defined_in)
{
	Program *program = expander->program;
	Call call = {context->call, names_text(&program->names, macro->name), use->span, 0};
	StaticLink frame = link_inside(defined_in, (uint32_t)expander->slots.count);
	Context inner = {&frame, &call, context->depth + 1};

	check_nesting(&program->stack, inner.depth, "macro calls", use->span, context->call);
	expander->budget.spent += macro->frame_size / SLOTS_PER_STEP;
	if (frame.first_slot + macro->frame_size >
	    (size_t)MAX_SLOTS + program->top_level.frame_size)
		diag_fatal(program->diag, use->span, context->call,
		           "the calls in progress pass the limit of %d arguments and definitions",
		           MAX_SLOTS);
	for (const Argument *argument = use->arguments; argument; argument = argument->next)
		push_argument(expander, context, argument);
	push_definitions(expander, macro->frame_size - macro->parameters);
	expand_code(expander, &inner, macro->body);
	expander->slots.count = frame.first_slot;
}

/* Uses a macro, or a definition without parameters. */
static void apply(Expander *expander, const Context *context, const Term *use,
                  const Binding *binding, const StaticLink *defined_in)
{
	if (binding->kind == BINDING_ZERO) {
		emit(expander, context, use->span, "[-]", 3);
	} else if (binding->kind == BINDING_REPEATER) {
		repeat(expander, context, use, binding->times);
	} else if (binding->parameters) {
		call_macro(expander, context, use, binding, defined_in);
	} else {
		Call call = {context->call, names_text(&expander->program->names, binding->name),
		             use->span, 0};
		Context inner = {defined_in, &call, context->depth + 1};

		expand_slot(expander, context, use, defined_in->first_slot + binding->slot, &inner,
		            binding->body, 1);
	}
}

/* If the argument is an unknown name, that is the mistake, rather than its being taken for code. */
static void report_parameter(const Program *program, const Context *context, Term *use,
                             const Slot *slot)
{
	Term *value = slot->passed->code;

	if (value && value->is_whole_argument && !value->binding)
		report_use(program, value, NULL, NULL, slot->written_in->call);
	else
		report_use(program, use, slot->macro, slot->passed, context->call);
}

static void expand_parameter(Expander *expander, const Context *context, Term *use)
{
	size_t index = slot_of(expander, context, use->binding);
	const Slot *slot = &expander->slots.items[index];

	if (use->argument_count != (slot->macro ? slot->macro->parameters : 0))
		report_parameter(expander->program, context, use, slot);
	else if (slot->macro)
		apply(expander, context, use, slot->macro, slot->defined_in);
	else
		expand_argument(expander, context, use, index, 1);
}

static void expand_term(Expander *expander, const Context *context, Term *term)
{
	const char *source = expander->program->diag->source->text.items;
	const Binding *binding = term->binding;

	if (term->name == NO_NAME)
		emit(expander, context, term->span, source + term->span.start, term->span.length);
	else if (binding && binding->kind == BINDING_PARAMETER)
		expand_parameter(expander, context, term);
	else if (binding && binding->parameters == term->argument_count)
		apply(expander, context, term, binding, link_at(context->frame, binding->level));
	else
		report_use(expander->program, term, binding, NULL, context->call);
}

static void expand_code(Expander *expander, const Context *context, Term *code)
{
	const Buffer *text = &expander->output->text;
	Span latest_call = {0};

	for (Term *term = code; term; term = term->next) {
		Offset start = (Offset)text->count;

		budget_spend(&expander->budget, 1, term->span, context->call);
		if (term->repeats_call && copy_again(expander, context, term->span, latest_call, 1))
			continue;
		expand_term(expander, context, term);
		if (term->arguments)
			latest_call = span_between(start, (Offset)text->count);
	}
}

void expand(Program *program, Output *output, size_t fault)
{
	Expander expander = {
	    .program = program,
	    .output = output,
	    .fault = fault,
	    .budget = {program->diag, MAX_IDLE_STEPS, STEPS_PER_BYTE, .code = &output->text},
	};
	StaticLink top_level = {.shortcut = &top_level};

	output->text.count = 0;
	expander.slots.capacity = (size_t)program->top_level.frame_size + 1;
	expander.slots.items = allocate(expander.slots.capacity, sizeof(Slot));
	push_definitions(&expander, program->top_level.frame_size);
	expand_code(&expander, &(Context){.frame = &top_level}, program->top_level.body);
	release(expander.slots.items);
}
