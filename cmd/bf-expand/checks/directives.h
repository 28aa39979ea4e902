/*
 * The directives with which a library checks its operands and raises messages; see bf-macro(5).
 *
 * '@wants' expands an operand and cuts it into parts: each macro that says what it '@gives', each
 * stray word, and the plain code between them. For every part, and once more at the end, the
 * library's macro of rules is expanded. There '@found' and '@after' select by the kind of this part
 * and of the one before it. So the operand "get(x) == 9(+)" is a load, an operator, a constant and
 * the end.
 */
#ifndef EXPAND_CHECKS_DIRECTIVES_H
#define EXPAND_CHECKS_DIRECTIVES_H

#include "cmd/bf-expand/expander.h"

/* Expands the whole program, under the rules of '@program' if it defines that macro. */
void expand_checked_program(Expander *expander, const MacroFrame *top);
/* The directive starts the range. Returns the index of the token after those that it dealt with. */
uint32_t expand_directive(Expander *expander, TokenRange rest);

/* While there is an operand, these see each code token and unknown word before it is written. */
void check_code(Expander *expander, TokenRange rest);
void check_word(Expander *expander, TokenRange rest);
/* For the parentheses after such a word, once it is written. Returns the index after them. */
uint32_t expand_unknown_call(Expander *expander, uint32_t word, const MacroFrame *frame);

#endif
