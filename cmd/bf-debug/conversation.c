/* Connects the program to its input and output, and the debugger to its commands. */
#include "cmd/bf-debug/conversation.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/view/view.h"
#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/exact/interrupt.h"

enum { INPUT_CHUNK = 32 << 10 };

static int open_to_read(const char *path)
{
	int descriptor = open(path, O_RDONLY);
	struct stat file;

	if (descriptor < 0 || fstat(descriptor, &file) != 0)
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
	if (S_ISDIR(file.st_mode))
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(EISDIR));
	return descriptor;
}

static bool fetch_from_file(Session *session, Buffer *input)
{
	if (!wait_for_input(session->input, NULL))
		return false;
	RESERVE(*input, INPUT_CHUNK);
	ssize_t got = read_some(session->input, input->items + input->count, INPUT_CHUNK);
	if (got < 0)
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", session->input_name, strerror(errno));
	input->count += (size_t)got;
	return true;
}

static bool fetch_input(void *state, Buffer *input)
{
	View *view = state;
	Session *session = view->session;
	Buffer line = {0};

	if (session->input != NO_DESCRIPTOR)
		return fetch_from_file(session, input);
	if (!input_is_typed(session))
		return true;
	LineResult result = session->shows_view
	                        ? view_read_line(view, "input> ", &line)
	                        : console_read_line(&session->console, "input> ", &line);
	if (result == LINE_READ) {
		buffer_append(input, line.items, line.count);
		buffer_put(input, '\n');
	}
	release(line.items);
	return result != LINE_INTERRUPTED;
}

static void show_output(void *state, unsigned char byte)
{
	View *view = state;
	Session *session = view->session;

	if (session->output)
		fputc(byte, session->output);
	else if (!session->shows_view)
		console_program_byte(&session->console, (char)byte);
}

static void open_program(View *view, const SessionOptions *options)
{
	Session *session = view->session;
	Timeline *timeline = &session->control.timeline;

	session->frames.control = &session->control;
	timeline_open(timeline, session->source, options->machine,
	              (TranscriptHooks){view, fetch_input, show_output});
	timeline->engine.halts_at_wrap = options->no_wrap;
	timeline->engine.skips_endless_loops = options->max_steps != END_OF_TIME.steps;
	timeline->on_progress = view_show_progress;
	session->control.limit = (Moment){options->max_steps, ALL_EVENTS};
	if (options->input_path) {
		session->input = open_to_read(session->input_name = options->input_path);
	} else if (options->embedded_input) {
		session->input_name = "the program";
		buffer_append(&timeline->transcript.input, options->embedded_input->items,
		              options->embedded_input->count);
	}
	if (options->output_path && !(session->output = fopen(options->output_path, "wb")))
		fatal(STATUS_BAD_INPUT, "cannot write %s: %s", options->output_path,
		      strerror(errno));
}

static int command_descriptor(const SessionOptions *options)
{
	if (!options->program_on_stdin)
		return STDIN_FILENO;
	int terminal = isatty(STDOUT_FILENO) ? open("/dev/tty", O_RDONLY) : NO_DESCRIPTOR;

	if (terminal < 0 && !options->script_path)
		fatal(STATUS_BAD_USAGE,
		      "standard input holds the program, so the commands need -x or a terminal");
	return terminal < 0 ? NO_DESCRIPTOR : terminal;
}

static void run_script(View *view, int descriptor)
{
	LineReader script = {.descriptor = descriptor};
	Buffer line = {0};

	while (!view->session->is_over && read_line(&script, &line) == LINE_READ)
		if (line.count)
			view_execute(view, buffer_string(&line));
	close(descriptor);
}

static void converse(View *view)
{
	Session *session = view->session;
	Buffer line = {0};

	while (!session->is_over) {
		if (session->shows_view) {
			view_take_key(view);
			continue;
		}
		LineResult result = console_read_line(&session->console, "(bf-debug) ", &line);

		interrupt_pending = 0;
		if (result == LINE_READ)
			view_execute(view, buffer_string(&line));
		session->is_over |= result == LINE_ENDED;
	}
}

Status run_session(Source *source, const SessionOptions *options)
{
	Session session = {.source = source, .input = NO_DESCRIPTOR, .listings.source = source};
	View view = {.session = &session};
	int script = options->script_path ? open_to_read(options->script_path) : NO_DESCRIPTOR;

	console_open(&session.console, command_descriptor(options));
	open_program(&view, options);
	interrupt_catch(false);
	restart_program(&session);
	if (script != NO_DESCRIPTOR)
		run_script(&view, script);
	if (!session.is_over && session.console.is_terminal && !session.shows_view &&
	    (options->line_mode || !view_open(&view))) {
		say(&session.console, "Type 'help' for the commands.");
		show_place(&session, "");
	}
	converse(&view);
	view_close(&view);
	console_flush(&session.console);
	if (session.output && (ferror(session.output) | fclose(session.output))) {
		complain("cannot write %s: %s", options->output_path, strerror(errno));
		return STATUS_BAD_INPUT;
	}
	return session.has_failed_command && !session.console.is_terminal ? STATUS_BAD_INPUT
	                                                                  : STATUS_DONE;
}
