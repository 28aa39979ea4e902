/*
 * Macro hygiene: a name means the variable that it means where it is written. One walk keeps a
 * stack of live variables for each name, and a use takes the innermost that its own text can see.
 * bf-lower will simply take the innermost, so each variable that a use has to pass over is made
 * private, which gives it a name of its own. So is each variable that a macro's body names.
 *
 *	u8(n) show() { print(n) } for(n; 0; 3; show())
 *	u8(n) for(n@1; 0; 3; (print(n)))
 */
#include "cmd/bf-expand/mistakes.h"
#include "cmd/bf-expand/structured/pieces.h"

typedef struct {
	PieceList *list;
	ExpandedPiece *pieces;
	uint32_t *innermost; /* by Name: a variable, or 0 */
	ARRAY(uint32_t) live;
	uint32_t depth;
} Binder;

/* What ending a scope puts back. */
typedef struct {
	MacroExpansion *expansion;
	TokenStretch outer;
	size_t live;
} SavedScope;

static void bind_range(Binder *binder, uint32_t start, uint32_t end);

static SavedScope open_scope(Binder *binder, const ExpandedPiece *opener, TokenStretch tokens)
{
	SavedScope saved = {opener->written_in, opener->written_in->scope, binder->live.count};

	check_nesting(&binder->list->stack, 0, "parentheses", (Span){opener->site, 1},
	              opener->call);
	opener->written_in->scope = tokens;
	binder->depth++;
	return saved;
}

static void close_scope(Binder *binder, SavedScope saved)
{
	while (binder->live.count > saved.live) {
		const DeclaredName *ended = &binder->list->variables.items[POP(binder->live)];

		binder->innermost[ended->name] = ended->hidden;
	}
	saved.expansion->scope = saved.outer;
	binder->depth--;
}

static Name name_of(const Binder *binder, const ExpandedPiece *piece)
{
	const Token *token = piece_token(binder->list, piece);

	return token->kind == TOKEN_MACRO ? binder->list->program->macros.items[token->value].name
	                                  : token->value;
}

/* A macro's body sees its own variables, and those whose scope holds its definition. */
static bool is_visible(const DeclaredName *variable, const MacroExpansion *user)
{
	uint32_t level = variable->owner->link.level;

	if (user == variable->owner || expansion_at(user, level) != variable->owner)
		return user == variable->owner;
	uint32_t definition = expansion_at(user, level + 1)->macro->body - 1;
	return definition >= variable->scope.first && definition <= variable->scope.last;
}

static void bind_use(Binder *binder, ExpandedPiece *piece)
{
	PieceList *list = binder->list;
	DeclaredName *variables = list->variables.items;
	Token *token = piece_token(list, piece);
	uint32_t found = binder->innermost[name_of(binder, piece)];

	for (; found && !is_visible(&variables[found], piece->written_in);
	     found = variables[found].hidden) {
		variables[found].is_private = true;
		budget_spend(&list->budget, 1, token->span, piece->call);
	}
	piece->variable = found;
	if (!found && token->kind == TOKEN_MACRO)
		refuse_bare_macro((TokenUse){list->program, token, NULL, piece->call});
}

/* A name that is declared twice in a scope stays one name, so that bf-lower reports it. */
static void declare(Binder *binder, ExpandedPiece *piece, bool is_number)
{
	PieceList *list = binder->list;
	const MacroExpansion *owner = piece->written_in;
	Name name = name_of(binder, piece);
	uint32_t hidden = binder->innermost[name];

	for (uint32_t other = hidden; other && list->variables.items[other].depth == binder->depth;
	     other = list->variables.items[other].hidden) {
		if (list->variables.items[other].owner == owner) {
			piece->variable = other;
			return;
		}
	}
	piece->variable = binder->innermost[name] = (uint32_t)list->variables.count;
	PUSH(binder->live, piece->variable);
	PUSH(list->variables, (DeclaredName){owner, owner->scope, name, binder->depth, hidden,
	                                     .is_private = owner->caller, .is_number = is_number});
}

/* Each bind_ function that takes a '(' or ';' returns the next ';' or ')' that it left. */
static uint32_t bind_argument(Binder *binder, uint32_t opener)
{
	const ExpandedPiece *piece = &binder->pieces[opener];
	SavedScope saved = open_scope(binder, piece, piece->tokens);

	bind_range(binder, opener + 1, piece->next);
	close_scope(binder, saved);
	return piece->next;
}

