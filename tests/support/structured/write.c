/*
 * A model program as source text, with no more parentheses than the precedence of operators needs.
 */
#include <inttypes.h>

#include "tests/support/structured/model.h"

enum { COMPARISON = 4, NEGATION = 11, OPERAND = 12 };

static void write_node(const ModelNode *node, Buffer *source);

static unsigned level_of(const ModelNode *node)
{
	static const char *const levels[] = {
	    " or ",    " and ", " not ",  " == != < <= > >= ", " | ", " ^ ", " & ",
	    " << >> ", " + - ", " * / % "};

	if (node->form == MODEL_SEQUENCE || node->form == MODEL_ASSIGN)
		return 0;
	if (node->form != MODEL_OPERATOR)
		return OPERAND;
	if (!model_is(node, "not") && node->children.count == 1)
		return NEGATION;
	for (unsigned level = 0;; level++)
		for (const char *at = levels[level]; (at = strstr(at + 1, node->word)) != NULL;)
			if (at[-1] == ' ' && at[strlen(node->word)] == ' ')
				return level + 1;
}

static void write_at_level(const ModelNode *node, unsigned level, Buffer *source)
{
	if (level_of(node) < level)
		buffer_put(source, '(');
	write_node(node, source);
	if (level_of(node) < level)
		buffer_put(source, ')');
}

static void write_list(const ModelNode *node, Buffer *source)
{
	for (size_t i = 0; i < node->children.count; i++) {
		buffer_puts(source, i ? "; " : "");
		write_node(model_child(node, i), source);
	}
}

static void write_call(const char *name, const ModelNode *node, Buffer *source)
{
	buffer_printf(source, "%s(", name);
	if (node->form == MODEL_BUILT_IN && node->variable)
		buffer_printf(source, "%s; ", node->variable->name);
	write_list(node, source);
	buffer_puts(source, strcmp(name, "raw") == 0 ? "; [ - > ++ ? ] > ! - ~ ?)" : ")");
}

static void write_operator(const ModelNode *node, Buffer *source)
{
	unsigned level = level_of(node);

	if (node->children.count == 2) {
		write_at_level(model_child(node, 0), level + (level == COMPARISON), source);
		buffer_put(source, ' ');
	}
	buffer_printf(source, "%s ", node->word);
	write_at_level(LAST(node->children), level + (node->children.count == 2), source);
}

/* Writes a declaration but for its closing parenthesis. */
static void write_declarator(const char *name, const ModelType *type, bool omits_size,
                             Buffer *source)
{
	bool has_size = type->shape == MODEL_ARRAY || type->shape == MODEL_TEXT;

	buffer_printf(source, "%s(%s", type->name, name);
	if (omits_size) {
		buffer_puts(source, type->parts[0]->shape == MODEL_TEXT ? "" : "()");
		return;
	}
	for (const char *gap = "("; type->shape == MODEL_ARRAY || type->shape == MODEL_TEXT;
	     gap = "; ") {
		buffer_printf(source, "%s%u", gap, type->size);
		type = type->parts[0];
	}
	buffer_puts(source, has_size ? ")" : "");
}

static void write_declaration(const ModelNode *node, Buffer *source)
{
	if (*node->word)
		buffer_printf(source, "%s(%s", node->word, node->variable->name);
	else
		write_declarator(node->variable->name, node->variable->type, node->omits_size,
		                 source);
	buffer_puts(source, node->children.count ? " = " : "");
	write_list(node, source);
	buffer_put(source, ')');
}

/* An item of an item is written "a(i; j)". */
static void write_item(const ModelNode *node, Buffer *source)
{
	write_node(model_child(node, 0), source);
	if (model_child(node, 0)->form == MODEL_ITEM) {
		source->count--;
		buffer_puts(source, "; ");
	} else {
		buffer_put(source, '(');
	}
	write_node(model_child(node, 1), source);
	buffer_put(source, ')');
}

/*
 * A '-' or a '(' could continue the assignment before it, so assignments and values are enclosed.
 */
