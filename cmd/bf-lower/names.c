/* Bindings say what each word means. Symbols add the types, where parsing got far enough. */
#include "cmd/bf-lower/names.h"

#include "common/source/listing.h"

/* How far the end of a macro's scope is looked for. */
enum { MOST_STEPS_BACK = 64 };

static const char *const help[BUILT_IN_COUNT] = {
    [KEYWORD_U8] = "Declares numbers from 0 to 255, or arrays of them.",
    [KEYWORD_U16] = "Declares numbers from 0 to 65,535, or arrays of them.",
    [KEYWORD_U32] = "Declares unsigned numbers of 32 bits, or arrays of them.",
    [KEYWORD_U64] = "Declares unsigned numbers of 64 bits, or arrays of them.",
    [KEYWORD_I8] = "Declares numbers from -128 to 127, or arrays of them.",
    [KEYWORD_I16] = "Declares numbers from -32,768 to 32,767, or arrays of them.",
    [KEYWORD_I32] = "Declares signed numbers of 32 bits, or arrays of them.",
    [KEYWORD_I64] = "Declares signed numbers of 64 bits, or arrays of them.",
    [KEYWORD_TEXT] = "Declares texts with room for so many bytes, or tables of texts.",
    [KEYWORD_RECORD] = "Makes a type with these fields, which then declares variables as u8 does.",
    [KEYWORD_ENUM] = "Declares constants, counting on from 0 or from the last one given.",
    [KEYWORD_REF] = "Declares a parameter that is the caller's own variable, of any type.",
    [KEYWORD_AUTO] = "Declares a variable of the same type as its first value.",
    [KEYWORD_ITEMS] = "The number of items in an array, over all its dimensions.",
    [KEYWORD_FUNCTION] = "Defines a function by its result and name, its parameters and its body.",
    [KEYWORD_RETURN] = "Leaves the function, with its result if it has one.",
    [KEYWORD_IF] = "Runs the first body whose condition is not 0.",
    [KEYWORD_SWITCH] =
        "Runs the body of the constant, or list of constants, that the value equals.",
    [KEYWORD_WHILE] = "Runs the body for as long as the condition is not 0.",
    [KEYWORD_FOR] = "Counts from first to just short of limit; a step may stand before the body.",
    [KEYWORD_REPEAT] = "Runs the body that many times.",
    [KEYWORD_BREAK] = "Leaves the innermost loop.",
    [KEYWORD_CONTINUE] = "Goes on with the next iteration of the innermost loop.",
    [KEYWORD_EXIT] = "Ends the program.",
    [KEYWORD_PRINT] = "Prints numbers in decimal, and texts as they are.",
    [KEYWORD_PUT] = "Writes the low byte of the value.",
    [KEYWORD_READ_BYTE] = "Reads one byte. Gives 1, or 0 at the end of the input.",
    [KEYWORD_READ_NUMBER] = "Reads the next decimal number. Gives 1, or 0 if there is none.",
    [KEYWORD_READ_LINE] = "Reads a line into a text. Gives 1, or 0 at the end of the input.",
    [KEYWORD_READ_RAW] = "Stores the next byte, whatever it is, with no test for the end.",
    [KEYWORD_RAW] = "Runs macro-language code with these u8 variables in adjacent cells.",
    [KEYWORD_ASSERT] = "In a checked build, stops the run if the condition is 0.",
    [KEYWORD_DEBUG] = "Marks a debug point, for bf-build -g and -d.",
    [KEYWORD_LENGTH] = "The number of items in an array, or of bytes in a text.",
    [KEYWORD_LIST] = "Gives the first values of an array or a record.",
};

typedef struct {
	const SbfParser *parser;
	NameListing listing;
	ARRAY(const Binding *) bindings;
	Map phrase_ends; /* from where each starts to its ';' or ')' */
	Buffer detail;
} NameLister;

/* Lists the uses and notes the bindings. Returns where the words end; `end` if there are none. */
static Offset walk_words(NameLister *lister, const Word *word, Offset end)
{
	Reader *reader = lister->parser->reader;

	for (; word; word = word->next) {
		const Binding *binding = binding_of(word);

		check_nesting(&reader->stack, 0, "parentheses", word->span, NULL);
		end = span_end(word->span);
		if (binding && binding->word == word && binding->kind != BINDS_FIELD)
			PUSH(lister->bindings, binding);
		else if (binding && binding->word != word && !means_built_in(word))
			list_use(&lister->listing,
			         (Span){word->span.start, binding->word->span.length},
			         binding->word->span);
		for (const Phrase *phrase = is_parentheses(word) ? word->phrases : NULL; phrase;
		     phrase = phrase->next) {
			end = walk_words(lister, phrase->first, span_end(phrase->opener));
			end += (Offset)strcspn(reader->diag->source->text.items + end, ";)");
			*map_slot(&lister->phrase_ends, phrase->opener.start) = end++;
		}
	}
	return end;
}

/* The ')' of an expansion has no place of its own, and may follow an argument from further down. */
static Reach reach_of(const NameLister *lister, const Binding *binding)
{
	Source *source = lister->listing.source;
	const Origins *origins = &source->origins;
	Origin origin = origins_at(origins, binding->word->span.start);
	OriginLine first = source_place(source, binding->word->span.start).line;
	uint32_t call_line =
	    origin.call ? origin_line(origins, origin_call(origins, origin)->site)->number : 0;

	if (!binding->scope)
		return (Reach){0};
	Offset end = map_get(&lister->phrase_ends, binding->scope->last->opener.start);
	for (Offset back = 0; back < MIN(end, MOST_STEPS_BACK); back++) {
		OriginLine last = source_place(source, end - back).line;

		if (strcmp(last.file, first.file) == 0 && last.number >= first.number &&
		    (call_line <= first.number || last.number < call_line))
			return (Reach){NULL, first.number, last.number};
	}
	return (Reach){NULL, first.number, first.number};
}

