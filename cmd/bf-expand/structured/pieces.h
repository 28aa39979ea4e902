/*
 * Expansion for bf-lower, in three passes over one flat list of pieces: expand.c fills it,
 * hygiene.c binds its names, and print.c writes it.
 *
 *	swap(a; b) { u8(t = a) a = b b = t }   swap(t; row(1))
 *	(u8(t@1 = t) t = (row(1)) (row(1)) = t@1)
 */
#ifndef EXPAND_PIECES_H
#define EXPAND_PIECES_H

#include "cmd/bf-expand/program.h"
#include "common/frontend/budget.h"
#include "common/frontend/scopes.h"
#include "common/frontend/static_link.h"

/* A stretch of the source, as token indices. */
typedef struct {
	uint32_t first, last;
} TokenStretch;

typedef struct {
	uint32_t opener; /* the '(' or ';' before it */
	struct MacroExpansion *written_in;
} PassedArgument;

/* One call of a macro, or the top level. The link comes first, so expansion_at can convert back. */
typedef struct MacroExpansion {
	StaticLink link;
	const Macro *macro;
	struct MacroExpansion *caller; /* the one whose text holds the call */
	const PassedArgument *arguments;
	bool is_indirect; /* the macro's name came from an argument or another macro */
	Call call;
	uint32_t first_piece;
} MacroExpansion;

typedef enum { PIECE_WORD, PIECE_OPEN, PIECE_SEPARATOR, PIECE_CLOSE } PieceKind;

typedef struct {
	uint8_t kind;
	bool is_added;     /* a parenthesis around an expansion or an argument */
	bool is_redundant; /* a parenthesis directly inside an added one */
	Offset site;       /* where messages about it should point */
	TokenStretch
	    tokens;    /* a word's token, or the source of the scope that a '(' or ';' opens */
	uint32_t next; /* after a '(' or ';': the next ';' or ')' of its group */
	MacroExpansion *written_in;
	Call *call;
} ExpandedPiece;

typedef struct {
	MacroProgram *program;
	ARRAY(ExpandedPiece) pieces;
	Word *words; /* by piece, once names are bound */
	uint32_t binding_count;
	Budget budget;
	Stack stack;
} PieceList;

/* The expansion at a level of lexical nesting, as seen from `inner`. */
static inline const MacroExpansion *expansion_at(const MacroExpansion *inner, uint32_t level)
{
	return (const MacroExpansion *)link_at(&inner->link, level);
}

static inline Token *piece_token(const PieceList *list, const ExpandedPiece *piece)
{
	return &list->program->tokens.items[piece->tokens.first];
}

/* Whether a piece is a word that could name something: no operator, number or literal. */
bool is_name_piece(const PieceList *list, const ExpandedPiece *piece);

/* Whether it is written with no space before it. */
bool touches_previous(const PieceList *list, const ExpandedPiece *piece);

void bind_variables(PieceList *list, Arena *arena);
/* Whether a variable needs a name that no other has. */
bool is_private(const PieceList *list, const Binding *binding);
void refuse_unbound_names(const PieceList *list);
void print_pieces(PieceList *list, Output *output);

#endif
