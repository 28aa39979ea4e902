/*
 * Recursive descent over the tree of words, checking types and constants on the way. Types have
 * to be known here, because "row (1)" is an item while "n (1)" is two values.
 */
#ifndef LOWER_PARSER_H
#define LOWER_PARSER_H

#include "cmd/bf-lower/syntax.h"

typedef struct {
	SbfSymbol *latest; /* with this spelling, whether or not it is in scope */
	bool is_excused;   /* it was reported as unknown, or stood in words that were passed over */
} NameState;

/* A call whose place matters to call_graph.c. */
typedef ARRAY(CallSite) CallSites;

/* What is known of how the code at hand is reached. */
typedef struct {
	uint32_t branches; /* how many open constructs may skip it */
	bool is_ruled_out; /* by a constant condition */
} Flow;

/* An index that is out of range when a counter has some value, if its loop gets that far. */
typedef struct {
	Span index;
	const SbfSymbol *counter;
	int64_t value;
	const char *whole;
	uint32_t size;
} Overrun;

typedef struct {
	Reader *reader;
	Diag *diag;
	const Word *at; /* the next word of the current phrase; NULL at its end */

	NameState *names;    /* by Name */
	SbfSymbol **symbols; /* by the number of a binding, once its declaration is parsed */
	uint32_t depth;      /* how many phrases are open */
	Flow flow;
	ARRAY(Overrun) overruns; /* in the loops that are open */
	size_t operators;        /* how many unary ones are open */
	bool *loop_breaks;       /* of the innermost loop; NULL outside all */
	uint32_t returns;        /* how many there have been */

	ARRAY(Routine *) functions;
	Map function_numbers; /* from where a definition starts to its index in `functions`, plus 1
	                       */
	Routine *routine;     /* whose body is being parsed */
	CallSites top_level_calls, unused_results;

	bool is_checked; /* the code will itself report an index that is out of range */
	bool saw_stray_semicolon;
} SbfParser;

/* sequence.c */
SbfParser parser_start(Reader *reader, const Word *words);
SyntaxNode *parse_top_level_statement(SbfParser *parser);
/* Statements, of which the last may be a value, in a scope of their own. */
SyntaxNode *parse_phrase(SbfParser *parser, const Phrase *phrase);
/* The same for the words from the cursor on. `opener` is where to point if there are none. */
SyntaxNode *parse_rest(SbfParser *parser, Span opener);
SyntaxNode *parse_number(SbfParser *parser, const Phrase *phrase);
SyntaxNode *parse_body(SbfParser *parser, const Phrase *phrase);
/* Makes a statement of a whole phrase. A value that this would lose is an error. */
SyntaxNode *as_last_statement(SbfParser *parser, SyntaxNode *body);

/* expression.c */
SyntaxNode *parse_statement(SbfParser *parser);
SyntaxNode *parse_expression(SbfParser *parser);
/* Checks that a node can be stored to, and notes the store. */
SyntaxNode *as_place(SbfParser *parser, SyntaxNode *node);

/* operand.c */
SyntaxNode *parse_operand(SbfParser *parser);

/* built_in.c, declaration.c, function.c, raw.c. The name is followed by its parentheses. */
SyntaxNode *parse_built_in(SbfParser *parser, const Word *name);
SyntaxNode *parse_declaration(SbfParser *parser, const Word *name);
SyntaxNode *parse_function(SbfParser *parser, const Word *name);
SyntaxNode *parse_return(SbfParser *parser, const Word *name);
SyntaxNode *parse_call(SbfParser *parser, const Word *name, Routine *callee);
SyntaxNode *parse_raw(SbfParser *parser, const Word *name);
/* How a built-in is written, as in "while(condition; body)". */
const char *built_in_form(Name name);
/* Declares the functions of the top level, so that they can be called before their definitions. */
void collect_functions(SbfParser *parser, const Word *words);

/* constant.c */
typedef bool (*Reporter)(Diag *diag, Span span, const char *format, ...);
/* Works out a unary or binary node, if its operands are constants. */
void evaluate_operation(SyntaxNode *node);
/* Reports a constant that does not fit `type`, which is that of the receiver or of a part of it. */
void check_fit(SbfParser *parser, const SyntaxNode *value, const Type *type,
               const SbfSymbol *receiver, Reporter report);
void check_index(SbfParser *parser, const SyntaxNode *index, const SyntaxNode *whole,
                 const Type *dimension);
/* What is parsed next runs only if a condition is true, or false. The caller restores `flow`. */
void enter_branch(SbfParser *parser, const SyntaxNode *condition, bool is_taken_if);

/* symbols.c */
/* NULL, after a message, if the word is unfit to name anything. */
SbfSymbol *new_symbol(SbfParser *parser, const Word *name, SymbolKind kind, const Type *type);
void bind_symbol(SbfParser *parser, SbfSymbol *symbol);
void note_declaration(Diag *diag, const SbfSymbol *symbol);

static inline SbfSymbol *meaning_of(const SbfParser *parser, const Word *word)
{
	return binding_of(word) ? parser->symbols[word->binding->number] : NULL;
}

/* nodes.c */
SyntaxNode *new_node(SbfParser *parser, NodeKind kind, const Type *type, const Word *word);
SyntaxNode *error_node(SbfParser *parser, const Word *word);
SyntaxNode *number_node(SbfParser *parser, const Word *word, Integer number);
void add_child(SyntaxNode *parent, SyntaxNode *child);
/* The node that gives a group its value, or that ends it. */
const SyntaxNode *innermost_last(const SyntaxNode *node);
/* Each gives the node, or else reports it and gives an error node. */
SyntaxNode *as_number(SbfParser *parser, SyntaxNode *node);
SyntaxNode *as_text(SbfParser *parser, SyntaxNode *node);
SyntaxNode *as_value(SbfParser *parser, SyntaxNode *node);

/* The function being parsed does more than give a result. */
static inline void note_effect(const SbfParser *parser)
{
	if (parser->routine)
		parser->routine->has_effects = true;
}

/* The function being parsed needs an array or a text of its own. */
static inline void note_own_array(const SbfParser *parser, Span span)
{
	if (parser->routine && !parser->routine->own_array.length)
		parser->routine->own_array = span;
}

#endif
