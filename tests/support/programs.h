/* Random Brainfuck made of the loop shapes that optimizers look for, and of near misses. */
#ifndef TESTS_PROGRAMS_H
#define TESTS_PROGRAMS_H

#include "common/base/random.h"
#include "common/containers/buffer.h"

/* Appends a balanced program. It reads, may go left of the start, and may never end. */
void random_program(Random *random, Buffer *code);
/* One of walks, ferries, counters of several cells, or branches that move the pointer. */
void random_moving_program(Random *random, Buffer *code);

/* Appends a few bytes, mostly small ones, which keep loops short. */
void random_input(Random *random, Buffer *input);

#endif
