#include "common/il/lines.h"

#include "common/source/marker.h"
#include "common/tool/paths.h"
#include "common/tool/pipeline.h"

/* Few lines are shorter with their markers, so more of them would pass the limit on text. */
enum { BYTES_PER_LINE = 32, DEEPEST_INDENT = 20 };

static Operand add_term(Builder *builder, IlTerm term)
{
	PUSH(builder->terms, term);
	return (Operand)builder->terms.count - 1;
}

Operand il_word(Builder *builder, const char *text)
{
	return add_term(builder, (IlTerm){.text = text});
}

Operand il_type(Builder *builder, NumberType type)
{
	if (!type.bytes)
		return il_word(builder, "none");
	return add_term(builder,
	                (IlTerm){.text = type.is_signed ? "i" : "u", .serial = 8U * type.bytes});
}

Operand build_constant(Builder *builder, Integer value)
{
	if (integer_up_to(value, UINT8_MAX))
		return (Operand)value.low;
	return add_term(builder, (IlTerm){.value = value});
}

bool constant_of(const Builder *builder, Operand operand, Integer *value)
{
	if (builder->terms.items[operand].text)
		return false;
	*value = builder->terms.items[operand].value;
	return true;
}

static const char *keep_text(Builder *builder, Buffer text)
{
	const char *kept = arena_copy(&builder->arena, text.items, text.count);

	release(text.items);
	return kept;
}

Operand build_literal(Builder *builder, const char *bytes, size_t length)
{
	Buffer text = {0};

	buffer_put(&text, '"');
	for (size_t i = 0; i < length; i++) {
		if (bytes[i] == '"' || bytes[i] == '\\' || bytes[i] == '\n')
			buffer_append(&text,
			              (char[]){'\\', (char)(bytes[i] == '\n' ? 'n' : bytes[i])}, 2);
		else if (bytes[i] >= ' ' && bytes[i] <= '~')
			buffer_put(&text, bytes[i]);
		else
			buffer_printf(&text, "\\x%02x", (unsigned char)bytes[i]);
	}
	buffer_put(&text, '"');
	return il_word(builder, keep_text(builder, text));
}

void il_rename(Builder *builder, Operand name, const char *wanted)
{
	Buffer text = {0};

	if (!*wanted || strchr("0123456789", *wanted) || wanted[strspn(wanted, IL_NAME_BYTES)])
		return;
	buffer_printf(&text, "%s.", wanted);
	builder->terms.items[name].text = keep_text(builder, text);
}

void il_arguments(Builder *builder, const Operand *arguments, size_t count)
{
	for (size_t i = 0; i < count; i++)
		PUSH(builder->operands, arguments[i]);
	LAST(builder->lines).end = (uint32_t)builder->operands.count;
}

Operand il_line(Builder *builder, IlStatement statement, size_t results)
{
	Operand first = (Operand)builder->terms.count;

	if (builder->lines.count > MAX_TEXT / BYTES_PER_LINE)
		output_too_large(builder->output, (Span){builder->place.at, 1},
		                 builder->place.call);
	for (size_t i = 0; i < results; i++) {
		Operand name = add_term(builder, (IlTerm){.text = "t", .serial = ++builder->names});

		PUSH(builder->operands, name);
	}
	PUSH(builder->lines,
	     (IlLine){statement, (uint32_t)results, (uint32_t)builder->operands.count,
	              builder->place, builder->is_static || statement == IL_OPTION});
	return first;
}

Builder *codegen_start(Output *output, CodegenOptions options)
{
	Builder *builder = NEW(Builder);

	builder->output = output;
	for (int byte = 0; byte <= UINT8_MAX; byte++)
		add_term(builder, (IlTerm){.value = integer_of(byte)});
	for (const IlOption *option = il_options; option->word; option++) {
		if (*il_option_in(&options, option)) {
			il_line(builder, IL_OPTION, 0);
			il_arguments(builder, &(Operand){il_word(builder, option->word)}, 1);
		}
	}
	return builder;
}

static void write_term(Buffer *text, const IlTerm *term)
{
	if (term->text)
		buffer_puts(text, term->text);
	if (!term->text || term->serial)
		buffer_puts(
		    text, integer_digits(term->text ? integer_of(term->serial) : term->value).text);
}

static void write_line(const Builder *builder, const IlLine *line, uint32_t next)
{
	Buffer *text = &builder->output->text;

	for (uint32_t i = 0; i < line->results; i++) {
		write_term(text, &builder->terms.items[builder->operands.items[next++]]);
		buffer_puts(text, i + 1 < line->results ? " " : " = ");
	}
	buffer_puts(text, il_forms[line->statement].word);
	while (next < line->end) {
		buffer_put(text, ' ');
		write_term(text, &builder->terms.items[builder->operands.items[next++]]);
	}
	buffer_put(text, '\n');
}

static void write_lines(const Builder *builder, bool are_static)
{
	Output *output = builder->output;
	size_t depth = 0;

	for (size_t i = 0; i < builder->lines.count; i++) {
		const IlLine *line = &builder->lines.items[i];
		IlStatement statement = line->statement;
		bool divides = statement == IL_ELSE || statement == IL_WHILE;

		if (line->is_static != are_static)
			continue;
		depth -= divides || statement == IL_END;
		output_origin(output, line->place.at, line->place.call);
		buffer_repeat(&output->text, '\t', MIN(depth, DEEPEST_INDENT));
		write_line(builder, line, i ? line[-1].end : 0);
		output_check(output, 0, (Span){line->place.at, 1}, line->place.call);
		depth += divides || il_opens_block(statement);
	}
}

/* The two comments carry the places of the code that comes before and after all statements. */
void codegen_finish(Builder *builder)
{
	Output *output = builder->output;

	output->marks_origins = true;
	output_origin(output, 0, NULL);
	buffer_puts(&output->text, "# start\n");
	write_lines(builder, true);
	write_lines(builder, false);
	output_origin(output, builder->place.at, builder->place.call);
	buffer_puts(&output->text, "# finish\n");
	release(builder->terms.items);
	release(builder->operands.items);
	release(builder->lines.items);
	release(builder->functions.items);
	release(builder->interrupted.items);
	arena_release(&builder->arena);
	release(builder);
}

void run_generator(Output *output, const char *home, bool lists)
{
	ToolCall call = {.name = "bf-gen", .path = tool_path(home, "bf-gen")};
	Buffer marked = {0};

	if (lists)
		PUSH(call.arguments, "-S");
	markers_insert(&marked, &output->text, &output->origins);
	release(output->text.items);
	*output = (Output){run_pipeline(&call, 1, &marked), .diag = output->diag};
	release(marked.items);
}
