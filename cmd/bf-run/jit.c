/*
 * The code is written to plain pages, which then lose write access as they gain execute access.
 * Leaving the tape faults on a guard, and the handler jumps back here. Only then is the program
 * compiled again, this time noting origins, to find the command to blame.
 */
#include "cmd/bf-run/jit.h"

#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "cmd/bf-run/pages.h"
#include "cmd/bf-run/x86/x86.h"

/* More than this could outgrow the reach of a jump. */
enum { MOST_OPS = 1 << 24 };

typedef struct {
	Tape tape;
	sigjmp_buf escape;
	volatile uintptr_t address, instruction, stack_top;
} Trap;

/* Global, because a signal handler takes no argument of ours. */
static Trap *volatile armed_trap;

static void on_fault(int signal_number, siginfo_t *fault, void *context)
{
	Trap *trap = armed_trap;
	FaultSite site = x86_fault_site(context);

	if ((uintptr_t)fault->si_addr - (uintptr_t)trap->tape.mapping >= trap->tape.mapping_size) {
		signal(signal_number, SIG_DFL);
		raise(signal_number);
		return;
	}
	trap->address = (uintptr_t)fault->si_addr;
	trap->instruction = site.instruction;
	trap->stack_top = site.stack_top;
	siglongjmp(trap->escape, 1);
}

/* Every loop tests a cell, so between two touches of the tape no move runs twice. */
static uint64_t longest_leap(const Ir *ir)
{
	uint64_t leap = ir_slack(ir);

	for (size_t at = 0; at < ir->ops.count; at++)
		if (ir->ops.items[at].kind == OP_MOVE)
			leap += (uint64_t)abs(ir->ops.items[at].distance);
	return leap;
}

/* False if it left the tape. */
static bool enter(Trap *trap, const unsigned char *text)
{
	struct sigaction catch = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO}, segv, bus;
	void (*program)(void *starting_cell);
	sigset_t faults;

	memcpy(&program, &text, sizeof program);
	armed_trap = trap;
	sigemptyset(&catch.sa_mask);
	sigemptyset(&faults);
	sigaddset(&faults, SIGSEGV);
	sigaddset(&faults, SIGBUS);
	sigprocmask(SIG_UNBLOCK, &faults, NULL);
	sigaction(SIGSEGV, &catch, &segv);
	sigaction(SIGBUS, &catch, &bus);
	if (sigsetjmp(trap->escape, 1) == 0)
		program(trap->tape.start);
	sigaction(SIGSEGV, &segv, NULL);
	sigaction(SIGBUS, &bus, NULL);
	armed_trap = NULL;
	return !trap->address;
}

static Offset blame(const X86Job *first_job, const Trap *trap, uintptr_t text)
{
	X86Job job = *first_job;
	size_t offset = trap->instruction - text;
	Offset origin = 0;

	job.code = (Assembler){0};
	job.wants_origins = true;
	x86_compile(&job);
	x86_layout(&job.code);
	if (offset >= x86_offset(&job.code, job.routines))
		offset = trap->stack_top - text - 1;
	for (size_t i = 0; i < job.origins.count; i++)
		if (x86_offset(&job.code, job.origins.items[i].place) <= offset)
			origin = job.origins.items[i].origin;
	x86_release(&job.code);
	release(job.origins.items);
	return origin;
}

/* NULL if the system refuses executable memory. */
static unsigned char *install(Assembler *code, size_t size)
{
	unsigned char *text = map_pages(size, PROT_READ | PROT_WRITE);

	if (text)
		x86_write(code, text);
	x86_release(code);
	if (!text || mprotect(text, size, PROT_READ | PROT_EXEC) == 0)
		return text;
	munmap(text, size);
	return NULL;
}

bool jit_run(const Ir *ir, Run *run, Vectors vectors, Status *status)
{
	X86Job job = {
	    .ir = ir, .port = run->port, .width = run->machine.cell_bits / 8, .vectors = vectors};

	if (!x86_host_is_usable() || ir->ops.count > MOST_OPS)
		return false;
	x86_compile(&job);
	size_t size = round_up_to_pages(x86_layout(&job.code));
	unsigned char *text = install(&job.code, size);
	if (!text)
		return false;

	Trap trap = {.tape = tape_open(&run->machine, ir_slack(ir), longest_leap(ir))};
	*status = STATUS_DONE;
	if (!enter(&trap, text))
		*status = run_left_tape(run, &trap.tape, trap.address < (uintptr_t)trap.tape.start,
		                        blame(&job, &trap, (uintptr_t)text));
	tape_close(&trap.tape);
	munmap(text, size);
	return true;
}
