# Portable make has no wildcards, so .make/rules.sh writes the rules for whatever is in the tree.
# It reads CC, CFLAGS, CPPFLAGS, LDFLAGS, LDLIBS and AR from its environment, where make also puts
# the settings of its command line. Quoting them here would mangle their own quotes.
.POSIX:

VERSION = 1.0
PREFIX = /usr/local
BINDIR = $(PREFIX)/bin
MANDIR = $(PREFIX)/share/man
VIMDIR = $(PREFIX)/share/vim/vimfiles
BUILD = build

LANGUAGE_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -I. -DVERSION=$(VERSION)
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
SANITIZE = -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
TESTS = tests
FUZZ_LIMIT = -max_total_time=300

RULES = $(BUILD)/rules.mk
PLACES = "$(DESTDIR)" "$(BINDIR)" "$(MANDIR)" "$(VIMDIR)"

# "make -n" runs the lines that call make, but has not written the rules.
all: rules
	@[ ! -f "$(RULES)" ] || $(MAKE) -s -f "$(RULES)" tools

test-programs: all
	@[ ! -f "$(RULES)" ] || $(MAKE) -s -f "$(RULES)" test-programs

# GNU make and BSD make each have a name for the targets that were asked for.
rules:
	@BUILD="$(BUILD)" GOALS="$(MAKECMDGOALS)$(.TARGETS)" \
		PROJECT_FLAGS="$(LANGUAGE_FLAGS) $(WARNINGS)" sh .make/rules.sh

test: test-programs
	@BUILD="$(BUILD)" sh .make/test.sh $(TESTS)

test-sanitize:
	@SANITIZED=1 $(MAKE) BUILD="$(BUILD)/sanitize" CFLAGS="$(SANITIZE)" test

fuzz: test-programs
	@BUILD="$(BUILD)/fuzz" MAKE="$(MAKE)" LANGUAGE="$(LANGUAGE_FLAGS)" \
		sh tests/fuzz/fuzz.sh "$(FUZZ_LIMIT)" $(ONLY)

bench: test-programs
	@BUILD="$(BUILD)" CC="$${CC:-cc}" sh tests/bench/bench.sh $(ONLY)

lint:
	@LANGUAGE_FLAGS="$(LANGUAGE_FLAGS)" WARNINGS="$(WARNINGS)" sh .make/lint.sh $(ONLY)

install: all
	@BUILD="$(BUILD)" sh .make/install.sh install $(PLACES)

uninstall:
	@sh .make/install.sh uninstall $(PLACES)

dist:
	@sh .make/dist.sh "$(BUILD)" "bf-tools-$(VERSION)"

clean:
	rm -rf "$(BUILD)"

.PHONY: all test-programs rules test test-sanitize fuzz bench lint install uninstall dist clean
