# `make` builds a C program that calls an Algol 68 library, and runs it.
A68TOC ?= cargo run --quiet --
BUILD ?= build

run:
	mkdir -p $(BUILD)
	$(A68TOC) --library words.a68 -o $(BUILD)/words.c
	$(CC) $(CFLAGS) -I$(BUILD) main.c $(BUILD)/words.c -o $(BUILD)/count -lm
	$(BUILD)/count

.PHONY: run
