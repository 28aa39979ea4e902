#include "common/il/statements.h"

#include "common/brainfuck/machine.h"

const IlForm il_forms[IL_STATEMENT_COUNT] = {
    [ADD_TO] = {"add", "nn", 1},
    [SUBTRACT_FROM] = {"subtract", "nn", 1},
    [MULTIPLY_BY] = {"multiply", "nn", 1},
    [DIVIDE_BY] = {"divide", "nn", 1},
    [REMAINDER_BY] = {"remainder", "nn", 1},
    [BITS_AND] = {"and", "nn", 1},
    [BITS_OR] = {"or", "nn", 1},
    [BITS_XOR] = {"xor", "nn", 1},
    [SHIFT_LEFT] = {"shift_left", "nn", 1},
    [SHIFT_RIGHT] = {"shift_right", "nn", 1},
    [IS_EQUAL] = {"equal", "nn", 1},
    [IS_UNEQUAL] = {"unequal", "nn", 1},
    [IS_LESS] = {"less", "nn", 1},
    [IS_AT_LEAST] = {"at_least", "nn", 1},
    [IS_GREATER] = {"greater", "nn", 1},
    [IS_AT_MOST] = {"at_most", "nn", 1},
    [IL_VALUE] = {"value", "v", 1},
    [IL_WRAP] = {"wrap", "tn", 1},
    [IL_NUMBER] = {"number", "t", 1},
    [IL_LIKE] = {"like", "n", 1},
    [IL_CHOICE] = {"choice", "", 1},
    [IL_COUNTER] = {"counter", "c", 1},
    [IL_ARRAY] = {"array", "tcc", 1},
    [IL_TEXT] = {"text", "c", 1},
    [IL_TEXTS] = {"texts", "ccq*", 1},
    [IL_STRINGS] = {"strings", "ccq*", 1},
    [IL_SAME_ITEM] = {"same_item", "cm*", 0},
    [IL_CLEAR] = {"clear", "v", 0},
    [IL_STORE] = {"store", "Nn", 0},
    [IL_NAME] = {"name", "vqwc?", 0},
    [IL_INDEX] = {"index", "ann", 1},
    [IL_WITHIN] = {"within", "nnq", 0},
    [IL_ITEM] = {"item", "an", 1},
    [IL_STORE_ITEM] = {"store_item", "Ann", 0},
    [IL_COPY_ITEMS] = {"copy_items", "Mv", 0},
    [IL_TEXT_AT] = {"text_at", "ln", 1},
    [IL_LENGTH] = {"length", "s", 1},
    [IL_SET_LENGTH] = {"set_length", "Xn", 0},
    [IL_COPY_TEXT] = {"copy_text", "Xx", 0},
    [IL_APPEND_TEXT] = {"append_text", "Xx", 0},
    [IL_APPEND_BYTE] = {"append_byte", "Xn", 0},
    [IL_TEXTS_EQUAL] = {"texts_equal", "xx", 1},
    [IL_TEXT_LESS] = {"text_less", "xx", 1},
    [IL_SCOPE] = {"scope", "", 0},
    [IL_IF] = {"if", "n", 0},
    [IL_ELSE] = {"else", "", 0},
    [IL_LOOP] = {"loop", "", 0},
    [IL_WHILE] = {"while", "n", 0},
    [IL_FOR] = {"for", "nnk?", 1},
    [IL_END] = {"end", "", 0},
    [IL_BREAK] = {"break", "", 0},
    [IL_CONTINUE] = {"continue", "", 0},
    [IL_EXIT] = {"exit", "", 0},
    [IL_PRINT_NUMBER] = {"print_number", "n", 0},
    [IL_PRINT_BYTE] = {"print_byte", "n", 0},
    [IL_PRINT_TEXT] = {"print_text", "x", 0},
    [IL_PRINT_STRING] = {"print_string", "b", 0},
    [IL_READ_RAW] = {"read_raw", "", 1},
    [IL_READ_BYTE] = {"read_byte", "", 2},
    [IL_READ_NUMBER] = {"read_number", "t", 2},
    [IL_READ_LINE] = {"read_line", "X", 1},
    [IL_READ_STRING] = {"read_string", "B", 0},
    [IL_RAW] = {"raw", "qN*", 0},
    [IL_CHECK] = {"check", "nq", 0},
    [IL_BREAKPOINT] = {"breakpoint", "", 0},
    [IL_STATEMENT] = {"statement", "", 0},
    [IL_DECLARE] = {"declare", "qrt*", 1},
    [IL_FUNCTION] = {"function", "f", 0},
    [IL_PRESERVE] = {"preserve", "v", 0},
    [IL_RETURN] = {"return", "n?", 0},
    [IL_CALL] = {"call", "fn*", 1},
    [IL_OPTION] = {"option", "w", 0},
};

const char *const il_displays[] = {"numbers", "characters", "grid"};

const IlOption il_options[] = {
    {"checked", offsetof(CodegenOptions, checked)},
    {"observable", offsetof(CodegenOptions, observable)},
    {"traceable", offsetof(CodegenOptions, traceable)},
    {"keeps_work", offsetof(CodegenOptions, keeps_work)},
    {"ends_with_0", offsetof(CodegenOptions, ends_with_0)},
    {"ends_with_255", offsetof(CodegenOptions, ends_with_255)},
    {"origins", offsetof(CodegenOptions, marks_origins)},
    {0},
};

/* A read finds its cell zero, so to keep that is to store 0. */
void il_promise_end(CodegenOptions *options, const Options *given)
{
	options->ends_with_255 =
	    options_choice(given, given->current->value) == END_GIVES_MINUS_ONE;
	options->ends_with_0 = !options->ends_with_255;
}
