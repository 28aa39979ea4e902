/* Places, statements, conditions, loops and checks. */
#include "cmd/bf-gen/build/builder.h"

void gen_origin(ModuleBuilder *builder, Span span, Call *call)
{
	Module *module = &builder->module;
	SourcePlace now = module->places.items[builder->emitter.place];

	call = call ? call : builder->root;
	if (now.span.start == span.start && now.span.length == span.length && now.call == call)
		return;
	builder->emitter.place = (uint32_t)module->places.count;
	PUSH(module->places, (SourcePlace){span, call});
}

void gen_note(ModuleBuilder *builder, NoteKind kind, const char *text)
{
	Module *module = &builder->module;
	bool hidden = builder->function && !module->functions.items[builder->function].name;
	/* A failed check is reported with the calls that led to it. */
	bool wanted = module->kept.statements ||
	              (module->kept.calls && kind >= NOTE_ENTRY && kind != NOTE_END);

	if (!wanted || hidden)
		return;
	Span bytes = text ? add_to_pool(module, text, strlen(text)) : (Span){0, 0};
	Instruction *note = emit(&builder->emitter, OP_NOTE, 0, 0, 0);

	note->note_kind = (int8_t)kind;
	note->symbol = (int32_t)builder->symbol;
	note->bytes = bytes;
}

void gen_statement(ModuleBuilder *builder)
{
	gen_note(builder, builder->next_note, NULL);
	builder->next_note = NOTE_STATEMENT;
}

static void start_iteration(ModuleBuilder *builder)
{
	if (builder->next_note != NOTE_ENTRY)
		builder->next_note = NOTE_ITERATION;
}

void gen_if(ModuleBuilder *builder, Operand condition)
{
	emit_if(&builder->emitter, OP_IF, needed_whole(builder, condition), 0);
	PUSH(builder->counters, 0);
}

void gen_else(ModuleBuilder *builder)
{
	emit_else(&builder->emitter);
}

void gen_loop(ModuleBuilder *builder)
{
	emit_loop(&builder->emitter);
	PUSH(builder->counters, 0);
}

void gen_while(ModuleBuilder *builder, Operand condition)
{
	emit_while(&builder->emitter, needed_whole(builder, condition));
	start_iteration(builder);
}

/* The iterations are counted down apart, since testing for zero is far cheaper than comparing. */
Operand gen_for(ModuleBuilder *builder, Operand first, Operand limit)
{
	Module *module = &builder->module;

	first = needed_whole(builder, first);
	limit = gen_value(builder, needed_whole(builder, limit));
	Range start = operand_range(module, first, 0);
	Range range = range_hull(start, exactly(operand_range(module, limit, 0).most));
	Operand counter = module->kept.variables
	                      ? declare_variable(builder, type_for(range), 0, false)
	                      : new_bounded(module, KIND_SCRATCH, range);

	gen_store(builder, counter, first);
	emit_counted_loop(&builder->emitter, first, limit);
	emit(&builder->emitter, OP_ASSUME, 0, counter, limit);
	PUSH(builder->counters, counter);
	start_iteration(builder);
	return counter;
}

void gen_end(ModuleBuilder *builder)
{
	Operand counter = POP(builder->counters);

	if (counter)
		emit(&builder->emitter, OP_ADD, counter, counter, 1);
	emit_end(&builder->emitter);
	if (builder->next_note == NOTE_ITERATION)
		builder->next_note = NOTE_STATEMENT;
}

void gen_break(ModuleBuilder *builder)
{
	emit(&builder->emitter, OP_BREAK, 0, 0, 0);
}

void gen_check(ModuleBuilder *builder, Operand condition, const char *message)
{
	condition = needed_whole(builder, condition);
	if (!builder->module.options.checked)
		return;
	emit_if(&builder->emitter, OP_IF_EQUAL, condition, 0);
	gen_note(builder, NOTE_FAILURE, message);
	emit_end(&builder->emitter);
}

void gen_breakpoint(ModuleBuilder *builder)
{
	emit(&builder->emitter, OP_BREAKPOINT, 0, 0, 0);
}

void gen_raw(ModuleBuilder *builder, const Operand *variables, size_t count, const char *code,
             size_t length)
{
	Emitter *emitter = &builder->emitter;
	Span bytes = add_to_pool(&builder->module, code, length);

	for (size_t i = 0; i < count; i++)
		emit(emitter, OP_RAW_INPUT, 0, variables[i], 0)->count = (int32_t)count;
	Instruction *raw = emit(emitter, OP_RAW, 0, 0, 0);
	raw->count = (int32_t)count;
	raw->bytes = bytes;
	for (size_t i = 0; i < count; i++)
		emit(emitter, OP_COLLECT, variables[i], 0, 0)->result = (int32_t)i;
}
