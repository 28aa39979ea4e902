/* Input, output and the like. Each built-in's operands are counted by a table, then parsed. */
#include "cmd/bf-lower/mistakes/mistakes.h"

#define ANY UINT32_MAX

typedef struct {
	const char *form;
	uint32_t least, most; /* operands */
	SyntaxNode *(*parse)(SbfParser *parser, const Word *name);
} BuiltIn;

static const Phrase *operands_of(const Word *name)
{
	return name->next->phrases;
}

static SyntaxNode *statement_node(SbfParser *parser, const Word *name)
{
	return new_node(parser, NODE_BUILT_IN, &void_type, name);
}

static SyntaxNode *parse_print(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);

	for (const Phrase *phrase = operands_of(name); phrase; phrase = phrase->next) {
		SyntaxNode *value = as_value(parser, parse_phrase(parser, phrase));
		const Word *last = innermost_last(value)->word;
		const char *text =
		    last->kind == WORD_CHARACTER ? word_text(parser->reader, last) : NULL;

		if (text && value->type->kind == TYPE_NUMBER)
			diag_error(parser->diag, value->start,
			           "print(%s) would show the number %d; write put(%s), or use "
			           "double quotes",
			           text, (unsigned char)last->bytes[0], text);
		if (phrase->next && !node->first)
			warn_of_format(parser, value);
		warn_of_interpolation(parser, value);
		add_child(node, value);
	}
	return node;
}

/* 'put', 'assert', 'debug' and 'exit'. */
static SyntaxNode *parse_plain(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = statement_node(parser, name);

	if (operands_of(name)->first)
		add_child(node, parse_number(parser, operands_of(name)));
	node->diverges = name->spelling == KEYWORD_EXIT;
	parser->jumps += node->diverges;
	if (name->spelling == KEYWORD_PUT && node->first)
		warn_of_read_as_data(parser, node->first);
	return node;
}

static SyntaxNode *parse_read(SbfParser *parser, const Word *name)
{
	SyntaxNode *place =
	    as_place(parser, as_value(parser, parse_phrase(parser, operands_of(name))));
	bool wants_text = name->spelling == KEYWORD_READ_LINE;

	if (place->type->kind == TYPE_ERROR)
		return error_node(parser, name);
	if (wants_text != (place->type->kind == TYPE_TEXT)) {
		diag_error(parser->diag, place->start, "'%s' reads into a %s; for a %s, use %s",
		           word_text(parser->reader, name), wants_text ? "text" : "number",
		           wants_text ? "number" : "text",
		           wants_text ? "read_number or read_byte" : "read_line");
		return error_node(parser, name);
	}
	if (wants_text)
		place->symbol->is_full = false;
	SyntaxNode *node =
	    new_node(parser, NODE_BUILT_IN,
	             name->spelling == KEYWORD_READ_RAW ? &void_type : &exact_type, name);
	node->has_effects = true;
	add_child(node, place);
	return node;
}

static SyntaxNode *parse_length(SbfParser *parser, const Word *name)
{
	SyntaxNode *whole = parse_phrase(parser, operands_of(name));

	if (!whole->type->item && blame_caller(parser, whole, "an array or a text"))
		return error_node(parser, name);
	if (whole->type->kind == TYPE_NUMBER || whole->type->kind == TYPE_RECORD)
		diag_error(parser->diag, whole->start,
		           "this is a %s, and only an array or a text has a length",
		           whole->type->kind == TYPE_NUMBER ? "number" : "record");
	else if (whole->type->kind == TYPE_VOID || whole->type->kind == TYPE_LIST)
		as_value(parser, whole);
	if (whole->type->kind != TYPE_TEXT && whole->type->kind != TYPE_ARRAY)
		return error_node(parser, name);
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &exact_type, name);
	add_child(node, whole);
	node->is_constant = node->is_known =
	    whole->kind == NODE_STRING ||
	    (is_place(whole) && !whole->has_effects && whole->type->kind == TYPE_ARRAY);
	node->number = integer_of(whole->type->kind == TYPE_ARRAY ? MAX(whole->type->size, 1)
	                                                          : whole->type->size);
	return node;
}

