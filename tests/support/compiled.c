#include "tests/support/compiled.h"

enum { VARIABLES = 5, TEMPORARIES = 3, PLACES = VARIABLES + TEMPORARIES, DEEPEST = 3 };

typedef struct {
	Random *random;
	Buffer *code;
	int cells[PLACES], at, depth;
	bool drifts; /* some loops do not end where they began */
} Compiler;

static void compile_block(Compiler *compiler, int most);

static int roll(Compiler *compiler, int least, int most)
{
	return random_between(compiler->random, least, most);
}

static void add_signed(Compiler *compiler, int amount)
{
	buffer_repeat(compiler->code, amount < 0 ? '-' : '+',
	              (size_t)(amount < 0 ? -amount : amount));
}

/* In `text`, the letters from 'a' move to the places listed, and all else is written as it is. */
static void spell(Compiler *compiler, const char *text, const int *places)
{
	for (; *text; text++) {
		if (*text < 'a') {
			buffer_put(compiler->code, *text);
			continue;
		}
		for (int cell = compiler->cells[places[*text - 'a']]; compiler->at != cell;) {
			buffer_put(compiler->code, compiler->at < cell ? '>' : '<');
			compiler->at += compiler->at < cell ? 1 : -1;
		}
	}
}

static void compile_while(Compiler *compiler, const int *places)
{
	static const char *const conditions[] = {
	    "c[-]d[-]a[c+d+a-]d[a+d-]",
	    "c[-]a[d+e+a-]e[a+e-]d[c[-]+d[-]]",
	    "c[-]a[d+c+a-]c[a+c-]b[e+c+b-]c[b+c-]d[c[-]e[c[-]+e[-]]d[-]]e[-]",
	    "c[-]d[-]b+++b.a[c+d+a-]d[a+d-]",
	    "a[c+d+a-]d[a+d-]",
	    "c[-]b[.-]a[c+d+a-]d[a+d-]",
	};
	static const char *const bodies[] = {"c[a-", "c[c-a-b-", "c[[-]a-b++", "c[a-c[-]"};
	const char *condition = conditions[roll(compiler, 0, COUNT_OF(conditions) - 1)];

	if (!roll(compiler, 0, 2))
		spell(compiler, "b[-]+c+", places);
	spell(compiler, condition, places);
	spell(compiler, bodies[roll(compiler, 0, COUNT_OF(bodies) - 1)], places);
	if (roll(compiler, 0, 1))
		compile_block(compiler, 2);
	if (compiler->drifts && !roll(compiler, 0, 3))
		buffer_puts(compiler->code, ">");
	spell(compiler, condition, places);
	spell(compiler, "c]", places);
}

static void compile_text(Compiler *compiler, const int *places)
{
	spell(compiler, roll(compiler, 0, 1) ? "c[-]" : "a[-]", places);
	for (int count = roll(compiler, 1, 5); count > 0; count--) {
		add_signed(compiler, roll(compiler, -40, 90));
		buffer_puts(compiler->code, roll(compiler, 0, 3) ? "." : ".[-]");
	}
}

static void compile_simple(Compiler *compiler, const int *places)
{
	static const char *const statements[] = {
	    "a,",
	    "a.",
	    "a+",
	    "a--",
	    "a[-]",
	    "a[-]+++",
	    "a[b+a-]",
	    "b[-]a[b+a-]",
	    "a[b+++a---]",
	    "a[b-a+]",
	    "a[b+a--]",
	    "a[c+a-]b[a+b-]c[b+c-]",
	    "c[-]a[b+c+a-]c[a+c-]",
	    "b[-]a[b+c+a-]c[a+c-]",
	    "c+a[c-a[-]]c[a+c-]",
	    "c[-]a[c[-]+a[-]]c[b++c-]",
	    "a[b[c+d+b-]d[b+d-]a-]c[a+c-]",
	    "a+++++++++++++++++++++++++b-------------------------------------",
	    "c+++++[a++++++b+++c-]",
	    "a[[b.a-]]",
	    "a[[-]]",
	    "c[-]a[c+d+a-]d[a+d-]b[-]c[b++c-]",
	    "a[c++a-]b.c[b-d+c---]d[a+d-]",
	    "c++[d+++[a+d-]d.c-]",
	    "a[]",
	    "a[--]b+",
	    "c[-]a[c+b+a-]b[-]c[b+c-]",
	};

	spell(compiler, statements[roll(compiler, 0, COUNT_OF(statements) - 1)], places);
}

static void compile_statement(Compiler *compiler)
{
	int a = roll(compiler, 0, VARIABLES - 1), c = roll(compiler, 0, TEMPORARIES - 1);
	int places[] = {a, (a + roll(compiler, 1, VARIABLES - 1)) % VARIABLES, VARIABLES + c,
	                VARIABLES + (c + 1) % TEMPORARIES, VARIABLES + (c + 2) % TEMPORARIES};
	int kind = roll(compiler, compiler->depth < DEEPEST ? 0 : 4, 12);

	if (kind < 2) {
		compile_while(compiler, places);
	} else if (kind < 4) {
		spell(compiler, "a[", places);
		compile_block(compiler, 3);
		spell(compiler, kind == 2 ? "a-]" : "a[-]]", places);
	} else if (kind == 4) {
		compile_text(compiler, places);
	} else if (kind == 5 && compiler->drifts) {
		spell(compiler, roll(compiler, 0, 1) ? "a[>]" : "a[-<]", places);
	} else {
		compile_simple(compiler, places);
	}
}

static void compile_block(Compiler *compiler, int most)
{
	compiler->depth++;
	for (int count = roll(compiler, 1, most); count > 0; count--)
		compile_statement(compiler);
	compiler->depth--;
}

void random_compiled_program(Random *random, Buffer *code)
{
	Compiler compiler = {random, code, .drifts = random_chance(random, 25)};
	int spacing = random_chance(random, 80) ? 1 : roll(&compiler, 2, 20);
	int lowest = random_chance(random, 80) ? 0 : -roll(&compiler, 1, 4);
	unsigned reads = random_below(random, 120);

	for (int place = 0; place < PLACES; place++) {
		int other = roll(&compiler, 0, place);

		compiler.cells[place] = compiler.cells[other];
		compiler.cells[other] = lowest + place * spacing;
	}
	for (int place = 0; place < VARIABLES; place++)
		if (random_chance(random, reads))
			spell(&compiler, "a,", &place);
	compile_block(&compiler, 8);
	for (int place = 0; place < VARIABLES; place++)
		if (random_chance(random, 70))
			spell(&compiler, "a.", &place);
}

void random_commands(Random *random, Buffer *code)
{
	static const char commands[] = "+++---<<<>>>>[[[]]]..,";
	size_t depth = 0;

	for (int count = random_between(random, 1, 60); count > 0; count--) {
		char command = commands[random_below(random, sizeof commands - 1)];

		if (command == ']' && !depth)
			continue;
		depth += command == '[';
		depth -= command == ']';
		buffer_put(code, command);
		if (command == '[' && random_chance(random, 40))
			buffer_put(code, '-');
	}
	buffer_repeat(code, ']', depth);
}
