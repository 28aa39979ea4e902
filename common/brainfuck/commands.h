/* Brainfuck as text: reading it from a source, and writing it without wasted commands. */
#ifndef BRAINFUCK_COMMANDS_H
#define BRAINFUCK_COMMANDS_H

#include "common/source/diag.h"

extern const bool brainfuck_commands[256];

static inline bool is_command(char byte)
{
	return brainfuck_commands[(unsigned char)byte];
}

/* Blanks a "#!" line at the start of each file, since "bf-run" itself holds a command. */
void blank_shebangs(Source *source);

/* Appends the source's commands; '#' is one if `debug`. */
void collect_commands(const Source *source, bool debug, Buffer *code);

/* Appends a command `times` times, cancelling against its opposite at the end of the code. */
void emit_command(Buffer *code, char command, size_t times);
/* The same for every byte of a string. */
void emit_commands(Buffer *code, const char *commands, size_t length);
void emit_move(Buffer *code, int64_t distance);
void emit_add(Buffer *code, int64_t amount);

#endif
