#include "common/frontend/habits.h"

static const Habit habits[] = {
    {"int long short unsigned signed char bool boolean byte let local dim size_t uint "
     "uint8_t uint16_t uint32_t int8_t int16_t int32_t uint8 uint16 uint32 int8 int16 int32",
     HABIT_ANYWHERE, "declare a variable as u8(x = 5), or with u16, u32, i8, i16 or i32"},
    {"uint64_t int64_t uint64 int64 u128 i128 u24 u4 u1", HABIT_ANYWHERE,
     "the types are u8, u16, u32, u64, i8, i16, i32 and i64"},
    {"float double f32 f64", HABIT_ANYWHERE,
     "numbers are whole, so count in smaller units; import(std) has fixed_multiply, fixed_divide "
     "and print_fixed"},
    {"string str String", HABIT_ANYWHERE,
     "declare a text as text(line(80)) or text(name = \"Ada\"); print() shows numbers"},
    {"const define", HABIT_ANYWHERE,
     "name a constant with enum(size = 10), or with a macro: size() { 10 }"},
    {"struct class typedef union", HABIT_ANYWHERE,
     "write record(point; i16(x; y)), and then point(p) to declare one"},
    {"new malloc calloc", HABIT_ANYWHERE,
     "declare an array of records, as in node(heap(100)), and link them by their indexes"},
    {"-> ::", HABIT_ANYWHERE, "a field is written p.x, also through a reference"},
    {"inout out byref", HABIT_IF_CALLED,
     "a parameter that a function can change is written ref(name)"},
    {"true True TRUE", HABIT_ANYWHERE, "write 1"},
    {"false False FALSE NULL null nil None", HABIT_ANYWHERE, "write 0"},
    {"EOF", HABIT_ANYWHERE, "read_byte(c) gives 0 at the end: while(read_byte(c); body)"},
    {"def fn func fun void proc sub lambda", HABIT_ANYWHERE,
     "write function(u8(name); u8(a; b); body), or a macro: name(a; b) { body }"},
    {"global", HABIT_ANYWHERE, "a function sees the variables of the top level as they are"},
    {"import", HABIT_MISPLACED,
     "write import(std) or import(\"file.sbf\") at the top level; that needs bf-import, which "
     "bf-build runs"},
    {"include require using use from", HABIT_ANYWHERE,
     "write import(\"file.sbf\"), or import(std) for the standard library"},
    {"else then if_else", HABIT_ANYWHERE, "write if(condition; body; otherwise)"},
    {"elif elsif elseif", HABIT_ANYWHERE,
     "one 'if' takes a chain: if(c; body; c; body; otherwise)"},
    {"case match when default", HABIT_ANYWHERE,
     "write switch(value; 1; body; list(2; 3); body; otherwise)"},
    {"otherwise", HABIT_ANYWHERE,
     "the last body of an 'if' or a 'switch' stands alone, as in if(c; a; b)"},
    {"endif fi endwhile wend endfor", HABIT_ANYWHERE, "the ')' of an 'if' or a loop ends it"},
    {"do until loop", HABIT_ANYWHERE,
     "write while(condition; body); statements may stand before the condition"},
    {"foreach range in", HABIT_ANYWHERE, "write for(i; first; limit; body)"},
    {"step downto reversed", HABIT_ANYWHERE,
     "a 'for' may have a step: for(i; 9; -1; -1; body) counts from 9 down to 0"},
    {"goto", HABIT_ANYWHERE, "use a loop, break() or a function"},
    {"pass", HABIT_ANYWHERE, "a body may be empty"},
    {"quit halt abort", HABIT_IF_CALLED, "exit() ends the program"},
    {"printf println puts echo write writeln cout print_number print_text print_line",
     HABIT_ANYWHERE, "write print(\"x is \"; x; \"\\n\")"},
    {"putchar putc print_char chr", HABIT_IF_CALLED, "put(c) writes one byte"},
    {"newline", HABIT_IF_CALLED, "write print(\"\\n\")"},
    {"ord", HABIT_IF_CALLED, "a character such as 'A' already is a number"},
    {"getchar getc read_char", HABIT_IF_CALLED, "write read_byte(c)"},
    {"input scanf read gets fgets getline readline read_int", HABIT_IF_CALLED,
     "write read_number(n) or read_line(t)"},
    {"len strlen sizeof size", HABIT_IF_CALLED, "write length(x)"},
    {"strcmp", HABIT_IF_CALLED, "compare texts with '==' or '<'"},
    {"strcpy strcat append", HABIT_IF_CALLED, "t = s copies a text, and t += s appends"},
    {"min max abs swap gcd power isqrt is_digit is_letter is_space to_upper to_lower print_hex "
     "print_padded append_number to_number find slice fill sort seed_random random fixed_multiply "
     "fixed_divide print_fixed",
     HABIT_IN_STD, "start the program with import(std)"},
    {"pow sqrt rand srand randint", HABIT_IF_CALLED,
     "import(std) has power, isqrt, random and seed_random"},
    {"isdigit isalpha isspace toupper tolower", HABIT_IF_CALLED,
     "import(std) has is_digit, is_letter, is_space, to_upper and to_lower"},
    {"atoi itoa strstr substr substring memset qsort sorted", HABIT_IF_CALLED,
     "import(std) has to_number, append_number, find, slice, fill and sort"},
    {"memcpy", HABIT_IF_CALLED, "'=' copies a whole array or record"},
    {"&& AND", HABIT_ANYWHERE, "write 'and'"},
    {"|| OR", HABIT_ANYWHERE, "write 'or'"},
    {"! NOT", HABIT_ANYWHERE, "write 'not'"},
    {"mod", HABIT_ANYWHERE, "write '%'"},
    {"div", HABIT_ANYWHERE, "write '/', which rounds down"},
    {"xor", HABIT_ANYWHERE, "write '^'"},
    {"=== is", HABIT_ANYWHERE, "write '=='"},
    {"!== <> ~= =!", HABIT_ANYWHERE, "write '!='"},
    {"=<", HABIT_ANYWHERE, "write '<='"},
    {"=>", HABIT_ANYWHERE, "write '>='"},
    {":= <-", HABIT_ANYWHERE, "write '='"},
    {"=+", HABIT_ANYWHERE, "write '+='"},
    {"=-", HABIT_ANYWHERE, "write '-='"},
    {"++", HABIT_ANYWHERE, "write x += 1, or put Brainfuck in raw(x; code)"},
    {"--", HABIT_ANYWHERE, "write x -= 1, or put Brainfuck in raw(x; code)"},
    {"** **=", HABIT_ANYWHERE,
     "multiply, or use power(base; n) of import(std); 1 << n is a power of 2"},
    {"// //= /* */", HABIT_ANYWHERE, "a comment starts with '#', and '/' rounds down"},
    {"?", HABIT_ANYWHERE, "for a choice, write if(c; a; b), which is a value"},
    {":", HABIT_ANYWHERE, "a body goes inside the parentheses, as in while(condition; body)"},
    {"get get16", HABIT_IN_LIBRARY, "a variable stands for its value, so write just x"},
    {"var", HABIT_ANYWHERE, "declare a variable as u8(x = 5); the compiler chooses its cells"},
    {"set set16 store", HABIT_IN_LIBRARY, "write x = value"},
    {"add add16 subtract subtract16 multiply divide increment decrement", HABIT_IN_LIBRARY,
     "write x += value, or use another operator"},
    {"equal not_equal less greater at_least at_most", HABIT_IN_LIBRARY,
     "write a == b, or use another comparison"},
};

