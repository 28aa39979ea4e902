# Portable make has no wildcards, so .make/rules.sh writes the rules for whatever is in the tree.
.POSIX:

VERSION = 1.0
PREFIX = /usr/local
BINDIR = $(PREFIX)/bin
MANDIR = $(PREFIX)/share/man
BUILD = build

CC = cc
CFLAGS = -O2
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -I. -DVERSION=$(VERSION)
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
TESTS = tests
FUZZ_LIMIT = -max_total_time=300

all: rules
	@$(MAKE) -s -f "$(BUILD)/rules.mk" tools

test-programs: rules
	@$(MAKE) -s -f "$(BUILD)/rules.mk" tools test-programs

rules:
	@BUILD="$(BUILD)" VERSION="$(VERSION)" AR="$(AR)" \
		COMPILE="$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)" \
		LINK="$(CC) $(CFLAGS) $(LDFLAGS)" sh .make/rules.sh

test: test-programs
	@BUILD="$(BUILD)" EMULATOR="$(EMULATOR)" sh .make/test.sh $(TESTS)

test-sanitize:
	@SANITIZED=1 $(MAKE) BUILD="$(BUILD)/sanitize" CFLAGS="$(SANITIZE)" test

fuzz: test-programs
	@BUILD="$(BUILD)/fuzz" MAKE="$(MAKE)" LANGUAGE="$(LANGUAGE)" \
		sh tests/fuzz/fuzz.sh "$(FUZZ_LIMIT)" $(ONLY)

bench: test-programs
	@BUILD="$(BUILD)" CC="$(CC)" sh tests/bench/bench.sh $(ONLY)

lint:
	@CC="$(CC)" LANGUAGE="$(LANGUAGE)" WARNINGS="$(WARNINGS)" sh .make/lint.sh $(ONLY)

install: all
	@BUILD="$(BUILD)" sh .make/install.sh install "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(MANDIR)"

uninstall:
	@sh .make/install.sh uninstall "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(MANDIR)"

dist:
	@sh .make/dist.sh "$(BUILD)" "bf-tools-$(VERSION)"

clean:
	rm -rf "$(BUILD)"

.PHONY: all test-programs rules test test-sanitize fuzz bench lint install uninstall dist clean
