/* Random Brainfuck as a simple compiler writes it, and as nobody would. */
#ifndef TESTS_COMPILED_H
#define TESTS_COMPILED_H

#include "common/base/random.h"
#include "common/containers/buffer.h"

/*
 * Appends a program with variables in scattered cells, cleared temporaries, constants, text and
 * loops that spell their condition twice. It seldom goes left of the start, and may never end.
 */
void random_compiled_program(Random *random, Buffer *code);

/* Appends a few dozen commands in no pattern, with balanced brackets. */
void random_commands(Random *random, Buffer *code);

#endif