static uint32_t bind_arguments(Binder *binder, uint32_t at)
{
	while (binder->pieces[at].kind != PIECE_CLOSE)
		at = bind_argument(binder, at);
	return at;
}

/* The name that an argument starts with, in however many groups; NULL if there is none. */
static ExpandedPiece *mark_declared(const Binder *binder, uint32_t opener)
{
	ExpandedPiece *first = &binder->pieces[opener + 1];

	while (first->kind == PIECE_OPEN)
		first++;
	first->is_declared = is_name_piece(binder->list, first);
	return first->is_declared ? first : NULL;
}

static bool has_size(const ExpandedPiece *name, const ExpandedPiece *end)
{
	do
		name++;
	while (name < end && name->kind == PIECE_CLOSE);
	return name->kind == PIECE_OPEN;
}

/* A variable's own size and first value do not see it yet. */
static uint32_t bind_declaration(Binder *binder, uint32_t at, bool of_texts)
{
	while (binder->pieces[at].kind != PIECE_CLOSE) {
		ExpandedPiece *name = mark_declared(binder, at);

		at = bind_argument(binder, at);
		if (name)
			declare(binder, name, !of_texts && !has_size(name, &binder->pieces[at]));
	}
	return at;
}

/* A counter and a function's parameters have the whole call as their scope. */
static SavedScope open_call_scope(Binder *binder, const ExpandedPiece *open)
{
	const Token *tokens = binder->list->program->tokens.items;
	TokenStretch whole = open->tokens;

	while (tokens[whole.last].kind != TOKEN_CLOSE)
		whole.last = tokens[whole.last].value;
	return open_scope(binder, open, whole);
}

static uint32_t bind_for(Binder *binder, uint32_t at)
{
	enum { ARGUMENTS_BEFORE_BODY = 3 };
	SavedScope saved = open_call_scope(binder, &binder->pieces[at]);
	ExpandedPiece *counter = mark_declared(binder, at);

	for (int i = 0; i < ARGUMENTS_BEFORE_BODY && binder->pieces[at].kind != PIECE_CLOSE; i++)
		at = bind_argument(binder, at);
	if (counter)
		declare(binder, counter, true);
	at = bind_arguments(binder, at);
	close_scope(binder, saved);
	return at;
}

static uint32_t bind_function(Binder *binder, uint32_t open)
{
	SavedScope saved = open_call_scope(binder, &binder->pieces[open]);
	uint32_t at = binder->pieces[open].next;

	/* In "u8(name)" the type declares no variable. */
	for (uint32_t heading = open + 1; heading < at; heading++) {
		if (is_name_piece(binder->list, &binder->pieces[heading])) {
			bind_use(binder, &binder->pieces[heading]);
			PUSH(binder->list->functions, name_of(binder, &binder->pieces[heading]));
		}
	}
	if (binder->pieces[at].kind != PIECE_CLOSE) {
		bind_range(binder, at + 1, binder->pieces[at].next);
		at = bind_arguments(binder, binder->pieces[at].next);
	}
	close_scope(binder, saved);
	return at;
}

/* Returns the index of the last piece that it dealt with. */
static uint32_t bind_name(Binder *binder, uint32_t at, uint32_t end)
{
	ExpandedPiece *name = &binder->pieces[at];
	Name word = name_of(binder, name);

	if (word < DECLARER_COUNT && at + 1 < end && name[1].kind == PIECE_OPEN &&
	    !name[1].is_added) {
		if (word == KEYWORD_FOR)
			return bind_for(binder, at + 1);
		if (word == KEYWORD_FUNCTION)
			return bind_function(binder, at + 1);
		return bind_declaration(binder, at + 1, word == KEYWORD_TEXT);
	}
	bind_use(binder, name);
	return at;
}

static void bind_range(Binder *binder, uint32_t start, uint32_t end)
{
	for (uint32_t at = start; at < end; at++) {
		const ExpandedPiece *piece = &binder->pieces[at];

		if (piece->kind == PIECE_OPEN)
			at = bind_arguments(binder, at);
		else if (!piece->is_declared && is_name_piece(binder->list, piece))
			at = bind_name(binder, at, end);
	}
}

void bind_variables(PieceList *list)
{
	Binder binder = {
	    .list = list,
	    .pieces = list->pieces.items,
	    .innermost = allocate(list->program->names.spellings.count, sizeof(uint32_t)),
	};

	PUSH(list->variables, (DeclaredName){0});
	bind_range(&binder, 0, (uint32_t)list->pieces.count);
}
