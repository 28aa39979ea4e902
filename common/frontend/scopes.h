/*
 * The one place that knows what declares a name in a structured program, and how long it lasts.
 * bf-expand binds names to see which of them need a suffix, and bf-lower to see what they mean.
 */
#ifndef FRONTEND_SCOPES_H
#define FRONTEND_SCOPES_H

#include "common/frontend/nesting.h"
#include "common/frontend/words.h"

/* Each beginning of a word is looked up apart, so only those up to this long are. */
enum { LONGEST_DOTTED = 1000 };

/* One phrase; or a whole 'for' or 'function', for its counter or its parameters. */
typedef struct NameScope {
	const struct NameScope *outer; /* NULL stands for the top level */
	const Phrase *first, *last;
} NameScope;

typedef enum {
	BINDS_NUMBER,
	BINDS_CONSTANT,
	BINDS_OTHER_DATA, /* an array, a text, a record or a reference */
	BINDS_RECORD,     /* the type */
	BINDS_FIELD,      /* which is never in scope */
	BINDS_FUNCTION,
} BindingKind;

/* One declaration of a name. */
typedef struct Binding {
	const Word *word;
	BindingKind kind;
	const Word *declarer; /* the type or built-in that declares it */
	const NameScope *scope;
	struct Binding *older;  /* the newest that was in scope before it */
	struct Binding *hidden; /* the one that had its name before */
	struct Binding *twin;   /* the first of its name in its scope, if it is not that one */
	uint32_t number;        /* counted from 0, in the order of declaring */
	uint32_t last_inner;    /* the number of the last that is declared while it is in scope */
	bool is_passed_over;    /* by a use of its name that cannot see it */
} Binding;

typedef struct Binder {
	Names *names;
	Arena *arena;
	const Stack *stack;
	/* Whether a word may mean a binding of its name that is in scope. If NULL, it always may.
	 */
	bool (*can_see)(const struct Binder *binder, const Word *word, const Binding *binding);

	uint32_t count;      /* of the bindings */
	Binding **innermost; /* by Name; in the end, those of the top level */
	Binding *newest;
	const NameScope *scope;
} Binder;

/*
 * Fills in `binding` and `newest` of each word. A word such as "line.from.x" is bound to the
 * longest of its beginnings that is declared. Needs the deep stack.
 */
void bind_names(Binder *binder, Word *program);
/* For a word that may be misspelt: the names that are declared, or built in, where it stands. */
void offer_names_in_scope(const Names *names, const Word *word, Nearest *nearest);

static inline Binding *binding_of(const Word *word)
{
	return word->kind == WORD_PLAIN ? word->binding : NULL;
}

/* The ".from.x" of "line.from.x"; empty if the whole word is the name. */
static inline const char *fields_of(const Names *names, const Word *word)
{
	return names_text(names, word->name) +
	       names->spellings.items[word->binding->word->name].length;
}

static inline bool is_in_scope(const Binding *binding, const Word *at)
{
	return at->newest && at->newest->number >= binding->number &&
	       at->newest->number <= binding->last_inner;
}

/* A variable of one number cannot be called, so it leaves a built-in of its name in view. */
static inline bool means_built_in(const Word *word)
{
	return word->spelling < BUILT_IN_COUNT &&
	       (!word->binding || (word->binding->kind <= BINDS_CONSTANT && is_called(word)));
}

#endif
