/* A run on the exact engine from start to end: run, say why it stopped, and give the reports. */
#include "cmd/bf-run/exact/exact.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/bf-run/exact/dump.h"
#include "cmd/bf-run/exact/profile.h"
#include "common/base/bounds.h"
#include "common/base/complain.h"
#include "common/base/descriptor.h"

enum { CLASSIC_CELLS = 30000, NO_FILE = -1 };

static Status cannot_write(const char *path)
{
	complain("cannot write %s: %s", path, strerror(errno));
	return STATUS_BAD_INPUT;
}

/* Before the run, to fail early. What the file holds is kept until there is a profile to write. */
static int open_folded(const char *path)
{
	return strcmp(path, "-") == 0 ? dup(STDOUT_FILENO) : open(path, O_WRONLY | O_CREAT, 0666);
}

static Status write_folded(const Profile *profile, int descriptor, const char *path)
{
	Buffer folded = {0};
	struct stat file;

	if (!fold_stacks(profile, &folded)) {
		complain("the folded stacks pass the limit of %d MiB", MAX_TEXT_MIB);
		return STATUS_BAD_INPUT;
	}
	bool replaces =
	    strcmp(path, "-") != 0 && fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode);
	if ((replaces && ftruncate(descriptor, 0) != 0) ||
	    !write_fully(descriptor, folded.items, folded.count) || close(descriptor) != 0)
		return cannot_write(path);
	return STATUS_DONE;
}

static Tape open_tape(const ExactOptions *options, Machine machine)
{
	if (options->classic && (!machine.reach || machine.reach >= CLASSIC_CELLS))
		machine.reach = CLASSIC_CELLS - 1;
	return tape_open(&machine, 0, 0);
}

static Status explain_halt(const ExactOptions *options, const ExactEngine *engine, const Tape *tape,
                           Halt halt)
{
	Diag *diag = engine->run->diag;
	Span command = {engine->halted_at, 1};

	if (halt == HALT_FINISHED)
		return STATUS_DONE;
	bool on_the_left = diag->source->text.items[command.start] == '<';
	if (halt == HALT_OUT_OF_STEPS)
		diag_error(diag, command, "the program reached the limit of %" PRIu64 " step%s",
		           engine->steps, engine->steps == 1 ? "" : "s");
	else if (options->classic && on_the_left)
		diag_error(diag, command,
		           "the program left the classic tape, whose limit on the left is cell 0");
	else if (options->classic && engine->pointer == CLASSIC_CELLS - 1)
		diag_error(diag, command,
		           "the program left the classic tape, past its limit of %d cells",
		           CLASSIC_CELLS);
	else
		return run_left_tape(engine->run, tape, on_the_left, command.start);
	return STATUS_LIMIT;
}

static Halt run_to_the_end(ExactEngine *engine)
{
	for (;;) {
		Halt halt = engine_resume(engine);

		port_flush(engine->run->port);
		if (halt != HALT_AT_DEBUG)
			return halt;
		show_debug_point(engine);
	}
}

Status exact_run(const ExactOptions *options, Run *run)
{
	int folded = options->folded_path ? open_folded(options->folded_path) : NO_FILE;

	if (options->folded_path && folded == NO_FILE)
		return cannot_write(options->folded_path);
	Tape tape = open_tape(options, run->machine);
	ExactEngine engine = {
	    .run = run,
	    .program =
	        build_blocks(&run->diag->source->text, run->machine.cell_bits, options->debug),
	    .cells = tape.start,
	    .allowed = {options->classic ? 0 : -(int64_t)tape.reach, (int64_t)tape.reach},
	    .max_steps = options->max_steps,
	};
	engine.next = engine.program.blocks.items;

	Status status = explain_halt(options, &engine, &tape, run_to_the_end(&engine));
	if (options->final_tape)
		show_final_tape(&engine);
	tape_close(&tape);
	if (!options->profile && !options->folded_path)
		return status;
	Profile profile = profile_run(&engine);
	if (options->profile)
		show_profile(&profile);
	if (options->folded_path &&
	    write_folded(&profile, folded, options->folded_path) != STATUS_DONE)
		return STATUS_BAD_INPUT;
	return status;
}
