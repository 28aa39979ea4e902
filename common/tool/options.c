#include "common/tool/options.h"

#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/containers/buffer.h"

/* A carriage return ends the "#!" line of a script that was saved with CRLF. */
#define BLANKS " \t\r"
#define QUOTED(words) #words
#define EXPANDED(macro) QUOTED(macro)

enum { KEY_HELP = -1, KEY_VERSION = -2, HELP_COLUMN = 20 };

static const Option shared_options[] = {
    {'W', "-W", NULL, "make warnings errors", NULL},
    {'q', "-q", NULL, "show no warnings", NULL},
    {KEY_HELP, "-h", NULL, "print this help", "--help"},
    {KEY_VERSION, "--version", NULL, "print the version", NULL},
    {0},
};

void usage_error(const Options *options, const char *format, ...)
{
	va_list values;

	fprintf(stderr, "%s: error: ", options->usage->name);
	va_start(values, format);
	print_message(format, values);
	va_end(values);
	fprintf(stderr, "usage: %s [options] %s\nTry '%s --help' for the options.\n",
	        options->usage->name, options->usage->operands, options->usage->name);
	leave(STATUS_BAD_USAGE);
}

static void describe(Buffer *help, const Option *option)
{
	for (; option && option->key; option++) {
		size_t start = help->count;

		buffer_printf(help, "  %s", option->name);
		if (option->alias)
			buffer_printf(help, ", %s", option->alias);
		if (option->value)
			buffer_printf(help, " %s", option->value);
		size_t width = help->count - start;
		buffer_repeat(help, ' ', width < HELP_COLUMN ? HELP_COLUMN - width : 0);
		buffer_printf(help, " %s\n", option->help);
	}
}

static _Noreturn void answer(const Usage *usage, int key)
{
	Buffer text = {0};

	if (key == KEY_VERSION) {
		buffer_printf(&text, "%s %s\n", usage->name, EXPANDED(VERSION));
	} else {
		buffer_printf(&text, "usage: %s [options] %s\n%s\n\n", usage->name, usage->operands,
		              usage->summary);
		describe(&text, usage->options);
		describe(&text, shared_options);
		buffer_printf(&text, "\nThe manual is %s(1).\n", usage->name);
	}
	if (!write_fully(STDOUT_FILENO, text.items, text.count))
		fatal(STATUS_BAD_INPUT, "cannot write the output: %s", strerror(errno));
	leave(STATUS_DONE);
}

static const Option *find(const Options *options, const char *word)
{
	const Option *tables[] = {options->usage->options, shared_options};

	for (size_t i = 0; i < COUNT_OF(tables); i++)
		for (const Option *option = tables[i]; option && option->key; option++)
			if (strcmp(option->name, word) == 0 ||
			    (option->alias && strcmp(option->alias, word) == 0))
				return option;
	return NULL;
}

static const Option *find_letter(const Options *options, char letter)
{
	return find(options, (const char[]){'-', letter, '\0'});
}

/* "-c 16" and "-c16 -e0" are several words, but "-imy file" is an option and its value. */
static bool is_several_words(const Options *options, const char *word)
{
	const char *at = word + 1;

	if (word[0] != '-' || !strpbrk(word, BLANKS))
		return false;
	while (find_letter(options, *at) && !find_letter(options, *at)->value)
		at++;
	if (!find_letter(options, *at) || strchr(BLANKS, at[1]) || word[strlen(word) - 1] == '\r')
		return true;
	for (; *at; at++)
		if (strchr(BLANKS, at[0]) && at[1] == '-' && find_letter(options, at[2]))
			return true;
	return false;
}

void options_start(Options *options, const Usage *usage, int argc, char **argv)
{
	ARRAY(char *) words = {0};
	Buffer line = {0};

	*options = (Options){.usage = usage, .next = argv + (argc > 0), .cluster = ""};
	if (argc < 3 || !is_several_words(options, argv[1]))
		return;
	buffer_puts(&line, argv[1]);
	for (char *word = strtok(buffer_string(&line), BLANKS); word; word = strtok(NULL, BLANKS))
		PUSH(words, word);
	for (int i = 2; i <= argc; i++)
		PUSH(words, argv[i]);
	options->next = words.items;
}

static const Option *next_in_cluster(Options *options)
{
	char letter = *options->cluster++;
	const Option *option = find_letter(options, letter);
	const char *word = options->next[-1];

	if (!option && options->cluster > word + 2)
		usage_error(options, "unknown option '-%c' in '%s'", letter, word);
	if (!option)
		usage_error(options, "unknown option '%s'", word);
	return option;
}

static const Option *next_option(Options *options)
{
	if (*options->cluster)
		return next_in_cluster(options);
	for (bool ended = false; *options->next;) {
		const char *word = *options->next++;

		if (ended || word[0] != '-' || !word[1]) {
			PUSH(options->operands, word);
		} else if (strcmp(word, "--") == 0) {
			ended = true;
		} else if (find(options, word)) {
			return find(options, word);
		} else {
			options->cluster = word + 1;
			return next_in_cluster(options);
		}
	}
	return NULL;
}

int options_next(Options *options)
{
	const Option *option = options->current = next_option(options);

	if (!option)
		return 0;
	if (option->key == KEY_HELP || option->key == KEY_VERSION)
		answer(options->usage, option->key);
	if (option->value) {
		if (!*options->cluster && !*options->next)
			usage_error(options, "%s needs a value: %s", option->name, option->value);
		options->value = *options->cluster ? options->cluster : *options->next++;
		options->cluster = "";
	}
	return option->key;
}

uint64_t options_number(const Options *options, uint64_t least, uint64_t most)
{
	char *end;

	errno = 0;
	uintmax_t number = strtoumax(options->value, &end, 10);
	if (*options->value < '0' || *options->value > '9' || *end || errno || number < least ||
	    number > most)
		usage_error(options,
		            "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
		            options->current->name, least, most, options->value);
	return number;
}

unsigned options_choice(const Options *options, const char *choices)
{
	unsigned index = 0;

	for (const char *choice = choices;; index++) {
		size_t length = strcspn(choice, "|");

		if (strlen(options->value) == length && memcmp(choice, options->value, length) == 0)
			return index;
		if (!choice[length])
			usage_error(options, "%s takes %s, not '%s'", options->current->name,
			            choices, options->value);
		choice += length + 1;
	}
}
