/*
 * The code counts only the iterations of loops, by their countdowns. How often each block ran
 * follows from those by conservation of flow: what comes to a loop goes on after it, unless it
 * leaves the code on the way, and each entry and exit is noted here.
 */
#include "common/exact/tiers/native.h"

#include <sys/mman.h>

#include "common/base/pages.h"
#include "common/exact/tiers/hot_loop.h"
#include "common/exact/tiers/state.h"
#include "common/exact/tiers/x86.h"

/* More than this could outgrow 32-bit offsets. */
enum { MOST_COMPILED = 1 << 22 };

typedef struct {
	int64_t entries_less_exits;
	int64_t counted_down; /* as of the last count */
} BlockFlow;

struct NativeCode {
	unsigned char *text;
	size_t size;
	uint32_t exit, *entries; /* offsets in the text */
	BlockFlow *flows;
};

typedef struct {
	NativeFrame frame;
	ExactEngine *engine;
	bool (*assist)(ExactEngine *engine);
} NativeRun;

static int64_t counted_down(const ExactBlock *block)
{
	return hot_loop_granted(block) - block->countdown;
}

static unsigned char *map_code(const Buffer *code, size_t size)
{
	unsigned char *text = map_pages(size, PROT_READ | PROT_WRITE, PROT_READ | PROT_EXEC);

	if (!text)
		return NULL;
	memcpy(text, code->items, code->count);
	if (mprotect(text, size, PROT_READ | PROT_EXEC) == 0)
		return text;
	munmap(text, size);
	return NULL;
}

NativeCode *native_compile(const ExactProgram *program, unsigned cell_bits)
{
	if (!X86_IS_HOST || program->blocks.count + program->additions.count > MOST_COMPILED)
		return NULL;
	X86Code code = x86_compile_blocks(program, cell_bits);
	NativeCode *native = NEW(NativeCode);
	size_t size = round_up_to_pages(code.bytes.count);

	*native = (NativeCode){map_code(&code.bytes, size), size, code.exit, code.entries,
	                       allocate(program->blocks.count, sizeof *native->flows)};
	release(code.bytes.items);
	for (size_t i = 0; i < program->blocks.count; i++)
		native->flows[i].counted_down = counted_down(&program->blocks.items[i]);
	if (native->text)
		return native;
	native_release(native);
	return NULL;
}

void native_release(NativeCode *native)
{
	if (!native)
		return;
	if (native->text)
		munmap(native->text, native->size);
	release(native->entries);
	release(native->flows);
	release(native);
}

/* Copies the engine's state to the frame, and returns where the code goes on. */
static inline const void *enter(NativeRun *run)
{
	const ExactEngine *engine = run->engine;
	NativeCode *native = engine->program->native;
	size_t index = (size_t)(engine->block - run->frame.blocks);
	int64_t width = engine->cell_bits / 8;

	run->frame.cell = engine->cells + engine->pointer * width;
	run->frame.steps_left = engine->max_steps - engine->steps;
	run->frame.lowest = engine->cells + engine->visited.first * width;
	run->frame.highest = engine->cells + engine->visited.last * width;
	native->flows[index].entries_less_exits++;
	return native->text + native->entries[index];
}

static const void *leave(NativeFrame *frame, uint32_t index)
{
	NativeRun *run = (NativeRun *)frame;
	ExactEngine *engine = run->engine;
	NativeCode *native = engine->program->native;
	int64_t bytes = frame->cell - engine->cells;

	native->flows[index].entries_less_exits--;
	go_to_block(engine, frame->blocks + index);
	engine->pointer = engine->cell_bits == 8 ? bytes : bytes / (engine->cell_bits / 8);
	engine->steps = engine->max_steps - frame->steps_left;
	return run->assist(engine) ? enter(run) : native->text + native->exit;
}

void native_run(ExactEngine *engine, bool (*assist)(ExactEngine *engine))
{
	NativeRun run = {{.blocks = engine->program->blocks.items,
	                  .start = engine->cells,
	                  .io = engine->io,
	                  .leave = leave},
	                 engine,
	                 assist};
	void (*code)(NativeFrame * frame, const void *entry);

	memcpy(&code, &engine->program->native->text, sizeof code);
	code(&run.frame, enter(&run));
}

void native_count_runs(ExactProgram *program)
{
	ARRAY(uint64_t)
	passing = {0}; /* for each open loop: arrivals at it, less those at its top */
	uint64_t runs = 0;

	RESERVE(passing, 1);
	for (size_t i = 0; i < program->blocks.count; i++) {
		ExactBlock *block = &program->blocks.items[i];
		BlockFlow *flow = &program->native->flows[i];
		BlockFlow old = *flow;

		*flow = (BlockFlow){0, counted_down(block)};
		/* A transfer loop adds up its own iterations. */
		if (i && block[-1].terminator == ENDS_OPEN && !is_transfer_loop(block)) {
			uint64_t iterations = (uint64_t)(flow->counted_down - old.counted_down);

			PUSH(passing, runs - iterations);
			runs = iterations;
		}
		runs += (uint64_t)old.entries_less_exits;
		if (is_transfer_loop(block))
			continue;
		block->runs += runs;
		if (ends_loop(block))
			runs += POP(passing);
	}
	release(passing.items);
}
