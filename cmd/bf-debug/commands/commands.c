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
	CommandAction *perform; /* NULL for a motion */
	MoveCommand move;
	bool backwards;
} DebugCommand;

static CommandAction command_info, command_help, command_tui, command_quit;

/* Those without help are left out of the list. */
static const DebugCommand commands[] = {
    {"break", "b", "[PLACE] [if VALUE]", "stop at FILE:LINE:COLUMN, LINE or MACRO",
     .perform = command_break},
    {"tbreak", "", "[PLACE] [if VALUE]", "stop there once", .perform = command_tbreak},
    {"watch", "w", "VALUE [if VALUE]", "stop when it changes", .perform = command_watch},
    {"delete", "d", "[NUMBER ...]", "remove breakpoints and watchpoints",
     .perform = command_delete},
    {"clear", "", "[PLACE]", "remove the breakpoints there", .perform = command_clear},
    {"disable", "dis", "[NUMBER ...]", "switch them off", .perform = command_disable},
    {"enable", "", "[NUMBER ...]", "switch them on again", .perform = command_enable},
    {"run", "r", "", "run from the start", .perform = command_run},
    {"start", "", "", "go to the first statement of a new run", .perform = command_start},
    {"continue", "c", "[COUNT]", "run on", .move = MOVE_CONTINUE},
    {"step", "s", "[COUNT]", "go to the next statement, into calls", .move = MOVE_STEP},
    {"next", "n", "[COUNT]", "go to the next statement, over calls", .move = MOVE_NEXT},
    {"finish", "f", "", "leave this call, and show its result", .move = MOVE_FINISH},
    {"until", "u", "[PLACE]", "run to a later line, or there, in this call", .move = MOVE_UNTIL},
    {"advance", "", "PLACE", "run there, into calls", .move = MOVE_ADVANCE},
    {"stepi", "si", "[COUNT]", "execute one Brainfuck command", .move = MOVE_STEPI},
    {"nexti", "ni", "[COUNT]", "execute a whole loop, or a run such as +++", .move = MOVE_NEXTI},
    {"leave", "", "[COUNT]", "run to the end of this Brainfuck loop", .move = MOVE_LEAVE},
    {"reverse-continue", "rc", "[COUNT]", "run backwards", NULL, MOVE_CONTINUE, true},
    {"reverse-step", "rs", "[COUNT]", "go back a statement, into calls", NULL, MOVE_STEP, true},
    {"reverse-next", "rn", "[COUNT]", "go back a statement, over calls", NULL, MOVE_NEXT, true},
    {"reverse-finish", "rf", "", "go back to where this call was made", NULL, MOVE_FINISH, true},
    {"reverse-stepi", "rsi", "[COUNT]", "undo one Brainfuck command", NULL, MOVE_STEPI, true},
    {"reverse-nexti", "rni", "[COUNT]", "undo a whole loop or run", NULL, MOVE_NEXTI, true},
    {"reverse-leave", "rl", "[COUNT]", "go back to before this loop", NULL, MOVE_LEAVE, true},
    {"print", "p", "[/x|/t|/c...] VALUE", "show it; see 'help values'", .perform = command_print},
    {"display", "", "[/x...] [VALUE]", "show it at every stop", .perform = command_display},
    {"undisplay", "", "[NUMBER ...]", "stop showing it", .perform = command_undisplay},
    {"set", "", "NAME|CELL = VALUE", "change a variable or a cell", .perform = command_set},
    {"tape", "t", "[FIRST [LAST]|all]", "show cells", .perform = command_tape},
    {"backtrace", "bt", "[COUNT]", "show the chain of calls", .perform = command_backtrace},
    {"up", "", "[COUNT]", "look at the caller", .perform = command_up},
    {"down", "", "[COUNT]", "look at what it called", .perform = command_down},
    {"frame", "", "[NUMBER]", "look at this one of the backtrace", .perform = command_frame},
    {"list", "l", "[PLACE|FIRST,LAST]", "show the source", .perform = command_list},
    {"info", "i", "TOPIC", "locals args breakpoints display frame program",
     .perform = command_info},
    {"tui", "", "", "enter or leave the full-screen view", .perform = command_tui},
    {"help", "h", "[COMMAND|values|keys]", "show this", .perform = command_help},
    {"quit", "q", "", "leave the debugger", .perform = command_quit},
    {"where", "", "", NULL, .perform = command_backtrace},
    {"exit", "e", "", NULL, .perform = command_quit},
    {0},
};

