/*
 * Macro hygiene: a name means the variable that it means where it is written. The pieces become a
 * tree of words, and a use is bound to the innermost variable that its own text can see. bf-lower
 * will simply take the innermost, so each variable that a use has to pass over is made private,
 * which gives it a name of its own. So is each variable that a macro's body names.
 *
 *	u8(n) show() { print(n) } for(n; 0; 3; show())
 *	u8(n) for(n@1; 0; 3; (print(n)))
 */
#include "cmd/bf-expand/mistakes.h"
#include "cmd/bf-expand/structured/pieces.h"

/* The binder comes first, so that can_see can convert back. */
typedef struct {
	Binder binder;
	PieceList *list;
	Phrase *phrases; /* by piece, for each '(' and ';' */
} Hygiene;

static const MacroExpansion *author_of(const PieceList *list, const Word *word)
{
	return list->pieces.items[word - list->words].written_in;
}

bool is_private(const PieceList *list, const Binding *binding)
{
	return binding->kind < BINDS_FIELD &&
	       (binding->is_passed_over || author_of(list, binding->word)->caller);
}

/* Whether a token lies in the innermost scope of a variable that its author's own text opens. */
static bool is_in_written_scope(const Hygiene *hygiene, const Binding *variable, uint32_t token)
{
	PieceList *list = hygiene->list;
	const MacroExpansion *author = author_of(list, variable->word);

	for (const NameScope *scope = variable->scope; scope; scope = scope->outer) {
		const ExpandedPiece *first = &list->pieces.items[scope->first - hygiene->phrases];
		const ExpandedPiece *last = &list->pieces.items[scope->last - hygiene->phrases];

		list->budget.spent++;
		if (first->written_in == author)
			return token >= first->tokens.first && token <= last->tokens.last;
		if (first < &list->pieces.items[author->first_piece])
			break;
	}
	return true;
}

/* A macro's body sees its own variables, and those whose scope holds its definition. */
static bool can_see(const Binder *binder, const Word *word, const Binding *variable)
{
	const Hygiene *hygiene = (const Hygiene *)binder;
	PieceList *list = hygiene->list;
	const MacroExpansion *user = author_of(list, word),
	                     *author = author_of(list, variable->word);
	uint32_t level = author->link.level;

	if (user == author)
		return true;
	if (expansion_at(user, level) == author &&
	    is_in_written_scope(hygiene, variable, expansion_at(user, level + 1)->macro->body - 1))
		return true;
	budget_spend(&list->budget, 1, word->span, list->pieces.items[word - list->words].call);
	return false;
}

static Name name_of(const PieceList *list, const ExpandedPiece *piece)
{
	const Token *token = piece_token(list, piece);

	if (!is_name_piece(list, piece))
		return NO_NAME;
	return token->kind == TOKEN_MACRO ? list->program->macros.items[token->value].name
	                                  : token->value;
}

/* A built-in may bear a suffix from bf-import. */
static Name spelling_of(const Names *names, Name name)
{
	if (name == NO_NAME)
		return name;
	Spelling whole = names->spellings.items[name];
	Name bare = names_find(names, whole.text, unsuffixed_length(whole.text, whole.length));

	return bare == NO_NAME || strchr(whole.text, '.') ? name : bare;
}

/* Makes a word of a name, a literal or a '('. Returns the index of the piece that follows it. */
static uint32_t make_word(const Hygiene *hygiene, uint32_t at)
{
	const PieceList *list = hygiene->list;
	const ExpandedPiece *pieces = list->pieces.items;
	Word *word = &list->words[at];
	Name name = name_of(list, &pieces[at]);

	*word = (Word){.span = piece_token(list, &pieces[at])->span,
	               .touches = touches_previous(list, &pieces[at]),
	               .name = name,
	               .spelling = spelling_of(&list->program->names, name)};
	if (pieces[at].kind == PIECE_WORD)
		return at + 1;
	word->kind = WORD_PARENTHESES;
	for (Phrase **link = &word->phrases; pieces[at].kind != PIECE_CLOSE; at = pieces[at].next) {
		*link = &hygiene->phrases[at];
		(*link)->first = pieces[at].next > at + 1 ? &list->words[at + 1] : NULL;
		(*link)->opener = (Span){pieces[at].site, 1};
		link = &(*link)->next;
		word->count++;
	}
	return at + 1;
}

static bool starts_word(const PieceList *list, size_t at)
{
	return at < list->pieces.count && list->pieces.items[at].kind <= PIECE_OPEN;
}

void bind_variables(PieceList *list, Arena *arena)
{
	Hygiene hygiene = {{&list->program->names, arena, &list->stack, .can_see = can_see},
	                   list,
	                   allocate(list->pieces.count, sizeof(Phrase))};

	release(list->words);
	list->words = allocate(list->pieces.count, sizeof(Word));
	for (uint32_t at = 0; at < list->pieces.count; at++) {
		uint32_t next = starts_word(list, at) ? make_word(&hygiene, at) : 0;

		if (next && starts_word(list, next))
			list->words[at].next = &list->words[next];
	}
	bind_names(&hygiene.binder, list->pieces.count ? list->words : NULL);
	list->binding_count = hygiene.binder.count;
	release(hygiene.binder.innermost);
	release(hygiene.phrases);
}
