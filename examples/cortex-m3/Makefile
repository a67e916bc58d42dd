# `make` builds the firmware and runs it in QEMU. `make PROGRAM=other.a68` does so for another.
A68TOC ?= cargo run --quiet --
PROGRAM ?= crossing.a68
OPTIONS ?= --int-bits 32 --real-bits 32
HEAP ?= 5120
STACK ?= 2048
BUILD ?= build

CFLAGS = -mcpu=cortex-m3 -mthumb -std=c99 -Os -Wall -Wextra -ffunction-sections -fdata-sections \
         -DA68_HEAP_BYTES=$(HEAP) -DA68_STACK_BYTES=$(STACK) --specs=picolibc.specs
LDFLAGS = -nostartfiles -T board.ld -Wl,--gc-sections,--defsym=stack_bytes=$(STACK)

run: firmware
	qemu-system-arm -M mps2-an385 -display none -monitor none -serial stdio -no-reboot \
	  -kernel $(BUILD)/firmware.elf

firmware:
	mkdir -p $(BUILD)
	$(A68TOC) --freestanding $(OPTIONS) $(PROGRAM) -o $(BUILD)/program.c
	arm-none-eabi-gcc $(CFLAGS) $(LDFLAGS) $(BUILD)/program.c board.c -o $(BUILD)/firmware.elf -lm
	arm-none-eabi-size $(BUILD)/firmware.elf

.PHONY: run firmware
