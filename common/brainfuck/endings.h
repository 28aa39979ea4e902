/* Which language a file's ending names. */
#ifndef BRAINFUCK_ENDINGS_H
#define BRAINFUCK_ENDINGS_H

/* The language's name as "bf-build -x" takes it, or NULL. Letter case does not matter. */
const char *language_of_ending(const char *path);

#endif
