/* The table of commands, their abbreviations and their help. */
#include "cmd/bf-debug/commands/commands.h"

#include "cmd/bf-debug/ui/terminal.h"
#include "common/base/complain.h"
#include "common/base/nearest.h"
#include "common/base/unicode.h"
#include "common/exact/interrupt.h"

typedef struct {
	const char *name;
	const char *alias; /* an abbreviation that wins although it starts other names too */
	const char *operands, *help;
	bool (*perform)(Session *session, CommandText *text); /* NULL for a motion */
	MotionKind motion;
	bool backwards;
} DebugCommand;

static bool command_info(Session *session, CommandText *text);
static bool command_help(Session *session, CommandText *text);
static bool command_tui(Session *session, CommandText *text);
static bool command_quit(Session *session, CommandText *text);

static const DebugCommand commands[] = {
    {"break", "b", "PLACE [if NAME OP NUMBER]", "stop at FILE:LINE, LINE or MACRO",
     .perform = command_break},
    {"watch", "w", "NAME|CELL [if ...]", "stop when its value changes", .perform = command_watch},
    {"delete", "d", "[NUMBER ...]", "remove breakpoints and watchpoints",
     .perform = command_delete},
    {"run", "r", "", "run from the start", .perform = command_run},
    {"start", "", "", "go to the first statement of a new run", .perform = command_start},
    {"continue", "c", "[COUNT]", "run on", .motion = MOTION_CONTINUE},
    {"step", "s", "[COUNT]", "go to the next statement, into calls", .motion = MOTION_STEP},
    {"next", "n", "[COUNT]", "go to the next statement, over calls", .motion = MOTION_NEXT},
    {"finish", "f", "", "leave this macro or function", .motion = MOTION_FINISH},
    {"stepi", "si", "[COUNT]", "execute one Brainfuck command", .motion = MOTION_COMMAND},
    {"reverse-continue", "rc", "[COUNT]", "run backwards", NULL, MOTION_CONTINUE, true},
    {"reverse-step", "rs", "[COUNT]", "go back a statement, into calls", NULL, MOTION_STEP, true},
    {"reverse-next", "rn", "[COUNT]", "go back a statement, over calls", NULL, MOTION_NEXT, true},
    {"reverse-finish", "rf", "", "go back to the call of this macro", NULL, MOTION_FINISH, true},
    {"reverse-stepi", "rsi", "[COUNT]", "undo one Brainfuck command", NULL, MOTION_COMMAND, true},
    {"print", "p", "NAME|CELL", "show a value", .perform = command_print},
    {"set", "", "NAME|CELL = VALUE", "change a value", .perform = command_set},
    {"tape", "t", "[FIRST [LAST]|all]", "show cells", .perform = command_tape},
    {"backtrace", "bt", "[COUNT]", "show the chain of calls", .perform = command_backtrace},
    {"list", "l", "[PLACE]", "show the source", .perform = command_list},
    {"info", "i", "locals|breakpoints|program", "show variables, stops or the state",
     .perform = command_info},
    {"tui", "", "", "enter or leave the full-screen view", .perform = command_tui},
    {"help", "h", "[COMMAND|keys]", "show this", .perform = command_help},
    {"quit", "q", "", "leave", .perform = command_quit},
    {"where", "", "", NULL, .perform = command_backtrace},
    {"exit", "", "", NULL, .perform = command_quit},
    {0},
};

static const DebugCommand topics[] = {
    {"locals", "", .perform = info_locals},
    {"breakpoints", "", .perform = info_breakpoints},
    {"watchpoints", "", .perform = info_breakpoints},
    {"program", "", .perform = info_program},
    {0},
};

static const char reverse_help[] =
    "reverse-continue (rc), reverse-step (rs), reverse-next (rn), reverse-finish (rf)\n"
    "and reverse-stepi (rsi) do the same backwards. An empty line repeats a motion.\n";

static const char key_help[] =
    "s step    n next    f finish    c continue    i stepi    in capitals: backwards\n"
    "b breakpoint at the cursor, which the arrows or j and k move    r run again\n"
    "p print    w watch    : any command    Enter repeats    Escape clears this\n"
    "Tab leaves the view for a prompt, and 'tui' comes back    q quit\n";

