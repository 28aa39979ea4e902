/*
 * Call by need, straight into the output. An argument is a thunk: its tree, and the frame that it
 * was written in. No macro can return a macro, so a thunk never outlives its frame, and frames form
 * a stack.
 *
 * A thunk always expands to the same text, so it is memoized: it remembers where in the output it
 * was first written, and later uses copy from there. In "&d(x) = x x; d(d(+))" the '+' is expanded
 * once and the rest is copied. A call that repeats the one before it is copied too.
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

/* What a slot of a frame holds: an argument, or a definition without parameters. */
typedef struct {
	/* This slot; or, if a parameter was merely passed on, the slot whose thunk it shares. */
	uint32_t holder;
	bool expanded;
	Span text; /* in the output, once `expanded` */

	/* Only for an argument: */
	const FunctArgument *passed;
	const FunctSymbol *macro; /* NULL for code */
	union {
		const StaticLink *defined_in; /* a macro */
		const Context *written_in;    /* code */
	};
} Thunk;

typedef struct {
	SyntaxTree *program;
	Output *output;
	size_t fault;
	Budget budget;
	ARRAY(Thunk) slots;
} FunctExpander;

static void expand_code(FunctExpander *expander, const Context *context, CodeItem *code);

static uint32_t slot_of(const FunctExpander *expander, const Context *context,
                        const FunctSymbol *symbol)
{
	const StaticLink *frame = link_at(context->frame, symbol->level);

	return expander->slots.items[frame->first_slot + symbol->slot].holder;
}

