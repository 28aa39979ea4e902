/*
 * Messages about slips. The first line of each says what is wrong and how to mend it. A function
 * that returns a node gives an error node, having moved the cursor to where parsing can go on.
 */
#ifndef LOWER_MISTAKES_H
#define LOWER_MISTAKES_H

#include "cmd/bf-lower/parse/parser.h"
#include "common/frontend/habits.h"

/* recovery.c */
/* After an error: no name in this word, or in its parentheses, will be reported as unknown. */
void excuse_word(SbfParser *parser, const Word *word);
/* After an error at this word: passes over the rest of its line, as far as the phrase goes. */
SyntaxNode *give_up(SbfParser *parser, const Word *word);
/* False for a word that is sure to draw an error of its own. */
bool starts_operand(const SbfParser *parser, const Word *word);

/* overrun.c */
/* Notes the values of a counted loop's counter. False if they are not certain, or none. */
bool plan_sweep(SbfParser *parser, const SyntaxNode *loop);
/* The warning waits for the end of the loop, which may turn out to be left early. */
void warn_of_overrun(SbfParser *parser, const SyntaxNode *index, const char *whole, uint32_t size);
void end_sweep(SbfParser *parser, const SbfSymbol *counter, bool may_end_early);

/* unknown_name.c */
SyntaxNode *report_unknown_word(SbfParser *parser, const Word *word);
/* A word where the type of a parameter or a field belongs; if `what` is NULL, that of a result. */
void report_untyped(SbfParser *parser, const Word *word, const char *what);
void report_unfit_name(SbfParser *parser, const Word *word);

/* odd_word.c: a word that is no name, number or operator. */
void report_odd_word(SbfParser *parser, const Word *word);
/* True if a ',' stands directly in these parentheses, which it then reports. */
bool refuse_commas(SbfParser *parser, const Word *parentheses);

/* misuse.c: known words in the wrong place. */
SyntaxNode *report_missing_parentheses(SbfParser *parser, const Word *name);
void report_operand_count(SbfParser *parser, const Word *name, uint32_t most);
void report_cast(SbfParser *parser, Span span);
void report_indexed_number(SbfParser *parser, const SyntaxNode *number, const Word *indexes);
/* For both, the cursor is at the word after the value. */
void report_unused_value(SbfParser *parser, const SyntaxNode *node);
bool refuse_glued_minus(SbfParser *parser, const SyntaxNode *node);

/* fields.c */
/* `path` starts at the '.' before the field that `whole` lacks. */
void report_no_field(SbfParser *parser, const SyntaxNode *whole, const Word *word,
                     const char *path);
/* For an undeclared word. True if it is a field, or has a known name after its '.'. */
bool refuse_stray_field(SbfParser *parser, const Word *word);

/* references.c */
/*
 * If `use` is a reference that its call gave the wrong thing, reports that call and is true. `need`
 * is NULL where it is stored to.
 */
bool blame_caller(SbfParser *parser, const SyntaxNode *use, const char *need);
void warn_of_lost_changes(SbfParser *parser, const Instance *instance);
/* `type` starts the declaration of a parameter. */
bool refuse_typed_reference(SbfParser *parser, const Word *type);

/* route.c: if the words are those of a .bfm program, a failure will end with a note on that. */
void hint_at_macro_language(Reader *reader, const Word *words);

/* warnings.c: code that is valid, but hardly what was meant. */
void warn_of_constant_alternative(SbfParser *parser, const Word *sign, const SyntaxNode *left,
                                  const SyntaxNode *right);
void warn_of_endless_test(SbfParser *parser, const SyntaxNode *condition);
void warn_of_empty_range(SbfParser *parser, const SyntaxNode *loop);
void warn_of_format(SbfParser *parser, const SyntaxNode *first);
void warn_of_interpolation(SbfParser *parser, const SyntaxNode *printed);
/* Each of these three does nothing unless the value, or the left side, is one of the reads. */
void warn_of_read_as_data(SbfParser *parser, const SyntaxNode *value);
void warn_of_compared_read(SbfParser *parser, const Word *sign, const SyntaxNode *left,
                           const SyntaxNode *right);
void warn_of_overwritten_read(SbfParser *parser, const Word *sign, const SyntaxNode *place,
                              const SyntaxNode *value);
void warn_of_full_text(SbfParser *parser, const SbfSymbol *text, Span span);

#endif
