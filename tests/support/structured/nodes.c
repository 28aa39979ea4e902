/* Making nodes. Each knows a bound on its size, which keeps whole values within 64 bits. */
#include "tests/support/structured/generator.h"

ModelNode *make_node(ModelGenerator *generator, ModelForm form, const char *word, ModelNode *first,
                     ModelNode *second)
{
	ModelNode *node = ARENA_NEW(&generator->program->arena, ModelNode);

	*node = (ModelNode){.form = form, .word = word};
	if (first)
		PUSH(node->children, first);
	if (second)
		PUSH(node->children, second);
	return node;
}

ModelNode *make_number(ModelGenerator *generator, int64_t number)
{
	ModelNode *node = make_node(generator, MODEL_NUMBER, "", NULL, NULL);

	node->number = number;
	for (node->bits = 1; (number < 0 ? -number : number) >> node->bits;)
		node->bits++;
	return node;
}

ModelNode *make_name(ModelGenerator *generator, ModelVariable *variable)
{
	ModelNode *node = make_node(generator, MODEL_NAME, "", NULL, NULL);

	node->variable = variable;
	node->is_text = variable->kind == MODEL_TEXT;
	node->varies = variable->kind != MODEL_VALUE_PARAMETER;
	if (variable->kind == MODEL_SCALAR)
		node->bits = variable->type.bits;
	else if (variable->kind == MODEL_COUNTER)
		node->bits = variable->columns;
	else if (variable->kind == MODEL_VALUE_PARAMETER || variable->kind == MODEL_PLACE_PARAMETER)
		node->bits = ARGUMENT_BITS;
	return node;
}

unsigned operator_bits(const char *sign, const ModelNode *left, const ModelNode *right)
{
	if (!right)
		return *sign == '-' ? left->bits : 1;
	unsigned larger = right->bits > left->bits ? right->bits : left->bits;
	if (strcmp(sign, "<<") == 0)
		return left->bits + (right->form == MODEL_NUMBER ? (unsigned)right->number : 8);
	if (strcmp(sign, ">>") == 0 || *sign == '/')
		return left->bits;
	if (*sign == '*')
		return left->bits + right->bits;
	if (*sign == '%')
		return right->form == MODEL_NUMBER && right->number ? right->bits : larger;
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