/* A name may be cut short, as long as only one starts that way. */
static const DebugCommand *find_command(const DebugCommand *table, const char *word,
                                        CommandText *text)
{
	const DebugCommand *found = NULL;
	Nearest nearest = {.word = word};
	Buffer candidates = {0};
	size_t count = 0;

	for (const DebugCommand *command = table; command->name; command++)
		if (strcmp(word, command->name) == 0 ||
		    (*word && strcmp(word, command->alias) == 0))
			return command;
	for (const DebugCommand *command = table; command->name; command++) {
		nearest_offer(&nearest, command->name);
		if (strncmp(word, command->name, strlen(word)) == 0) {
			buffer_printf(&candidates, "%s%s", count++ ? ", " : "", command->name);
			found = command;
		}
	}
	if (count > 1)
		command_problem(text, "which of these is meant: %s?", buffer_string(&candidates));
	else if (!count && nearest.best)
		command_problem(text, "unknown command '%s'; did you mean '%s'?", word,
		                nearest.best);
	else if (!count)
		command_problem(text, "unknown command '%s'; 'help' lists them", word);
	release(candidates.items);
	return count == 1 ? found : NULL;
}

static bool command_info(Session *session, CommandText *text)
{
	const DebugCommand *topic = find_command(topics, take_token(text, ""), text);

	return topic && expect_command_end(text) && topic->perform(session, text);
}

static void describe(Session *session, const DebugCommand *command)
{
	char usage[64];

	snprintf(usage, sizeof usage, "%s %s", command->name, command->operands);
	say(&session->console, "%-3s %-32s %s", command->alias, usage,
	    command->help ? command->help : "another name for a command");
}

static bool command_help(Session *session, CommandText *text)
{
	if (take_symbol(text, "keys")) {
		fputs(key_help, session->console.out);
	} else if (!at_command_end(text)) {
		const DebugCommand *command = find_command(commands, take_token(text, ""), text);

		if (!command)
			return false;
		describe(session, command);
	} else {
		for (const DebugCommand *command = commands; command->help; command++)
			if (!command->backwards)
				describe(session, command);
		fputs(reverse_help, session->console.out);
	}
	return true;
}

static bool command_tui(Session *session, CommandText *text)
{
	bool wanted =
	    take_symbol(text, "enable") || (!take_symbol(text, "disable") && !session->shows_view);

	if (!expect_command_end(text))
		return false;
	if (wanted && !terminal_has_screen(session->console.reader.descriptor))
		return command_problem(text, "the full-screen view needs a terminal");
	session->wants_view = wanted;
	return true;
}

static bool command_quit(Session *session, CommandText *text)
{
	session->is_over = expect_command_end(text);
	return session->is_over;
}

static const char *with_plain_spaces(Arena *arena, const char *line)
{
	size_t length = strlen(line), kept = 0;
	char *copy = arena_allocate(arena, length + 1);

	for (size_t at = 0; at < length;) {
		Character next = utf8_decode(line + at, length - at);
		bool is_space = next.valid && unicode_is_space(next.code);

		memcpy(copy + kept, is_space ? " " : line + at, is_space ? 1 : next.length);
		kept += is_space ? 1 : next.length;
		at += next.length;
	}
	return copy;
}

void report_problem(Session *session, CommandText *text)
{
	session->has_failed_command = true;
	console_flush(&session->console);
	if (session->shows_view)
		say(&session->console, "error: %s", buffer_string(&text->problem));
	else
		complain("%s", buffer_string(&text->problem));
	release(text->problem.items);
}

static bool perform(Session *session, CommandText *text)
{
	const char *whole = text->next;
	const DebugCommand *command = find_command(commands, take_token(text, ""), text);

	session->repeated = "";
	if (!command)
		return false;
	if (!command->perform || command->perform == command_list)
		session->repeated = command->perform ? command->name : whole;
	return command->perform ? command->perform(session, text)
	                        : command_move(session, text, command->motion, command->backwards);
}

void execute_command(Session *session, const char *line)
{
	CommandText text = {with_plain_spaces(&session->arena, line), &session->arena, {0}};

	if (at_command_end(&text) && session->repeated)
		text.next = session->repeated;
	if (at_command_end(&text) || *text.next == '#')
		return;
	interrupt_pending = 0;
	if (!perform(session, &text))
		report_problem(session, &text);
	interrupt_pending = 0;
	console_flush(&session->console);
	if (session->output)
		fflush(session->output);
}
