/*
 * Calls of shortcuts from machine code. A loop's entry only counts down. The call is out of line,
 * after the program, and loads again the registers that the loop or the code after it relies on:
 *
 *           if p[0] == 0 goto after          call:  pointer = shortcut_take(site, pointer)
 *           if --countdown < 0 goto call            if p[0] != 0 goto top
 *     top:  body                                    goto after
 *           if p[0] != 0 goto top
 *     after:
 */
#include "cmd/bf-run/jit/allocate.h"

static void reload(JitCompiler *compiler, const RegisterCache *cache)
{
	compiler->cache.held = 0;
	load_all(compiler, cache);
}

void compile_shortcut_calls(JitCompiler *compiler)
{
	const Backend *backend = compiler->backend;

	for (size_t i = 0; i < compiler->shortcut_calls.count; i++) {
		const ShortcutCall *call = &compiler->shortcut_calls.items[i];
		const Op *loop = call->shortcut->loop;

		compiler->bias = call->bias;
		note_origin(compiler, loop);
		bind_label(compiler->code, call->start);
		backend->move_pointer(compiler, cell_offset(compiler, loop->target));
		backend->call(compiler, (uintptr_t)shortcut_take, call->shortcut);
		backend->move_pointer(compiler, -cell_offset(compiler, loop->target));
		reload(compiler, &call->at_top);
		backend->branch(compiler, loop->target, false, call->top);
		reload(compiler, &call->at_end);
		backend->jump(compiler, call->after);
	}
	release(compiler->shortcut_calls.items);
}
