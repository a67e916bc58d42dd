/* A board for the emulators. Their consoles alter some bytes, so each is sent in hexadecimal, on
   lines that start with `>`. The last line starts with `!`, and has the exit status. */
#include <stddef.h>

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static void send(char c)
{
    UCSR0B = 1 << TXEN0;
    UDR0 = c;
}

static void end(void)
{
    cli();
    sleep_mode();
}
#else
#include <stdio.h>
#include <stdlib.h>

static void send(char c)
{
    putchar(c);
}

static void end(void)
{
    exit(0);
}
#endif

static void send_byte(unsigned byte)
{
    send("0123456789abcdef"[byte / 16]);
    send("0123456789abcdef"[byte % 16]);
}

void a68_board_put(unsigned char byte)
{
    static unsigned count;
    if (count++ % 32 == 0) {
        send('\n');
        send('>');
    }
    send_byte(byte);
}

/* INPUT is the bytes, each with a comma after it. */
int a68_board_get(void)
{
    static const short input[] = {INPUT - 1};
    static size_t next;
    return input[next] < 0 ? -1 : input[next++];
}

void a68_board_halt(int status)
{
    send('\n');
    send('!');
    send_byte((unsigned)status);
    send('\n');
    end();
}
