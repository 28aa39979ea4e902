/* The part of the C file that comes before the program: settings, and the files of lib/. */
#ifndef BF_TO_C_RUNTIME_H
#define BF_TO_C_RUNTIME_H

#include "common/shortcut/find.h"

/* It ends with a main() that calls `program`, which is left to define. */
void write_runtime(Buffer *text, const Ir *ir, Shortcuts *shortcuts, const Machine *machine,
                   const Buffer *built_in_input);
/* For a program that only prints literals: no tape, no input and no main(). */
void write_text_only_runtime(Buffer *text);

#endif
