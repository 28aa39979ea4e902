/*
 * Recursive descent over the tree of words, checking types and constants on the way. Types have
 * to be known here, because "row (1)" is an item while "n (1)" is two values.
 */
#ifndef LOWER_PARSER_H
#define LOWER_PARSER_H

#include "cmd/bf-lower/syntax.h"

typedef struct {
	SbfSymbol *latest;  /* with this spelling, whether or not it is in scope */
	const char *record; /* the latest that has a field of this name */
	bool is_excused; /* it was reported as unknown, or stood in words that were passed over */
} NameState;

/* A call whose place matters to call_graph.c. */
typedef ARRAY(CallSite) CallSites;

/* What is known of how the code at hand is reached. */
typedef struct {
	uint32_t branches; /* how many open constructs may skip it */
	bool is_ruled_out; /* by a constant condition */
	bool is_in_switch;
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
	Span span;
	const Field *field;
} FieldUse;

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
	const char *why_unused;  /* why a body's value is not that of its choice; may be NULL */
	const Word *statement;   /* the first word of the latest */
	uint32_t jumps;          /* how many of 'return', 'continue' and 'exit' there have been */
	uint32_t nodes;          /* how many there are */

	ARRAY(Routine *) functions;
	ARRAY(Instance *) unchecked; /* of functions whose definitions have been passed */
	uint32_t instance_count;
	uint32_t longest_literal; /* of those that are arguments of functions */
	Map parsed_ahead; /* by where they start: records and enums that a heading has needed */
	Routine *routine; /* whose body is being parsed */
	Instance *instance;
	CallSites top_level_calls, unused_results;
	ARRAY(FieldUse) field_uses; /* for names.c */

	bool reads_heading;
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

/* operand.c */
SyntaxNode *parse_operand(SbfParser *parser);

/* place.c */
/* Indexes and fields from the cursor on. */
SyntaxNode *parse_selectors(SbfParser *parser, SyntaxNode *node);
/* `path` is the end of the word, such as ".from.x". */
SyntaxNode *parse_fields(SbfParser *parser, SyntaxNode *node, const Word *word, const char *path);
/* Whether a node is a variable, or an item or a field of one. */
bool is_place(const SyntaxNode *node);
/* Checks that a node can be stored to, and notes the store. */
SyntaxNode *as_place(SbfParser *parser, SyntaxNode *node);

/* Each of these takes a name that is followed by its parentheses. */
SyntaxNode *parse_built_in(SbfParser *parser, const Word *name);
SyntaxNode *parse_choice(SbfParser *parser, const Word *name);
SyntaxNode *parse_while(SbfParser *parser, const Word *name);
SyntaxNode *parse_for(SbfParser *parser, const Word *name);
SyntaxNode *parse_repeat(SbfParser *parser, const Word *name);
SyntaxNode *parse_loop_jump(SbfParser *parser, const Word *name);
SyntaxNode *parse_declaration(SbfParser *parser, const Word *name);
SyntaxNode *parse_record(SbfParser *parser, const Word *name);
SyntaxNode *parse_enum(SbfParser *parser, const Word *name);
SyntaxNode *parse_function(SbfParser *parser, const Word *name);
SyntaxNode *parse_return(SbfParser *parser, const Word *name);
SyntaxNode *parse_call(SbfParser *parser, const Word *name, Routine *callee);
SyntaxNode *parse_items(SbfParser *parser, const Word *name);
SyntaxNode *parse_raw(SbfParser *parser, const Word *name);
/* Of the literals among these words that a reference could be given; at least 1. */
uint32_t longest_passed_literal(Reader *reader, const Word *word);
/* How a built-in is written, as in "while(condition; body)". */
const char *built_in_form(Name name);
/* Does nothing unless the node is an 'if' or a 'switch' whose value `receiver` takes. */
void warn_of_unfit_bodies(SbfParser *parser, const SyntaxNode *node, const Type *type,
                          const char *receiver);
/* Makes statements of the bodies of an 'if' or a 'switch'. */
void drop_choice_value(SbfParser *parser, SyntaxNode *choice);

/* declarator.c */
/* A name and its sizes. */
typedef struct {
	const Word *name;
	const Type *base; /* for 'text', literal_type; for 'ref', void_type */
	uint32_t sizes[2], count;
	bool is_open; /* the first size was left empty */
} Declarator;
typedef ARRAY(Declarator) Declarators;

/* The `base` that a word stands for; NULL if it is no type. */
const Type *type_named(SbfParser *parser, const Word *word);
Declarator parse_declarator(SbfParser *parser, const Type *base);
/* Sizes that were left out come from the first value, which may be NULL. */
const Type *declared_type(SbfParser *parser, Declarator declarator, const SyntaxNode *value);
/* Declarations without first values; `what` is "parameter" or "field". False after an error. */
bool parse_members(SbfParser *parser, const Word *word, const char *what, Declarators *members);

/* heading.c */
/* Declares the functions of the top level, so that they can be called before their definitions. */
void collect_functions(SbfParser *parser, const Word *words);
/* NULL if the word starts no definition that was collected. */
Routine *defined_by(const SbfParser *parser, const Word *definition);
/* Parses the result and the parameters, when they are first needed. */
void need_heading(SbfParser *parser, Routine *routine);
/* Like meaning_of, but a heading may need a record or a constant whose declaration is yet to come.
 */
SbfSymbol *needed_meaning(SbfParser *parser, const Word *word);

/* function.c */
/* The instance for these arguments, which have been checked. NULL if there are too many. */
Instance *instance_for(SbfParser *parser, Routine *routine, const SyntaxNode *call);
void check_instances(SbfParser *parser);
/* A function with references that nothing calls has no types to go by, only its names. */
void check_uncalled_functions(SbfParser *parser);

/* convert.c */
typedef bool (*Reporter)(Diag *diag, Span span, const char *format, ...);
/* A value for `receiver`, which has this type. `report` is for a constant that does not fit. */
SyntaxNode *as_type(SbfParser *parser, SyntaxNode *node, const Type *type, const char *receiver,
                    Reporter report);
/* Whether the items of a list for two dimensions are rows, rather than single elements. */
bool lists_rows(const SyntaxNode *list, const Type *element);

/* constant.c */
/* Works out a unary or binary node, if its operands are constants. */
void evaluate_operation(SyntaxNode *node);
/* Reports a constant that does not fit `type`, which is that of the receiver. */
void check_fit(SbfParser *parser, const SyntaxNode *value, const Type *type, const char *receiver,
               Reporter report);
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
/* The same, for a caller that changes it. */
SyntaxNode *last_of(SyntaxNode *node);
/* For a group whose innermost last node has been given another type. */
SyntaxNode *take_type_of_last(SyntaxNode *node);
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

#endif
