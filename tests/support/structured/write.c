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
	if (model_is(node, "-") && node->children.count == 1)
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

static void write_declaration(const ModelNode *node, Buffer *source)
{
	const ModelVariable *variable = node->variable;

	buffer_printf(source, "%s(%s", variable->kind == MODEL_TEXT ? "text" : variable->type.name,
	              variable->name);
	if (variable->rows)
		buffer_printf(source, "(%u; %u)", variable->rows, variable->columns);
	else if (variable->kind != MODEL_SCALAR)
		buffer_printf(source, "(%u)", variable->columns);
	buffer_puts(source, node->children.count ? " = " : "");
	if (variable->kind == MODEL_ARRAY && node->children.count)
		write_call("list", node, source);
	else
		write_list(node, source);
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
		     (LAST(child->children)->is_text ||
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
		buffer_printf(source, node->number == 255 ? "0x%" PRIX64 : "%" PRId64,
		              node->number);
		break;
	case MODEL_STRING:
		write_string(node->word, source);
		break;
	case MODEL_NAME:
		buffer_puts(source, node->variable->name);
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
		write_call(node->form == MODEL_ITEM ? node->variable->name : node->word, node,
		           source);
	}
}

static void write_routine(const ModelRoutine *routine, Buffer *source)
{
	if (routine->is_macro)
		buffer_printf(source, "%s(", routine->name);
	else if (routine->result.bits)
		buffer_printf(source, "function(%s(%s);", routine->result.name, routine->name);
	else
		buffer_printf(source, "function(%s;", routine->name);
	for (unsigned i = 0; i < routine->parameter_count; i++) {
		const ModelVariable *parameter = routine->parameters[i];

		if (routine->is_macro)
			buffer_printf(source, "%s%s", i ? "; " : "", parameter->name);
		else
			buffer_printf(source, " %s(%s)", parameter->type.name, parameter->name);
	}
	buffer_puts(source, routine->is_macro ? ") { " : "; ");
	write_node(routine->body, source);
	buffer_puts(source, routine->is_macro ? " }\n" : ")\n");
}

void model_write(const ModelProgram *program, Buffer *source)
{
	write_sequence(program->declarations, "\n", source);
	buffer_put(source, '\n');
	for (size_t i = 0; i < program->routines.count; i++)
		write_routine(program->routines.items[i], source);
	write_sequence(program->main, "\n", source);
	buffer_put(source, '\n');
}