static unsigned long long bytes_of(const Type *type)
{
	unsigned long long bytes =
	    type->item ? type->size * bytes_of(type->item) : type->number.bytes;

	for (uint32_t i = 0; type->kind == TYPE_RECORD && i < type->size; i++)
		bytes += bytes_of(type->fields[i].type);
	return bytes;
}

static void put_size(Buffer *detail, const Type *type)
{
	unsigned long long bytes = bytes_of(type);

	buffer_printf(detail, LISTED_REMARK "%s%llu byte%s",
	              type->kind == TYPE_TEXT ? "up to " : "", bytes, bytes == 1 ? "" : "s");
	if (type->kind == TYPE_NUMBER && type->name) {
		buffer_printf(detail, ", from %s", integer_digits(least_in(type)).text);
		buffer_printf(detail, " to %s", integer_digits(most_in(type)).text);
	}
}

static void put_declaration(NameLister *lister, const char *before, const Type *type,
                            const char *name)
{
	buffer_printf(&lister->detail, "%s%s", before,
	              declaration_text(&lister->parser->reader->arena, type, name));
}

static void put_heading(NameLister *lister, const SbfSymbol *function)
{
	const Routine *routine = function->routine;

	if (function->type->kind > TYPE_VOID)
		put_declaration(lister, "function(", function->type, function->spelling);
	else
		buffer_printf(&lister->detail, "function(%s", function->spelling);
	buffer_put(&lister->detail, ';');
	for (size_t i = 0; i < routine->parameters.count; i++) {
		const SbfSymbol *parameter = routine->parameters.items[i];

		if (parameter->type->kind == TYPE_ERROR)
			buffer_printf(&lister->detail, " ref(%s)", parameter->spelling);
		else
			put_declaration(lister, " ", parameter->type, parameter->spelling);
	}
	buffer_puts(&lister->detail, routine->parameters.count ? "; ...)" : " ; ...)");
}

static void list_fields(NameLister *lister, const Type *record)
{
	for (const Field *field = record->fields; field < record->fields + record->size; field++) {
		lister->detail.count = 0;
		put_declaration(lister, "", field->type, field->name);
		put_size(&lister->detail, field->type);
		list_definition(&lister->listing, field->span, "field",
		                buffer_string(&lister->detail), (Reach){.record = record->name});
	}
}

/* Writes the detail, and gives the kind. */
static const char *describe(NameLister *lister, const Binding *binding, const SbfSymbol *symbol)
{
	Reader *reader = lister->parser->reader;
	Buffer *detail = &lister->detail;
	const char *name = word_text(reader, binding->word);
	bool is_parameter = binding->scope && binding->scope->first != binding->scope->last;

	if (symbol && symbol->kind == SYMBOL_FUNCTION) {
		put_heading(lister, symbol);
	} else if (symbol && symbol->kind == SYMBOL_COUNTER) {
		buffer_printf(detail, "%s" LISTED_REMARK "the counter of a 'for'", name);
		return "variable";
	} else if (symbol && symbol->kind == SYMBOL_CONSTANT) {
		buffer_printf(detail, "%s = %s", name, integer_digits(symbol->value).text);
	} else if (!symbol || symbol->kind == SYMBOL_REFERENCE ||
	           symbol->type->kind == TYPE_ERROR) {
		buffer_printf(detail, "%s(%s)",
		              binding->declarer ? word_text(reader, binding->declarer) : "", name);
	} else if (symbol->kind == SYMBOL_RECORD) {
		buffer_printf(detail, "record(%s;", name);
		for (uint32_t i = 0; i < symbol->type->size; i++)
			put_declaration(lister, " ", symbol->type->fields[i].type,
			                symbol->type->fields[i].name);
		buffer_put(detail, ')');
		put_size(detail, symbol->type);
	} else {
		put_declaration(lister, "", symbol->type, name);
		put_size(detail, symbol->type);
	}
	return binding->kind == BINDS_FUNCTION   ? "function"
	       : binding->kind == BINDS_RECORD   ? "record"
	       : binding->kind == BINDS_CONSTANT ? "constant"
	       : is_parameter                    ? "parameter"
	                                         : "variable";
}

void list_declared_names(const SbfParser *parser, const Word *words, Output *output)
{
	NameLister lister = {parser,
	                     .listing = {.source = parser->diag->source, .text = &output->text}};

	walk_words(&lister, words, 0);
	for (size_t i = 0; i < parser->field_uses.count; i++)
		list_use(&lister.listing, parser->field_uses.items[i].span,
		         parser->field_uses.items[i].field->span);
	for (size_t i = 0; i < lister.bindings.count; i++) {
		const Binding *binding = lister.bindings.items[i];
		const SbfSymbol *symbol = parser->symbols[binding->number];

		lister.detail.count = 0;
		const char *kind = describe(&lister, binding, symbol);
		list_definition(&lister.listing, binding->word->span, kind,
		                buffer_string(&lister.detail), reach_of(&lister, binding));
		if (symbol && symbol->kind == SYMBOL_RECORD && symbol->type->kind == TYPE_RECORD)
			list_fields(&lister, symbol->type);
		output_check(output, 0, binding->word->span, NULL);
	}
	for (Name name = 0; name < BUILT_IN_COUNT; name++)
		list_built_in(&lister.listing, keyword_spellings[name], built_in_form(name),
		              help[name] ? help[name] : "");
}
