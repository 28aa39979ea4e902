/* The start and the end of a build. */
#include "cmd/bf-gen/build/builder.h"

#include "cmd/bf-gen/compile.h"

ModuleBuilder *gen_start(Output *output, CodegenOptions options)
{
	ModuleBuilder *builder = NEW(ModuleBuilder);

	start_module(&builder->module, output, options);
	builder->emitter.module = &builder->module;
	PUSH(builder->signatures, (Signature){0});
	emit(&builder->emitter, OP_FUNCTION, 0, 0, 0);
	return builder;
}

/* That the main program names them also keeps them from becoming any one function's own. */
static void clear_statics(ModuleBuilder *builder)
{
	Emitter emitter = {.module = &builder->module};

	emit_after(&emitter, 0);
	for (size_t i = 0; i < builder->statics.count; i++) {
		Operand variable = builder->statics.items[i];

		emit(&emitter, variable_of(emitter.module, variable)->is_array ? OP_FILL : OP_COPY,
		     variable, 0, 0);
	}
	insert_emitted(&emitter);
}

void gen_finish(ModuleBuilder *builder, const PassChoice *choice)
{
	Emitter *emitter = &builder->emitter;

	gen_note(builder, NOTE_END, NULL);
	emit(emitter, OP_END, 0, 0, 0);
	for (size_t at = 0; at < builder->finished.count; at++)
		emit_again(emitter, builder->finished.items[at]);
	replace_by_emitted(emitter);
	*emitter = (Emitter){.module = &builder->module};
	builder->finished.count = 0;
	clear_statics(builder);
	spill_in_recursion(builder);
	if (builder->exited)
		unwind_exits(builder);
	for (size_t i = 0; i < builder->signatures.count; i++)
		release(builder->signatures.items[i].preserved.items);
	release(emitter->lacks_else.items);
	release(builder->tables.items);
	release(builder->entries.items);
	release(builder->statics.items);
	release(builder->finished.items);
	release(builder->interrupted.items);
	release(builder->signatures.items);
	release(builder->literals.items);
	release(builder->declarations.items);
	release(builder->scopes.items);
	release(builder->scoped.items);
	release(builder->blocks.items);
	map_release(&builder->spares);

	compile_module(&builder->module, choice);
	release_module(&builder->module);
	release(builder);
}