static const DebugCommand topics[] = {
    {"locals", "", .perform = info_locals},
    {"breakpoints", "", .perform = info_breakpoints},
    {"watchpoints", "", .perform = info_breakpoints},
    {"args", "", .perform = info_args},
    {"display", "", .perform = info_display},
    {"frame", "", .perform = info_frame},
    {"program", "", .perform = info_program},
    {0},
};

static const char reverse_help[] =
    "reverse-continue (rc), reverse-step (rs), reverse-next (rn),\n"
    "reverse-finish (rf), reverse-stepi (rsi), reverse-nexti (rni) and\n"
    "reverse-leave (rl) go backwards. An empty line repeats a motion.\n";

static const char value_help[] =
    "total  grid(y; x)  seen(i).word  length(line)    variables and their parts\n"
    "row(2..5)  row(2)@4                              a range of items\n"
    "car(cdr(x)) + 1   x == env and n > 2   t == \"a\"  operators as in .sbf, or C\n"
    "17  $cell(17)  $cell  $pointer  $steps           a number alone is that cell\n";

static const char key_help[] =
    "s step    n next    f finish    c continue    i stepi    o nexti    l leave\n"
    "in capitals: backwards    r run again    a advance to the cursor    b breakpoint\n"
    "Left, Right pick a pane    Up, Down, j, k move in it    u, d pick a frame\n"
    "p print    w watch    : any command    Enter repeats    Escape clears this\n"
    "Tab leaves the view for a prompt, and 'tui' comes back    q quit\n";

/* A name may be cut short, if only one starts that way, or one that all the others start with. */
static const DebugCommand *find_command(const DebugCommand *table, const char *word,
                                        CommandText *text)
{
	const DebugCommand *found = NULL;
	Nearest nearest = {.word = word};
	Buffer candidates = {0};
	bool is_ambiguous = false;

	for (const DebugCommand *command = table; command->name; command++)
		if (strcmp(word, command->name) == 0 ||
		    (*word && strcmp(word, command->alias) == 0))
			return command;
	for (const DebugCommand *command = table; command->name; command++) {
		nearest_offer(&nearest, command->name);
		if (strncmp(word, command->name, strlen(word)) != 0)
			continue;
		buffer_printf(&candidates, "%s%s", found ? ", " : "", command->name);
		found = found ? found : command;
		is_ambiguous |= strncmp(found->name, command->name, strlen(found->name)) != 0;
	}
	if (is_ambiguous)
		command_problem(text, "which of these is meant: %s?", buffer_string(&candidates));
	else if (!found && nearest.best)
		command_problem(text, "unknown command '%s'; did you mean '%s'?", word,
		                nearest.best);
	else if (!found)
		command_problem(text, "unknown command '%s'; 'help' lists them", word);
	release(candidates.items);
	return is_ambiguous ? NULL : found;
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
	say(&session->console, "%-3s %-29s %s", command->alias, usage,
	    command->help ? command->help : "another name for a command");
}

static bool command_help(Session *session, CommandText *text)
{
	if (take_symbol(text, "keys")) {
		fputs(key_help, session->console.out);
	} else if (take_symbol(text, "values")) {
		fputs(value_help, session->console.out);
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
	const DebugCommand *command = find_command(commands, take_token(text, "/("), text);

	session->repeated = "";
	if (!command)
		return false;
	if (!command->perform || command->perform == command_up || command->perform == command_down)
		session->repeated = whole;
	else if (command->perform == command_list)
		session->repeated = command->name;
	return command->perform ? command->perform(session, text)
	                        : command_move(session, text, command->move, command->backwards);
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
