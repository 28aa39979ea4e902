/* A document's text. The stages count bytes in a line, and the protocol counts UTF-16 units. */
#ifndef LSP_TEXT_H
#define LSP_TEXT_H

#include "cmd/bf-lsp/json.h"

typedef struct {
	Buffer bytes;              /* UTF-8, with the line ends that the editor has */
	ARRAY(size_t) line_starts; /* there is at least one */
} Text;

/* Without its end. */
typedef struct {
	const char *bytes;
	uint32_t length;
} Line;

/* The bytes from `first` to just before `end` in a line. All count from 0. */
typedef struct {
	uint32_t line, first, end;
} LineRange;

void text_set(Text *text, const char *bytes, size_t length);
void text_release(Text *text);
/* Past the end, lines are empty. A byte-order mark is left out, as the stages drop it. */
Line text_line(const Text *text, uint32_t number);

/* From a Position of the protocol to an empty range. False if it is malformed. */
bool read_position(const Text *text, const Json *position, LineRange *range);
/* Writes `before`, and then a Range of the protocol. */
void put_range(Buffer *json, const char *before, const Text *text, LineRange range);

/* Widens a range to the name around it, or to one part of a name with dots. */
LineRange widen_to_name(const Text *text, LineRange range, bool takes_dots);
/* A message marks a call by its first byte alone; this takes in the rest of the name. */
LineRange whole_mark(const Text *text, LineRange range);
/* Moves past one byte, or past `mark` and two hexadecimal digits, and gives the byte that is meant.
 */
char take_escaped(const char **at, const char *mark);

#endif