static bool lists(const char *words, const char *word, size_t length)
{
	while (*words) {
		size_t next = strcspn(words, " ");

		if (next == length && memcmp(words, word, length) == 0)
			return true;
		words += next + (words[next] == ' ');
	}
	return false;
}

const Habit *find_habit(const char *word, size_t length, bool is_called)
{
	for (size_t i = 0; i < COUNT_OF(habits); i++)
		if ((is_called || habits[i].when == HABIT_ANYWHERE ||
		     habits[i].when == HABIT_MISPLACED) &&
		    lists(habits[i].words, word, length))
			return &habits[i];
	return NULL;
}

/* A mend such as "write 'and'" is one word, which needs spaces where it would touch another. */
static void offer_replacement(Diag *diag, Span span, const char *mend)
{
	static const char start[] = "write '", separators[] = " \t\n(){};";
	const char *text = diag->source->text.items;

	if (strncmp(mend, start, strlen(start)) != 0)
		return;
	mend += strlen(start);
	diag_mend(diag, span, "%s%.*s%s",
	          span.start && !strchr(separators, text[span.start - 1]) ? " " : "",
	          (int)strcspn(mend, "'"), mend,
	          strchr(separators, text[span_end(span)]) ? "" : " ");
}

void report_habit(Diag *diag, Span span, const Habit *habit)
{
	static const char *const where[] = {[HABIT_IN_LIBRARY] =
	                                        " outside the library of .bfm programs",
	                                    [HABIT_IN_STD] = " without the standard library",
	                                    [HABIT_MISPLACED] = " of this form, or in this place"};

	diag_error(diag, span, "there is no '%.*s'%s; %s", (int)span.length,
	           diag->source->text.items + span.start,
	           where[habit->when] ? where[habit->when] : "", habit->mend);
	offer_replacement(diag, span, habit->mend);
}

void report_misspelling(Diag *diag, Span span, const char *name, const char *meant)
{
	diag_error(diag, span, "'%s' is not declared; did you mean '%s'?", name, meant);
	diag_mend(diag, (Span){span.start, (uint32_t)strlen(name)}, "%s", meant);
}
