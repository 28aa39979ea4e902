/*
 * usage: traced-sample SEED bfpp|bfmacro|bfcl|structured
 * Writes a random program to the file "sample", with one statement on each line. Prints the names
 * of its variables, one on each line, to "names", and to "trace" what a direct evaluation gives:
 * for each assignment that runs, its line and the values of the variables just before it.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "common/containers/buffer.h"

enum { VARIABLES = 4, STATEMENTS = 14, MAX_DEPTH = 2 };

typedef enum {
	TRACED_ADD,
	TRACED_SUBTRACT,
	TRACED_SET,
	TRACED_SUM,
	TRACED_LOOP,
	TRACED_END
} TracedKind;

/* In a form, X and Y stand for variables, N for a number, K for a loop's counter, T for a type. */
typedef struct {
	const char *language, *head, *names[VARIABLES], *forms[TRACED_END + 1];
	const char *tail; /* keeps the variables in use to the end */
} TracedLanguage;

static const TracedLanguage languages[] = {
    {"bfpp",
     "struct P { x, y } declare (t, a, k0, p: P, k1, b) at t",
     {"a", "b", "p.x", "p.y"},
     {"run addN(X, t)", "to X -N", "run setN(X, t)",
      "to Y [ - to X + to t + to Y ] to t [ - to Y + to t ]", "to K +N [", "to K - ]"},
     ""},
    {"bfmacro",
     "to(A) to(B) to(C) to(D)",
     {"A", "B", "C", "D"},
     {"to(X) plus(N)", "to(X) minus(N)", "set(X, N)", "copy(Y, X, t)", "set(K, N) for(K)",
      "next(K)"},
     ""},
    {"bfcl",
     "int @ a = ,int; int @ b = ,int; arr<5> @ r; r[a] = b; int @ k0; int @ k1;",
     {"a", "b", "r[0]", "r[3]"},
     {"X = X + N;", "X = X - N;", "X = N;", "X = X + Y;", "K = N; { K } ?* {", "--K; };"},
     ".a; .b; .r[,int;"},
    {"structured",
     "T(a) T(b) T(r(5)) T(g(3; 4))",
     {"a", "b", "r(3)", "g(2; 1)"},
     {"X += N * 4099", "X -= N", "X = N", "X += Y", "repeat(N;", ")"},
     ""},
};

static const struct {
	const char *name;
	int64_t lowest, count;
} types[] = {
    {"u8", 0, 256},
    {"i8", -128, 256},
    {"u16", 0, 65536},
    {"i16", -32768, 65536},
    {"u32", 0, INT64_C(1) << 32},
    {"i32", INT32_MIN, INT64_C(1) << 32},
};

typedef struct {
	TracedKind kind;
	int x, y, number, depth;
} TracedStatement;

typedef struct {
	const TracedLanguage *language;
	Random random;
	ARRAY(TracedStatement) statements;
	uint32_t types[VARIABLES];
	int64_t values[VARIABLES];
	FILE *trace;
} TracedSample;

static void invent(TracedSample *sample, int count, int depth)
{
	Random *random = &sample->random;

	while (count--) {
		TracedStatement next = {
		    (TracedKind)random_below(random, TRACED_LOOP + (depth < MAX_DEPTH)),
		    random_index(random, VARIABLES), .depth = depth};

		next.y = (next.x + random_between(random, 1, VARIABLES - 1)) % VARIABLES;
		next.number = random_between(random, 1, next.kind == TRACED_LOOP ? 3 : 127);
		PUSH(sample->statements, next);
		if (next.kind != TRACED_LOOP)
			continue;
		invent(sample, random_between(random, 1, 3), depth + 1);
		PUSH(sample->statements, (TracedStatement){TRACED_END, .depth = depth});
	}
}

static void write_form(TracedSample *sample, FILE *file, const char *form,
                       TracedStatement statement)
{
	for (int typed = 0; *form; form++) {
		if (*form == 'X' || *form == 'Y')
			fputs(sample->language->names[*form == 'X' ? statement.x : statement.y],
			      file);
		else if (*form == 'N' || *form == 'K')
			fprintf(file, "%s%d", *form == 'K' ? "k" : "",
			        *form == 'K' ? statement.depth : statement.number);
		else if (*form == 'T')
			fputs(types[sample->types[typed++] =
			                random_below(&sample->random, COUNT_OF(types))]
			          .name,
			      file);
		else
			fputc(*form, file);
	}
	fputc('\n', file);
}

static void assign(TracedSample *sample, TracedStatement statement)
{
	int64_t lowest = types[sample->types[statement.x]].lowest,
	        count = types[sample->types[statement.x]].count;
	int64_t scale = strchr(sample->language->forms[TRACED_ADD], '*') ? 4099 : 1;
	int64_t *x = &sample->values[statement.x];

	*x = statement.kind == TRACED_ADD        ? *x + statement.number * scale
	     : statement.kind == TRACED_SUBTRACT ? *x - statement.number
	     : statement.kind == TRACED_SET      ? statement.number
	                                         : *x + sample->values[statement.y];
	*x = ((*x - lowest) % count + count) % count + lowest;
}

/* Runs up to the end of the enclosing loop, and returns its index. */
static size_t evaluate(TracedSample *sample, size_t index)
{
	for (; index < sample->statements.count; index++) {
		TracedStatement statement = sample->statements.items[index];
		size_t body = index + 1;

		if (statement.kind == TRACED_END)
			break;
		if (statement.kind == TRACED_LOOP) {
			while (statement.number--)
				index = evaluate(sample, body);
			continue;
		}
		fprintf(sample->trace, "%zu", index + 2);
		for (size_t i = 0; i < VARIABLES; i++)
			fprintf(sample->trace, " %" PRId64, sample->values[i]);
		fputc('\n', sample->trace);
		assign(sample, statement);
	}
	return index;
}

int main(int argc, char **argv)
{
	TracedSample sample = {.language = NULL};

	for (size_t i = 0; argc == 3 && i < COUNT_OF(languages); i++)
		if (strcmp(argv[2], languages[i].language) == 0)
			sample.language = &languages[i];
	if (!sample.language)
		return 2;
	FILE *program = fopen("sample", "w"), *names = fopen("names", "w");

	sample.random.state = strtoul(argv[1], NULL, 10);
	sample.trace = fopen("trace", "w");
	if (!program || !names || !sample.trace)
		exit(1);
	invent(&sample, STATEMENTS, 0);
	write_form(&sample, program, sample.language->head, (TracedStatement){0});
	for (size_t i = 0; i < sample.statements.count; i++)
		write_form(&sample, program,
		           sample.language->forms[sample.statements.items[i].kind],
		           sample.statements.items[i]);
	fputs(sample.language->tail, program);
	for (size_t i = 0; i < VARIABLES; i++)
		fprintf(names, "%s\n", sample.language->names[i]);
	evaluate(&sample, 0);
	return (fclose(program) | fclose(names) | fclose(sample.trace)) != 0;
}
