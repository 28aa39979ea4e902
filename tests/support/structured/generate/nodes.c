/* Making nodes. Each knows a bound on its size, which keeps whole values within 128 bits. */
#include "tests/support/structured/generate/generator.h"

ModelNode *make_node(ModelGenerator *generator, ModelForm form, const char *word, ModelNode *first,
                     ModelNode *second)
{
	ModelNode *node = ARENA_NEW(&generator->program->arena, ModelNode);

	*node = (ModelNode){.form = form, .word = word};
	add_child(node, first);
	add_child(node, second);
	return node;
}

ModelNode *make_built_in(ModelGenerator *generator, const char *word, ModelNode *first,
                         ModelNode *second)
{
	return make_node(generator, MODEL_BUILT_IN, word, first, second);
}

void add_child(ModelNode *node, ModelNode *child)
{
	if (child)
		PUSH(node->children, child);
}

ModelNode *model_remove(ModelNode *sequence, size_t index)
{
	ModelNode *removed = model_child(sequence, index);

	for (sequence->children.count--; index < sequence->children.count; index++)
		sequence->children.items[index] = model_child(sequence, index + 1);
	return removed;
}

ModelNode *make_integer(ModelGenerator *generator, Integer number)
{
	ModelNode *node = make_node(generator, MODEL_NUMBER, "", NULL, NULL);

	node->number = number;
	node->bits = 1 + (unsigned)integer_bits(number);
	return node;
}

ModelNode *make_number(ModelGenerator *generator, int64_t number)
{
	return make_integer(generator, integer_of(number));
}

ModelNode *make_string(ModelGenerator *generator, const char *bytes)
{
	ModelNode *node = make_node(generator, MODEL_STRING, bytes, NULL, NULL);

	node->type = &model_literal;
	return node;
}

static ModelNode *as_place(ModelNode *node, const ModelType *type, bool is_loose)
{
	node->type = type;
	node->bits = type->bits;
	node->varies = true;
	node->is_loose = is_loose && type->shape != MODEL_RECORD;
	return node;
}

ModelNode *make_name(ModelGenerator *generator, ModelVariable *variable)
{
	ModelNode *node = make_node(generator, MODEL_NAME, "", NULL, NULL);

	node->variable = variable;
	if (variable->kind == MODEL_VARIABLE || variable->kind == MODEL_REFERENCE ||
	    variable->kind == MODEL_PLACE_PARAMETER)
		return as_place(node, variable->type, variable->kind != MODEL_VARIABLE);
	node->bits = variable->bits;
	node->varies = variable->kind == MODEL_COUNTER;
	return node;
}

ModelNode *make_item(ModelGenerator *generator, ModelNode *whole, ModelNode *index)
{
	return as_place(make_node(generator, MODEL_ITEM, "", whole, index), whole->type->parts[0],
	                whole->is_loose);
}

ModelNode *make_field(ModelGenerator *generator, ModelNode *record, unsigned field)
{
	static const char *const names[MODEL_MAX_FIELDS] = {"a", "b", "c", "d"};

	return as_place(make_node(generator, MODEL_FIELD, names[field], record, NULL),
	                record->type->parts[field], false);
}

ModelNode *make_length(ModelGenerator *generator, ModelNode *whole)
{
	ModelNode *node = make_built_in(generator, "length", whole, NULL);

	node->bits = 16;
	return node;
}

unsigned operator_bits(const char *sign, const ModelNode *left, const ModelNode *right)
{
	if (!right)
		return *sign == 'n' ? 1 : left->bits + (*sign == '~');
	unsigned larger = right->bits > left->bits ? right->bits : left->bits;
	if (strcmp(sign, "<<") == 0)
		return left->bits + (right->form == MODEL_NUMBER ? (unsigned)right->number.low : 8);
	if (strcmp(sign, ">>") == 0 || *sign == '/')
		return left->bits;
	if (*sign == '*')
		return left->bits + right->bits;
	if (*sign == '%')
		return right->form == MODEL_NUMBER && !integer_is_zero(right->number) ? right->bits
		                                                                      : larger;
	return strchr("+-&|^", *sign) ? larger + 1 : 1;
}

ModelNode *make_operator(ModelGenerator *generator, const char *sign, ModelNode *left,
                         ModelNode *right)
{
	ModelNode *node = make_node(generator, MODEL_OPERATOR, sign, left, right);

	node->bits = operator_bits(sign, left, right);
	node->varies = left->varies || (right && right->varies);
	return node;
}

ModelNode *make_with(ModelGenerator *generator, ModelNode *left, const char *sign, int64_t right)
{
	return make_operator(generator, sign, left, make_number(generator, right));
}

ModelNode *narrowed(ModelGenerator *generator, ModelNode *value, unsigned bits)
{
	if (value->bits <= bits)
		return value;
	return make_with(generator, value, "%", bits > 32 ? INT32_MAX : bits > 10 ? 1009 : 101);
}