static SyntaxNode *parse_list(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_LIST, &list_type, name);

	for (const Phrase *item = operands_of(name); item && argument_count(name->next);
	     item = item->next)
		add_child(node, parse_phrase(parser, item));
	return node;
}

static SyntaxNode *refuse_reference(SbfParser *parser, const Word *name)
{
	diag_error(parser->diag, name->span,
	           "'ref' only declares a parameter, as in function(bump; ref(v); v += 1); a call "
	           "just names the variable");
	excuse_word(parser, name->next);
	return error_node(parser, name);
}

static const BuiltIn built_ins[BUILT_IN_COUNT] = {
    [KEYWORD_U8] = {"u8(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_U16] = {"u16(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_U32] = {"u32(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_I8] = {"i8(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_I16] = {"i16(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_I32] = {"i32(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_U64] = {"u64(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_I64] = {"i64(a; b = 5)", 1, ANY, parse_declaration},
    [KEYWORD_RECORD] = {"record(point; i16(x; y))", 2, 2, parse_record},
    [KEYWORD_ENUM] = {"enum(north; south; up = 8)", 1, ANY, parse_enum},
    [KEYWORD_AUTO] = {"auto(copy = value)", 1, ANY, parse_declaration},
    [KEYWORD_ITEMS] = {"items(grid)", 1, 1, parse_items},
    [KEYWORD_REF] = {"ref(name)", 0, ANY, refuse_reference},
    [KEYWORD_TEXT] = {"text(line(80))", 1, ANY, parse_declaration},
    [KEYWORD_FOR] = {"for(i; first; limit; body)", 4, 5, parse_for},
    [KEYWORD_FUNCTION] = {"function(u8(name); u8(a; b); body)", 3, 3, parse_function},
    [KEYWORD_IF] = {"if(condition; body; otherwise)", 2, ANY, parse_choice},
    [KEYWORD_SWITCH] = {"switch(value; 1; body; 2; body; otherwise)", 3, ANY, parse_choice},
    [KEYWORD_WHILE] = {"while(condition; body)", 2, 2, parse_while},
    [KEYWORD_BREAK] = {"break()", 0, 0, parse_loop_jump},
    [KEYWORD_CONTINUE] = {"continue()", 0, 0, parse_loop_jump},
    [KEYWORD_EXIT] = {"exit()", 0, 0, parse_plain},
    [KEYWORD_RETURN] = {"return(value)", 0, 1, parse_return},
    [KEYWORD_REPEAT] = {"repeat(count; body)", 2, 2, parse_repeat},
    [KEYWORD_PRINT] = {"print(value; \"\\n\")", 1, ANY, parse_print},
    [KEYWORD_PUT] = {"put(byte)", 1, 1, parse_plain},
    [KEYWORD_READ_BYTE] = {"read_byte(variable)", 1, 1, parse_read},
    [KEYWORD_READ_NUMBER] = {"read_number(variable)", 1, 1, parse_read},
    [KEYWORD_READ_LINE] = {"read_line(variable)", 1, 1, parse_read},
    [KEYWORD_READ_RAW] = {"read_raw(variable)", 1, 1, parse_read},
    [KEYWORD_RAW] = {"raw(variable; code)", 2, ANY, parse_raw},
    [KEYWORD_ASSERT] = {"assert(condition)", 1, 1, parse_plain},
    [KEYWORD_DEBUG] = {"debug()", 0, 0, parse_plain},
    [KEYWORD_LENGTH] = {"length(array)", 1, 1, parse_length},
    [KEYWORD_LIST] = {"list(1; 2; 3)", 0, ANY, parse_list},
};

const char *built_in_form(Name name)
{
	return built_ins[name].form;
}

SyntaxNode *parse_built_in(SbfParser *parser, const Word *name)
{
	const BuiltIn *built_in = &built_ins[name->spelling];
	uint32_t count = argument_count(name->next);

	if (name->spelling >= KEYWORD_PRINT && name->spelling <= KEYWORD_DEBUG)
		note_effect(parser);
	if (count >= built_in->least && count <= built_in->most)
		return built_in->parse(parser, name);
	report_operand_count(parser, name, built_in->most);
	excuse_word(parser, name->next);
	return error_node(parser, name);
}
