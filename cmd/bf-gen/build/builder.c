/* The start and the end of a build. */
#include "cmd/bf-gen/build/builder.h"

#include "cmd/bf-gen/compile.h"

ModuleBuilder *gen_start(Output *output, CodegenOptions options)
{
	ModuleBuilder *builder = NEW(ModuleBuilder);

	start_module(&builder->module, output, options);
	builder->emitter.module = &builder->module;
	PUSH(builder->signatures, (Signature){0, 0});
	emit(&builder->emitter, OP_FUNCTION, 0, 0, 0);
	return builder;
}

void gen_finish(ModuleBuilder *builder, const PassChoice *choice)
{
	Emitter *emitter = &builder->emitter;

	gen_note(builder, NOTE_END, NULL);
	emit(emitter, OP_END, 0, 0, 0);
	for (size_t at = 0; at < builder->finished.count; at++)
		emit_again(emitter, builder->finished.items[at]);
	replace_by_emitted(emitter);
	release(builder->finished.items);
	release(builder->interrupted.items);
	release(builder->signatures.items);
	release(builder->literals.items);
	release(builder->declarations.items);
	release(builder->scopes.items);
	release(builder->scoped.items);
	release(builder->counters.items);
	map_release(&builder->spares);

	compile_module(&builder->module, choice);
	release_module(&builder->module);
	release(builder);
}