static void write_sequence(const ModelNode *node, const char *separator, Buffer *source)
{
	for (size_t i = 0; i < node->children.count; i++) {
		const ModelNode *child = model_child(node, i);
		const ModelNode *next =
		    i + 1 < node->children.count ? model_child(node, i + 1) : NULL;
		bool is_enclosed =
		    child->form == MODEL_SEQUENCE ||
		    (i && child->bits && child->form != MODEL_NAME) ||
		    (child->form == MODEL_ASSIGN && next &&
		     (next->bits || next->form == MODEL_SEQUENCE || next->form == MODEL_ASSIGN) &&
		     (model_is_whole(LAST(child->children)) ||
		      LAST(child->children)->form == MODEL_OPERATOR));

		buffer_puts(source, i ? separator : "");
		write_at_level(child, is_enclosed ? OPERAND + 1 : 0, source);
	}
}

static void write_string(const char *bytes, Buffer *source)
{
	buffer_put(source, '"');
	for (; *bytes; bytes++)
		buffer_printf(source, strchr("\"\\\n", *bytes) ? "\\%c" : "%c",
		              *bytes == '\n' ? 'n' : *bytes);
	buffer_put(source, '"');
}

static void write_node(const ModelNode *node, Buffer *source)
{
	switch (node->form) {
	case MODEL_NUMBER:
		if (*node->word)
			buffer_puts(source, node->word);
		else if (integer_up_to(node->number, UINT64_MAX) && node->number.low % 256 == 255)
			buffer_printf(source, "0x%" PRIX64, node->number.low);
		else
			buffer_puts(source, integer_digits(node->number).text);
		break;
	case MODEL_STRING:
		write_string(node->word, source);
		break;
	case MODEL_NAME:
		buffer_puts(source, node->variable->name);
		break;
	case MODEL_ITEM:
		write_item(node, source);
		break;
	case MODEL_FIELD:
		write_node(model_child(node, 0), source);
		buffer_printf(source, ".%s", node->word);
		break;
	case MODEL_OPERATOR:
		write_operator(node, source);
		break;
	case MODEL_ASSIGN:
		write_node(model_child(node, 0), source);
		buffer_printf(source, " %s ", node->word);
		write_at_level(model_child(node, 1), 1, source);
		break;
	case MODEL_DECLARE:
		write_declaration(node, source);
		break;
	case MODEL_SEQUENCE:
		write_sequence(node, " ", source);
		break;
	default:
		write_call(node->word, node, source);
	}
}

static void write_routine(const ModelRoutine *routine, Buffer *source)
{
	if (routine->is_macro)
		buffer_printf(source, "%s(", routine->name);
	else if (routine->result)
		buffer_printf(source, "function(%s(%s); ", routine->result->name, routine->name);
	else
		buffer_printf(source, "function(%s; ", routine->name);
	for (unsigned i = 0; i < routine->parameter_count; i++) {
		const ModelVariable *parameter = routine->parameters[i];

		if (routine->is_macro)
			buffer_printf(source, "%s%s", i ? "; " : "", parameter->name);
		else if (parameter->kind == MODEL_REFERENCE)
			buffer_printf(source, "ref(%s", parameter->name);
		else
			write_declarator(parameter->name, parameter->type, false, source);
		buffer_puts(source, routine->is_macro ? "" : ") ");
	}
	buffer_puts(source, routine->is_macro ? ") { " : "; ");
	write_node(routine->body, source);
	buffer_puts(source, routine->is_macro ? " }\n" : ")\n");
}

static void write_record(const ModelType *record, Buffer *source)
{
	buffer_printf(source, "record(%s;", record->name);
	for (char name[] = "a"; *name < 'a' + (int)record->size; ++*name) {
		buffer_put(source, ' ');
		write_declarator(name, record->parts[*name - 'a'], false, source);
		buffer_put(source, ')');
	}
	buffer_puts(source, ")\n");
}

void model_write(const ModelProgram *program, Buffer *source, Buffer *part)
{
	const char *import = program->uses_library ? "import(std)\n" : "";
	Buffer *first = program->is_split && part ? part : source;

	buffer_puts(first, import);
	for (size_t i = 0; i < program->records.count; i++)
		write_record(program->records.items[i], first);
	write_sequence(program->declarations, "\n", first);
	buffer_put(first, '\n');
	for (size_t i = 0; i < program->routines.count; i++)
		write_routine(program->routines.items[i], first);
	if (first != source)
		buffer_printf(source, "%simport(\"part.sbf\")\n", import);
	write_sequence(program->main, "\n", source);
	buffer_put(source, '\n');
}
