/*
 * The libFuzzer target for every tool. FUZZ_ARGUMENTS holds the tool's options, and FUZZ_JUDGE
 * names what must hold of the result besides that nothing crashes or hangs.
 */
#include <stdlib.h>

#include "common/base/leave.h"
#include "common/brainfuck/commands.h"
#include "tests/fuzz/sandbox.h"
#include "tests/support/plain.h"

enum { MOST_STEPS = 100000, INPUT_SIZE = 4 };

/* A fuzzer's bytes as a balanced program, its input and the machine to run it on. */
typedef struct {
	Buffer code, arguments;
	PlainRun plain;
	bool ends;
} Case;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds)
{
	if (!holds)
		abort();
}

static bool starts_with(const Buffer *whole, const Buffer *start)
{
	return whole->count >= start->count &&
	       (!start->count || memcmp(whole->items, start->items, start->count) == 0);
}

static bool same_bytes(const Buffer *a, const Buffer *b)
{
	return a->count == b->count && starts_with(a, b);
}

static bool make_case(Case *made, const char *arguments, const Buffer *data)
{
	size_t depth = 0;

	if (data->count <= INPUT_SIZE)
		return false;
	unsigned choice = (unsigned char)data->items[INPUT_SIZE];
	for (size_t at = INPUT_SIZE + 1; at < data->count; at++) {
		char byte = data->items[at];

		if (!is_command(byte) || (byte == ']' && !depth))
			continue;
		depth = depth + (byte == '[') - (byte == ']');
		buffer_put(&made->code, byte);
	}
	buffer_repeat(&made->code, ']', depth);
	made->plain = (PlainRun){.machine = {8U << choice % 3, (EndOfInput)(choice / 3 % 3), 4096},
	                         .input = data->items,
	                         .input_length = INPUT_SIZE,
	                         .max_steps = MOST_STEPS};
	made->ends = plain_run(&made->plain, made->code.items, made->code.count) == PLAIN_FINISHED;
	buffer_printf(&made->arguments, "%s -c %u", arguments, made->plain.machine.cell_bits);
	return true;
}

static void judge_status(const char *arguments, const Buffer *data)
{
	Buffer output = {0};
	int status = run_tool(arguments, data, &output);

	require(status == STATUS_DONE || status == STATUS_LIMIT ||
	        (status == STATUS_BAD_INPUT && !output.count));
}

/* The debugger answers the commands that it can, also when others fail. */
static void judge_session(const char *arguments, const Buffer *data)
{
	Buffer output = {0};
	int status = run_tool(arguments, data, &output);

	require(status == STATUS_DONE || status == STATUS_BAD_INPUT);
	require(!output.count ||
	        (LAST(output) == '\n' && !memchr(output.items, '\033', output.count)));
}

/* Whatever bf-lsp is sent, it writes only whole frames. */
static void judge_frames(const char *arguments, const Buffer *data)
{
	static const char header[] = "Content-Length: ", gap[] = "\r\n\r\n{";
	Buffer output = {0};

	require(run_tool(arguments, data, &output) <= STATUS_BAD_INPUT);
	char *at = buffer_string(&output), *end = at + output.count;
	while (at < end) {
		require(strncmp(at, header, strlen(header)) == 0);
		long length = strtol(at + strlen(header), &at, 10);
		require(strncmp(at, gap, strlen(gap)) == 0);
		at += strlen(gap) - 1;
		require(length > 0 && length <= end - at && at[length - 1] == '}');
		at += length;
	}
}

/* Each line gets a frame, so that changes reach the JSON reader and what lies behind it. */
static void judge_server(const char *arguments, const Buffer *data)
{
	Buffer frames = {0};

	for (size_t at = 0, end; at < data->count; at = end + 1) {
		for (end = at; end < data->count && data->items[end] != '\n';)
			end++;
		buffer_printf(&frames, "Content-Length: %zu\r\n\r\n", end - at);
		buffer_append(&frames, data->items + at, end - at);
	}
	judge_frames(arguments, &frames);
}

/* What a front end accepts becomes balanced code. */
static void judge_compiler(const char *arguments, const Buffer *data)
{
	Buffer output = {0};
	PlainRun plain = {.machine.reach = 1, .max_steps = 1};

	if (run_tool(arguments, data, &output) == STATUS_DONE)
		require(plain_run(&plain, output.items, output.count) != PLAIN_UNBALANCED);
	else
		require(!output.count);
}

static void judge_printer(const char *arguments, const Buffer *data)
{
	Buffer output = {0};
	PlainRun plain = {.machine.reach = 4096, .max_steps = UINT32_MAX};

	require(run_tool(arguments, data, &output) == STATUS_DONE);
	require(plain_run(&plain, output.items, output.count) == PLAIN_FINISHED);
	require(same_bytes(&plain.output, data) && plain.lowest == 0);
}

static void judge_shortener(const char *arguments, const Buffer *data)
{
	Buffer output = {0};
	Case before = {0};

	if (!make_case(&before, arguments, data))
		return;
	require(run_tool(buffer_string(&before.arguments), &before.code, &output) == STATUS_DONE);
	require(output.count <= before.code.count + 1);
	PlainRun after = {
	    .machine = before.plain.machine, .input = data->items, .input_length = INPUT_SIZE};
	after.max_steps = before.ends ? UINT32_MAX : MOST_STEPS;
	after.machine.reach *= 2;
	bool ends = plain_run(&after, output.items, output.count) == PLAIN_FINISHED;
	if (!before.ends) {
		/* Either may have got further, unless it has stopped for good. */
		require(starts_with(&after.output, &before.plain.output) ||
		        (!ends && starts_with(&before.plain.output, &after.output)));
		return;
	}
	require(ends);
	require(same_bytes(&after.output, &before.plain.output) &&
	        after.input_read == before.plain.input_read);
	require(after.lowest == 0 || before.plain.lowest < 0);
}

static void judge_runner(const char *arguments, const Buffer *data)
{
	static const char *const end_rules[] = {"keep", "0", "-1"};
	Buffer output = {0};
	Case wanted = {0};

	if (!make_case(&wanted, arguments, data) || !wanted.ends)
		return;
	buffer_printf(&wanted.arguments, " -b -m 4096 -e %s",
	              end_rules[wanted.plain.machine.end_of_input]);
	buffer_put(&wanted.code, '!');
	buffer_append(&wanted.code, data->items, INPUT_SIZE);
	require(run_tool(buffer_string(&wanted.arguments), &wanted.code, &output) == STATUS_DONE);
	require(same_bytes(&output, &wanted.plain.output));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct {
		const char *name;
		void (*judge)(const char *arguments, const Buffer *data);
	} judges[] = {
	    {"status", judge_status},   {"compiler", judge_compiler},
	    {"printer", judge_printer}, {"shortener", judge_shortener},
	    {"runner", judge_runner},   {"session", judge_session},
	    {"frames", judge_frames},   {"server", judge_server},
	};
	const char *name = getenv("FUZZ_JUDGE"), *arguments = getenv("FUZZ_ARGUMENTS");
	Buffer bytes = {0};

	buffer_append(&bytes, (const char *)data, size);
	for (size_t i = 0; name && arguments && i < COUNT_OF(judges); i++) {
		if (strcmp(name, judges[i].name) == 0) {
			judges[i].judge(arguments, &bytes);
			release_everything();
			return 0;
		}
	}
	abort();
}
