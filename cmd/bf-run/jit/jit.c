/*
 * Leaving the tape faults on a guard, and the handler jumps back here. Only then is the program
 * compiled again, this time noting origins, to find the command to blame.
 */
#include "cmd/bf-run/jit/jit.h"

#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "cmd/bf-run/aarch64/aarch64.h"
#include "cmd/bf-run/jit/executable.h"
#include "cmd/bf-run/x86/x86.h"
#include "common/base/pages.h"

/* More than this could outgrow the assembler's 32-bit offsets. */
enum { MOST_OPS = 1 << 24 };

typedef struct {
	const Backend *backend;
	Tape tape;
	const Supervisor *supervisor;
	sigjmp_buf escape;
	struct sigaction outer_segv, outer_bus;
	volatile bool has_finished;
	volatile uintptr_t address, instruction, return_address;
} TapeTrap;

/* Global, because a signal handler takes no argument of ours. */
static TapeTrap *volatile armed_trap;

static void on_fault(int signal_number, siginfo_t *fault, void *context)
{
	TapeTrap *trap = armed_trap;
	FaultSite site = trap->backend->fault_site(context);

	if ((uintptr_t)fault->si_addr - (uintptr_t)trap->tape.mapping >= trap->tape.mapping_size) {
		/* Not ours: pass it to the handler that saves the output. */
		sigaction(signal_number,
		          signal_number == SIGSEGV ? &trap->outer_segv : &trap->outer_bus, NULL);
		raise(signal_number);
		return;
	}
	trap->address = (uintptr_t)fault->si_addr;
	trap->instruction = site.instruction;
	trap->return_address = site.return_address;
	siglongjmp(trap->escape, 1);
}

void jit_abandon(void)
{
	siglongjmp(armed_trap->escape, 1);
}

void *jit_pass_event(const Op *event, void *pointer)
{
	const Supervisor *supervisor = armed_trap->supervisor;

	supervisor->event(supervisor->state, event->constant);
	return pointer;
}

/*
 * How many cells the guards must span so that no access lands beyond them. Every loop tests a cell,
 * so between two accesses each move runs at most once, and the sum of all moves is a bound.
 */
static uint64_t guard_cells(const Ir *ir)
{
	uint64_t cells = ir_slack(ir);

	for (size_t at = 0; at < ir->ops.count; at++)
		if (ir->ops.items[at].kind == OP_MOVE)
			cells += (uint64_t)abs(ir->ops.items[at].distance);
	return cells;
}

/* False if it left the tape or was abandoned. */
static bool enter(TapeTrap *trap, const unsigned char *text)
{
	struct sigaction catch = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
	void (*program)(void *starting_cell);
	sigset_t faults;

	memcpy(&program, &text, sizeof program);
	armed_trap = trap;
	sigemptyset(&catch.sa_mask);
	sigemptyset(&faults);
	sigaddset(&faults, SIGSEGV);
	sigaddset(&faults, SIGBUS);
	sigprocmask(SIG_UNBLOCK, &faults, NULL);
	sigaction(SIGSEGV, &catch, &trap->outer_segv);
	sigaction(SIGBUS, &catch, &trap->outer_bus);
	if (sigsetjmp(trap->escape, 1) == 0) {
		if (trap->supervisor)
			trap->supervisor->start(trap->supervisor->state, &trap->tape);
		program(trap->tape.start);
		trap->has_finished = true;
	}
	sigaction(SIGSEGV, &trap->outer_segv, NULL);
	sigaction(SIGBUS, &trap->outer_bus, NULL);
	armed_trap = NULL;
	return trap->has_finished;
}

static Offset blame(const JitJob *first_job, const TapeTrap *trap, uintptr_t text)
{
	JitJob job = *first_job;
	size_t offset = trap->instruction - text;
	Offset origin = 0;

	job.wants_origins = true;
	jit_compile(&job);
	assembler_layout(&job.code);
	if (offset >= assembler_offset(&job.code, job.routines))
		offset = trap->return_address - text - 1;
	for (size_t i = 0; i < job.origins.count; i++)
		if (assembler_offset(&job.code, job.origins.items[i].place) <= offset)
			origin = job.origins.items[i].origin;
	assembler_release(&job.code);
	release(job.origins.items);
	return origin;
}

static const Backend *host_backend(void)
{
	static const Backend *const backends[] = {&x86_backend, &aarch64_backend, NULL};
	const Backend *const *backend = backends;

	while (*backend && !(*backend)->is_host())
		backend++;
	return *backend;
}

bool jit_is_available(void)
{
	return host_backend() != NULL;
}

static bool compile_and_run(const Ir *ir, Shortcuts *shortcuts, Run *run, unsigned vector_bytes,
                            Status *status)
{
	JitJob job = {.backend = host_backend(),
	              .ir = ir,
	              .port = run->port,
	              .shortcuts = shortcuts,
	              .width = run->machine.cell_bits / 8,
	              .vector_bytes = vector_bytes};

	if (!job.backend || ir->ops.count > MOST_OPS)
		return false;
	jit_compile(&job);
	size_t size = round_up_to_pages(assembler_layout(&job.code));
	bool jumps_reach = !job.backend->longest_code || size <= job.backend->longest_code;
	unsigned char *text = jumps_reach ? map_executable(&job.code, size) : NULL;
	assembler_release(&job.code);
	if (!text)
		return false;

	TapeTrap trap = {.backend = job.backend,
	                 .supervisor = run->supervisor,
	                 .tape = tape_open(&run->machine, ir_slack(ir), guard_cells(ir))};
	shortcuts->start = trap.tape.start;
	shortcuts->reach = trap.tape.reach;
	shortcuts->vector_bytes = job.vector_bytes;
	*status = enter(&trap, text) ? STATUS_DONE : STATUS_LIMIT;
	if (trap.address)
		*status = run_left_tape(run, &trap.tape, trap.address < (uintptr_t)trap.tape.start,
		                        blame(&job, &trap, (uintptr_t)text));
	tape_close(&trap.tape);
	munmap(text, size);
	return true;
}

bool jit_run(const Ir *ir, Run *run, unsigned vector_bytes, Status *status)
{
	Shortcuts shortcuts;

	shortcuts_find(&shortcuts, ir, run->machine.cell_bits / 8, NATIVE_BREAK_EVEN);
	bool ran = compile_and_run(ir, &shortcuts, run, vector_bytes, status);
	shortcuts_release(&shortcuts);
	return ran;
}
