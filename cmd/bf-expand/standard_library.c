#include "cmd/bf-expand/standard_library.h"

/* The standard library has a macro for each count up to this one. */
enum { GREATEST_COUNT = 255 };

/* The other macros. tests/bf-lib/messages.bats holds this list against the libraries. */
static const char names[] =
    "add add16 and at at_least at_least16 at_most at_most16 case clear clear16 copy countdown "
    "decrement decrement16 default difference divide divide16 divmod divmod16 equal equal16 for "
    "get get16 greater greater16 high if if_else ignore increment increment16 item length less "
    "less16 move multiply multiply16 newline next_char next_line next_number next_number16 not "
    "not_equal not_equal16 or pop print_char print_line print_number print_number16 print_text "
    "product push quotient read_char read_line read_number read_number16 remainder set set16 "
    "store subtract subtract16 sum swap swap16 switch take top var while word ";

static bool is_standard_name(const char *name)
{
	size_t length = strlen(name);

	for (const char *known = names; *known; known += strcspn(known, " ") + 1)
		if (strcspn(known, " ") == length && memcmp(known, name, length) == 0)
			return true;
	return false;
}

/* The number that a word spells, capped; -1 if it is not all digits. */
static long count_in(const char *word)
{
	enum { CAP = 1 << 20 };
	long count = 0;

	for (; *word >= '0' && *word <= '9'; word++)
		count = count < CAP ? count * 10 + (*word - '0') : CAP;
	return *word ? -1 : count;
}

static bool is_defined_anywhere(const MacroProgram *program, const char *spelt)
{
	Name name = names_find(&program->names, spelt, strlen(spelt));

	return name != NO_NAME && program->names_a_macro[name];
}

bool warn_of_missing_library(MacroProgram *program, Span site, const char *name)
{
	long count = count_in(name);

	if (!is_standard_name(name) && (count < 0 || count > GREATEST_COUNT))
		return false;
	if (program->told_of_library)
		return true;
	if ((count >= 0 && is_defined_anywhere(program, "255")) ||
	    is_defined_anywhere(program, name))
		return false;
	program->told_of_library = true;
	diag_warning(program->diag, site,
	             "no macro is named '%s'; the standard macros need '-l std'", name);
	diag_hint(program->diag, "that is an option of bf-build; in a pipeline of your own, put "
	                         "the output of 'bf-lib std' before the program");
	return true;
}

bool explain_large_count(Diag *diag, const char *name)
{
	long count = count_in(name);

	if (count <= GREATEST_COUNT)
		return false;
	diag_hint(diag, "counts stop at %d, as cells do; nest them for more, as in 3(100(>))",
	          GREATEST_COUNT);
	if (count <= UINT16_MAX)
		diag_hint(diag, "the macros that end in 16 take %ld as word(%ld(+); %ld(+))", count,
		          count / 256, count % 256);
	return true;
}

void explain_bare_count(Diag *diag, const char *name)
{
	if (count_in(name) >= 0)
		diag_hint(diag, "a count repeats code: write %s(+) for the number, %s(>) for moves",
		          name, name);
}
