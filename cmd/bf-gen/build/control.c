/* Places, statements, checks and raw code. */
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
