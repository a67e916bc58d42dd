# `make` builds the firmware and runs it in simavr. `make PROGRAM=other.a68` does so for another.
A68TOC ?= cargo run --quiet --
PROGRAM ?= morse.a68
OPTIONS ?= --int-bits 16 --real-bits 32
HEAP ?= 512
STACK ?= 640
BUILD ?= build

CFLAGS = -mmcu=atmega328p -std=c99 -Os -Wall -Wextra -ffunction-sections -fdata-sections \
         -DA68_HEAP_BYTES=$(HEAP) -DA68_STACK_BYTES=$(STACK)
# The link fails unless the stack has room beside the variables.
LDFLAGS = -Wl,--gc-sections,--defsym=__DATA_REGION_ORIGIN__=0x800100 \
          -Wl,--defsym=__DATA_REGION_LENGTH__=2048-$(STACK)

# simavr colours what the UART sends, and shows each end of line as a point.
run: firmware
	simavr -m atmega328p -f 16000000 $(BUILD)/firmware.elf 2>&1 >/dev/null | \
	  sed -e 's/.\[[0-9]*m//g' -e 's/\.$$//'

firmware:
	mkdir -p $(BUILD)
	$(A68TOC) --freestanding $(OPTIONS) $(PROGRAM) -o $(BUILD)/program.c
	avr-gcc $(CFLAGS) $(LDFLAGS) $(BUILD)/program.c board.c -o $(BUILD)/firmware.elf -lm
	avr-size $(BUILD)/firmware.elf

.PHONY: run firmware