static void emit(FunctExpander *expander, const Context *context, Span span, const char *text,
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

/* Repeats `text` up to `times` times by copying, and returns how many copies it made. */
static uint64_t copy_again(FunctExpander *expander, const Context *context, Span use, Span text,
                           uint64_t times)
{
	Output *output = expander->output;

	if (!text.length)
		return times;
	output_check(output, times > MAX_TEXT ? times : times * text.length, use, context->call);
	/* A copy gets no origin marks, so with -g it must lie under the last mark. */
	if (output->marks_origins && (times == 1 || LAST(output->origins.marks).at > text.start))
		return 0;
	if (expander->fault - output->text.count < times * text.length)
		times = (expander->fault - output->text.count) / text.length;
	if (times)
		copy(&output->text, text, (size_t)times * text.length);
	return times;
}

/* Expands the code that a slot stands for, `times` times, for `use`. */
static void expand_slot(FunctExpander *expander, const Context *context, const CodeItem *use,
                        size_t index, const Context *inner, CodeItem *code, uint64_t times)
{
	check_nesting(&expander->program->stack, inner->depth, "macro calls", use->span,
	              context->call);
	for (; times; times--) {
		const Thunk *slot = &expander->slots.items[index];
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

static void expand_argument(FunctExpander *expander, const Context *context, const CodeItem *use,
                            size_t index, uint64_t times)
{
	const Thunk *slot = &expander->slots.items[index];

	expand_slot(expander, context, use, index, slot->written_in, slot->passed->code, times);
}

static Thunk *push_slot(FunctExpander *expander)
{
	RESERVE(expander->slots, 1);
	Thunk *slot = &expander->slots.items[expander->slots.count];
	slot->holder = (uint32_t)expander->slots.count++;
	slot->expanded = false;
	return slot;
}

static void push_argument(FunctExpander *expander, const Context *context,
                          const FunctArgument *argument)
{
	const CodeItem *code = argument->code;
	const FunctSymbol *named = code && code->is_whole_argument ? code->symbol : NULL;
	Thunk *slot = push_slot(expander);

	if (named && named->kind == SYMBOL_PARAMETER) {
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

static void push_definitions(FunctExpander *expander, size_t count)
{
	while (count--)
		push_slot(expander);
}

static void repeat(FunctExpander *expander, const Context *context, const CodeItem *use,
                   uint64_t times)
{
	push_argument(expander, context, use->arguments);
	size_t index = LAST(expander->slots).holder;
	const Thunk *slot = &expander->slots.items[index];
	if (slot->macro)
		report_use(expander->program, use->arguments->code, slot->macro,
		           slot->passed == use->arguments ? NULL : slot->passed, context->call);
	else
		expand_argument(expander, context, use, index, times);
	expander->slots.count--;
}

static void call_macro(FunctExpander *expander, const Context *context, const CodeItem *use,
                       const FunctSymbol *macro, const StaticLink *defined_in)
{
	SyntaxTree *program = expander->program;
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
	for (const FunctArgument *argument = use->arguments; argument; argument = argument->next)
		push_argument(expander, context, argument);
	push_definitions(expander, macro->frame_size - macro->parameters);
	expand_code(expander, &inner, macro->body);
	expander->slots.count = frame.first_slot;
}

/* Uses a macro, or a definition without parameters. */
static void apply(FunctExpander *expander, const Context *context, const CodeItem *use,
                  const FunctSymbol *symbol, const StaticLink *defined_in)
{
	if (symbol->kind == SYMBOL_ZERO) {
		emit(expander, context, use->span, "[-]", 3);
	} else if (symbol->kind == SYMBOL_REPEATER) {
		repeat(expander, context, use, symbol->times);
	} else if (symbol->parameters) {
		call_macro(expander, context, use, symbol, defined_in);
	} else {
		Call call = {context->call, names_text(&expander->program->names, symbol->name),
		             use->span, 0};
		Context inner = {defined_in, &call, context->depth + 1};

		expand_slot(expander, context, use, defined_in->first_slot + symbol->slot, &inner,
		            symbol->body, 1);
	}
}

/* Reports a misused parameter. If its argument is an unknown name, that name is reported. */
static void report_parameter(const SyntaxTree *program, const Context *context, CodeItem *use,
                             const Thunk *slot)
{
	CodeItem *value = slot->passed->code;

	if (value && value->is_whole_argument && !value->symbol)
		report_use(program, value, NULL, NULL, slot->written_in->call);
	else
		report_use(program, use, slot->macro, slot->passed, context->call);
}

static void expand_parameter(FunctExpander *expander, const Context *context, CodeItem *use)
{
	size_t index = slot_of(expander, context, use->symbol);
	const Thunk *slot = &expander->slots.items[index];

	if (use->argument_count != (slot->macro ? slot->macro->parameters : 0))
		report_parameter(expander->program, context, use, slot);
	else if (slot->macro)
		apply(expander, context, use, slot->macro, slot->defined_in);
	else
		expand_argument(expander, context, use, index, 1);
}

static void expand_item(FunctExpander *expander, const Context *context, CodeItem *item)
{
	const char *source = expander->program->diag->source->text.items;
	const FunctSymbol *symbol = item->symbol;

	if (item->name == NO_NAME)
		emit(expander, context, item->span, source + item->span.start, item->span.length);
	else if (symbol && symbol->kind == SYMBOL_PARAMETER)
		expand_parameter(expander, context, item);
	else if (symbol && symbol->parameters == item->argument_count)
		apply(expander, context, item, symbol, link_at(context->frame, symbol->level));
	else
		report_use(expander->program, item, symbol, NULL, context->call);
}

static void expand_code(FunctExpander *expander, const Context *context, CodeItem *code)
{
	const Buffer *text = &expander->output->text;
	Span latest_call = {0};

	for (CodeItem *item = code; item; item = item->next) {
		Offset start = (Offset)text->count;

		budget_spend(&expander->budget, 1, item->span, context->call);
		if (item->repeats_call && copy_again(expander, context, item->span, latest_call, 1))
			continue;
		expand_item(expander, context, item);
		if (item->arguments)
			latest_call = span_between(start, (Offset)text->count);
	}
}

void expand(SyntaxTree *program, Output *output, size_t fault)
{
	FunctExpander expander = {
	    .program = program,
	    .output = output,
	    .fault = fault,
	    .budget = {program->diag, MAX_IDLE_STEPS, STEPS_PER_BYTE, .code = &output->text},
	};
	StaticLink top_level = {.shortcut = &top_level};

	output->text.count = 0;
	expander.slots.capacity = (size_t)program->top_level.frame_size + 1;
	expander.slots.items = allocate(expander.slots.capacity, sizeof(Thunk));
	push_definitions(&expander, program->top_level.frame_size);
	expand_code(&expander, &(Context){.frame = &top_level}, program->top_level.body);
	release(expander.slots.items);
}
