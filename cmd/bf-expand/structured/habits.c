#include "cmd/bf-expand/structured/habits.h"

typedef struct {
	const char *name, *mend;
	uint32_t fewest_parameters; /* that a macro of this name could plausibly have */
} BlockHabit;

static const BlockHabit block_habits[] = {
    {"if", "write if(condition; body), or if(condition; body; otherwise)", 2},
    {"while", "write while(condition; body)", 2},
    {"for", "write for(i; first; limit; body)", 0},
    {"repeat", "write repeat(count; body)", 0},
    {"switch", "write switch(value; 1; body; 2; body; otherwise)", 0},
    {"function", "write function(u8(name); u8(a; b); body)", 0},
    {"main", "a program runs from its first line, so drop the heading or call main()", 0},
};

static const BlockHabit *block_habit(const MacroProgram *program, Span name)
{
	for (size_t i = 0; i < COUNT_OF(block_habits); i++)
		if (token_spells(program, &(Token){.span = name}, block_habits[i].name))
			return &block_habits[i];
	return NULL;
}

static void refuse_block(const MacroProgram *program, Span name, const BlockHabit *habit)
{
	diag_error(program->diag, name, "braces only define macros, so this '%s' would not run; %s",
	           habit->name, habit->mend);
}

void refuse_bare_braces(const MacroProgram *program, Span brace)
{
	const Token *last = program->tokens.count ? &LAST(program->tokens) : &(Token){0};
	const Token *before = program->tokens.count > 1 ? last - 1 : last;
	const char *mend = "write 'name() {' for one, and parentheses for a block";

	if (token_spells(program, last, "else"))
		mend = "write if(condition; body; otherwise)";
	else if (token_spells(program, last, "do"))
		mend = "write while(body condition; )";
	else if (token_spells(program, before, "struct") ||
	         token_spells(program, before, "class") ||
	         token_spells(program, before, "record") || token_spells(program, last, "struct"))
		mend = "write record(point; i16(x; y))";
	else if (token_spells(program, before, "enum") || token_spells(program, last, "enum"))
		mend = "write enum(north; south; east; west)";
	else if (token_spells(program, before, "switch") || token_spells(program, before, "match"))
		mend = "write switch(value; 1; body; 2; body; otherwise)";
	else if (token_spells(program, last, "="))
		mend = "an array's items or a record's fields are given as in u8(row(3) = list(1; "
		       "2; 3))";
	diag_error(program->diag, brace, "braces only define macros; %s", mend);
}

bool refuse_commas(const MacroProgram *program, uint32_t open)
{
	const Token *tokens = program->tokens.items;

	for (uint32_t at = open + 1; tokens[at].kind != TOKEN_CLOSE; at++) {
		const char *text = program_text(program, tokens[at].span);
		const char *comma = memchr(text, ',', tokens[at].span.length);

		if (comma && tokens[at].kind != TOKEN_LITERAL) {
			diag_error(program->diag,
			           (Span){tokens[at].span.start + (Offset)(comma - text), 1},
			           "arguments are separated by ';', not ','");
			return true;
		}
		if (tokens[at].kind == TOKEN_OPEN)
			while (tokens[at].kind != TOKEN_CLOSE)
				at = tokens[at].value;
	}
	return false;
}

bool refuse_foreign_heading(const MacroProgram *program, uint32_t open)
{
	const Token *tokens = program->tokens.items, *crowded = NULL;
	const BlockHabit *habit = block_habit(program, tokens[open - 1].span);
	uint32_t count = 0;

	for (uint32_t at = open; tokens[at].kind != TOKEN_CLOSE; at = tokens[at].value, count++)
		if (!crowded && tokens[at].value > at + 2)
			crowded = &tokens[at + 1];
	if (habit && (crowded || count < habit->fewest_parameters))
		refuse_block(program, tokens[open - 1].span, habit);
	else if (crowded &&
	         !memchr(program_text(program, crowded->span), ',', crowded->span.length))
		diag_error(
		    program->diag, crowded->span,
		    "a macro's parameters are single words, as in 'add(a; b) { a + b }'; for "
		    "typed ones, write function(u8(add); u8(a; b); a + b)");
	else
		return refuse_commas(program, open);
	return true;
}

void refuse_uncalled_blocks(const MacroProgram *program)
{
	bool *named = allocate(program->names.spellings.count, sizeof *named);
	const Macro *macros = program->macros.items;

	for (size_t i = 0; i < program->tokens.count; i++)
		if (program->tokens.items[i].kind == TOKEN_MACRO)
			named[macros[program->tokens.items[i].value].name] = true;
	for (size_t i = TOP_LEVEL + 1; i < program->macros.count; i++) {
		const BlockHabit *habit = block_habit(program, macros[i].span);

		if (habit && !named[macros[i].name])
			refuse_block(program, macros[i].span, habit);
	}
	release(named);
}
